package dev.remnant.model;

import org.jspecify.annotations.Nullable;

/**
 * Loads spread evenly over a stretch of usage, which may have no length.
 *
 * @param order places a stretch without length among readings at the same usage
 * @param times what the tally is multiplied by
 * @param covered how much usage a gauge watched here
 */
public record Stretch(double from, double to, long order, Tally tally, double times, double covered) {

    /** What lies after {@code start} and up to {@code end}, or null. */
    public @Nullable Stretch within(Position start, Position end) {
        if (to == from) {
            Position at = new Position(to, order);
            return at.after(start) && !at.after(end) ? this : null;
        }
        if (from >= start.usage() && to <= end.usage()) {
            return this;
        }
        double low = Math.max(from, start.usage());
        double high = Math.min(to, end.usage());
        double share = (high - low) / (to - from);
        return high <= low ? null : new Stretch(low, high, order, tally, times * share, covered * share);
    }

    public double exposure() {
        return times * tally.exposure();
    }
}
