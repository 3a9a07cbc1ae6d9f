package dev.remnant.engine;

import dev.remnant.model.Gauge;
import java.util.Arrays;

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

    private double[] latest;
    private long count;

    Gaps() {
        latest = new double[0];
    }

    Gaps(In in) {
        latest = in.numbers();
        count = in.whole();
    }

    void write(Out out) {
        out.numbers(latest).whole(count);
    }

    /** Returns the gap's number, from 1. */
    long add(double gap) {
        if (latest.length <= 2 * EITHER_SIDE) {
            latest = Arrays.copyOf(latest, latest.length + 1);
        } else {
            System.arraycopy(latest, 1, latest, 0, latest.length - 1);
        }
        latest[latest.length - 1] = gap;
        return ++count;
    }

    boolean isFinal(long number) {
        return count - number >= EITHER_SIDE;
    }

    double longestCovered(Gauge gauge) {
        if (!Double.isNaN(gauge.maxGap())) {
            return gauge.maxGap();
        }
        return longestUsual();
    }

    double longestUsual() {
        if (latest.length == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double[] sorted = latest.clone();
        Arrays.sort(sorted);
        return TIMES_USUAL * (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
