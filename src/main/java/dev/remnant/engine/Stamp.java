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
        return new Stamp(in.order(), in.time(), in.usage(), in.flag());
    }

    void write(Out out) {
        out.order(order).time(timeMs).usage(value).flag(metered);
    }

    boolean before(Stamp other) {
        return before(other.timeMs, other.order);
    }

    boolean before(long otherMs, long otherOrder) {
        return timeMs < otherMs || (timeMs == otherMs && order < otherOrder);
    }

    /** This stamp after totals have moved. What a meter showed stays what it showed. */
    Stamp moved(DoubleUnaryOperator move) {
        return metered ? this : new Stamp(order, timeMs, move.applyAsDouble(value), false);
    }
}
