package dev.remnant.signal;

/** Whole cycles in flat arrays, for loops over many of them. A {@link Sieve} fills it. */
public final class Cycles {
    final double[] ranges;
    final double[] means;
    int size;

    Cycles(int room) {
        ranges = new double[room];
        means = new double[room];
    }

    public int size() {
        return size;
    }

    public double range(int index) {
        return ranges[index];
    }

    public double mean(int index) {
        return means[index];
    }

    /** Not a copy, and of no meaning from {@link #size} on. */
    public double[] ranges() {
        return ranges;
    }

    /** Those with at least that range, under a load that many times as high. */
    Cycles select(double leastRange, double factor, Cycles into) {
        int kept = 0;
        for (int i = 0; i < size; i++) {
            into.ranges[kept] = ranges[i] * Math.abs(factor);
            into.means[kept] = means[i] * factor;
            kept += 1 - Sieve.sign(ranges[i] - leastRange);
        }
        into.size = kept;
        return into;
    }
}
