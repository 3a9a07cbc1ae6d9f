package dev.remnant.model;

import dev.remnant.units.Clock;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one mechanism knows of the present part, whose usage counts from zero.
 *
 * @param observations in the order they were taken
 */
public record History(Clock clock, double usage, List<Observation> observations, LoadHistory loads, Thinning thinning) {

    /** What had happened by an earlier place in the part's life. */
    public History until(Position end) {
        List<Observation> taken = observations.stream()
                .filter(each -> !each.position().after(end))
                .toList();
        return new History(clock, Math.min(usage, end.usage()), taken, loads.until(end), thinning);
    }

    /** After that much more usage with no further reading or load. For conditions only: that usage is charged no load. */
    public History after(double further) {
        return new History(clock, usage + further, observations, loads, thinning);
    }

    public @Nullable Observation latest() {
        return observations.isEmpty() ? null : observations.get(observations.size() - 1);
    }
}
