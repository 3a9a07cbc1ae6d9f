package dev.remnant.engine;

import java.util.function.DoubleUnaryOperator;

/**
 * When an event happened, and at which usage.
 *
 * @param order the count of the component's events up to this one
 * @param value what the meter showed if {@code metered}; otherwise a total usage, counted or inferred
 */
record Stamp(long order, long timeMs, double value, boolean metered) {

    static Stamp read(In in) {
        return new Stamp(in.whole(), in.whole(), in.number(), in.flag());
    }

    void write(Out out) {
        out.whole(order).whole(timeMs).number(value).flag(metered);
    }

    boolean before(Stamp other) {
        return timeMs < other.timeMs || (timeMs == other.timeMs && order < other.order);
    }

    /** This stamp after totals have moved. What a meter showed stays what it showed. */
    Stamp moved(DoubleUnaryOperator move) {
        return metered ? this : new Stamp(order, timeMs, move.applyAsDouble(value), false);
    }
}
