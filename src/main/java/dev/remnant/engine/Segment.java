package dev.remnant.engine;

import dev.remnant.model.Tally;

/** Loads over a stretch of a machine's total usage. */
final class Segment {
    double from;
    double to;
    final long order;
    Tally tally;
    double covered;

    /** Whether it is one gap between two events, rather than a given span or several segments joined. */
    boolean oneGap;

    /** The number of its gap while that may still turn out to be an outage; else 0. */
    long doubted;

    /** How much of its gap a replacement cut off; infinite if no load came before it. */
    double cutOff;

    Segment(double from, double to, long order, Tally tally, double covered) {
        this.from = from;
        this.to = to;
        this.order = order;
        this.tally = tally;
        this.covered = covered;
    }

    Segment(In in) {
        this(in.number(), in.number(), in.whole(), in.tally(), in.number());
        oneGap = in.flag();
        doubted = in.whole();
        cutOff = in.number();
    }

    void write(Out out) {
        out.number(from).number(to).whole(order).tally(tally).number(covered);
        out.flag(oneGap).whole(doubted).number(cutOff);
    }

    double length() {
        return to - from;
    }

    /** Gives it new ends, with the same share covered. */
    void resize(double newFrom, double newTo) {
        if (length() > 0) {
            covered *= (newTo - newFrom) / length();
        }
        from = newFrom;
        to = newTo;
    }

    double covered(double longestGap) {
        return doubted > 0 && length() > longestGap ? 0 : covered;
    }
}
