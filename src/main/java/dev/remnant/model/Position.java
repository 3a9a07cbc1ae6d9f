package dev.remnant.model;

/**
 * A place in a part's life.
 *
 * @param order the count of the component's events up to here, which tells apart places at the same usage
 */
public record Position(double usage, long order) {
    public static final Position END = new Position(Double.POSITIVE_INFINITY, Long.MAX_VALUE);

    public boolean after(Position other) {
        return usage > other.usage || (usage == other.usage && order > other.order);
    }
}
