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

    public @Nullable Observation latest() {
        return observations.isEmpty() ? null : observations.get(observations.size() - 1);
    }
}
