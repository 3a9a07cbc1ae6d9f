package dev.remnant.engine;

import dev.remnant.model.Gauge;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The latest gaps in usage between a gauge's events, to tell the usual one from a time that it was off.
 *
 * <p>A gap is judged by the median of those around it, the later ones too. So the first event of a gauge that was
 * fitted late is found out, and a lasting change in how often it reports is not taken for an outage.
 */
final class Gaps {
    /** A gap's verdict is final once so many have followed it. */
    static final int EITHER_SIDE = 8;

    private static final double TIMES_USUAL = 20;

    private static final int KEPT = 2 * EITHER_SIDE + 1;
    private static final double[] NONE = {};

    /** A ring, in which the gap of number n is at n - 1. */
    private double[] latest = NONE;

    private long count;

    Gaps() {}

    /** @param likely what the gap so many before the latest may well be */
    Gaps(In in, IntToDoubleFunction likely) {
        count = in.whole();
        In.require(count >= 0);
        latest = count == 0 ? NONE : new double[KEPT];
        for (int back = 0; back < size(); back++) {
            latest[slot(count - back)] = in.number(likely.applyAsDouble(back));
        }
    }

    void write(Out out, IntToDoubleFunction likely) {
        out.whole(count);
        for (int back = 0; back < size(); back++) {
            out.number(latest[slot(count - back)], likely.applyAsDouble(back));
        }
    }

    private int size() {
        return (int) Math.min(KEPT, count);
    }

    private static int slot(long number) {
        return (int) ((number - 1) % KEPT);
    }

    /** See {@link PartState#fetch}. */
    long fetch() {
        return count == 0 ? 0 : (long) (latest[KEPT / 2] + latest[KEPT - 1]);
    }

    /** Returns the gap's number, from 1. */
    long add(double gap) {
        if (count == 0) {
            latest = new double[KEPT];
        }
        latest[slot(++count)] = gap;
        return count;
    }

    /** Whether it is over {@link #longestUsual}. Few gaps are, which counting shows sooner than sorting. */
    boolean isOutage(double gap) {
        int size = size();
        int farShorter = 0;
        for (int i = 0; i < size; i++) {
            farShorter += TIMES_USUAL * latest[i] < gap ? 1 : 0;
        }
        return farShorter > (size - 1) / 2 && gap > longestUsual();
    }

    /** Whether the gauge covers no gap that long. */
    boolean isOutage(double gap, Gauge gauge) {
        return Double.isNaN(gauge.maxGap()) ? isOutage(gap) : gap > gauge.maxGap();
    }

    /** Whether any of the latest gaps is over {@link #longestUsual}. */
    boolean holdsOutage() {
        double longest = 0;
        for (double gap : latest) {
            longest = gap > longest ? gap : longest;
        }
        return isOutage(longest);
    }

    double longestUsual() {
        if (count == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double[] sorted = Arrays.copyOf(latest, size());
        Arrays.sort(sorted);
        return TIMES_USUAL * (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
