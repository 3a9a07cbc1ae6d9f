package dev.remnant.signal;

import java.util.Arrays;

/**
 * Takes out of a piece of a signal the cycles that close within it, whatever came before. What is left is short, and a
 * {@link Rainflow} that counts on through it closes just the other cycles that the whole piece would have given.
 *
 * <p>Whether a noisy signal turns, and whether a range closes, are coin tosses that a processor guesses wrong half the
 * time. So the loops here do not branch on them: they count and select by sign bits.
 */
public final class Sieve {
    /** Room is kept for pieces up to this long, so that one huge event does not hold its memory for ever. */
    private static final int KEPT_SAMPLES = 16_384;

    /** A pass that closes fewer cycles is not worth another. */
    private static final int FEW = 4;

    private static final long EVEN_BITS = 0x5555_5555_5555_5555L;

    private static final ThreadLocal<Sieve> OF_THREAD = ThreadLocal.withInitial(() -> new Sieve(KEPT_SAMPLES));

    /** Peaks and valleys in turn. */
    private final double[] points;

    private int size;

    private final Cycles closed;
    private final Cycles selected;
    private int samples;

    private Sieve(int mostSamples) {
        points = new double[mostSamples + 1];
        closed = new Cycles(mostSamples / 2);
        selected = new Cycles(mostSamples / 2);
    }

    /**
     * Sifts the values times a factor, without those that are then NaN or out of bounds. The result holds until the
     * thread's next call.
     */
    public static Sieve of(double[] values, double factor, double lowest, double highest) {
        Sieve sieve = values.length <= KEPT_SAMPLES ? OF_THREAD.get() : new Sieve(values.length);
        boolean asGiven = factor == 1 && lowest == Double.NEGATIVE_INFINITY && highest == Double.POSITIVE_INFINITY;
        sieve.findTurningPoints(asGiven ? values : sieve.valid(values, factor, lowest, highest), values.length);
        sieve.closed.size = 0;
        int taken;
        do {
            taken = sieve.pass();
            // Rings within rings open one in each pass, which would take quadratic time.
        } while (taken >= Math.max(FEW, sieve.size / 16));
        return sieve;
    }

    /** 1 for a negative number, else 0. */
    static int sign(double value) {
        return (int) (Double.doubleToRawLongBits(value) >>> 63);
    }

    private double[] valid(double[] values, double factor, double lowest, double highest) {
        for (int i = 0; i < values.length; i++) {
            double sample = values[i] * factor;
            points[i] = sample >= lowest && sample <= highest ? sample : Double.NaN;
        }
        return points;
    }

    /** @param values may be the array of points itself, as no point is written ahead of its sample */
    private void findTurningPoints(double[] values, int length) {
        double[] found = points;
        int missing = 0;
        int next = 0;
        int top = -1;
        double last = Double.NaN;
        // The first two levels set the direction.
        for (; next < length && top < 1; next++) {
            double sample = values[next];
            if (Double.isNaN(sample)) {
                missing++;
            } else if (sample != last) {
                found[++top] = sample;
                last = sample;
            }
        }
        int falling = top < 1 ? 0 : sign(found[1] - found[0]);
        for (int i = next; i < length; i++) {
            double sample = values[i];
            double step = sample - last;
            if (Math.abs(step) > 0) {
                top += sign(step) ^ falling;
                found[top] = sample;
                falling = sign(step);
                last = sample;
            } else if (Double.isNaN(sample)) {
                missing++;
            }
        }
        size = top + 1;
        samples = length - missing;
    }

    /**
     * Takes out each range that lies within both its neighbours, and returns how many. That is a range which the next
     * outreaches, after one which it fell short of; so no two that are taken share a point. A tie may count either way.
     */
    private int pass() {
        if (size < 4) {
            return 0;
        }
        double[] left = points;
        double[] ranges = closed.ranges;
        double[] means = closed.means;
        int cycles = closed.size;
        int kept = 0;
        // In each mask, bit i is for the point at base + i and the range that starts there.
        long valleys = left[0] < left[1] ? EVEN_BITS : ~EVEN_BITS;
        long lastFellShort = 0;
        long lastClosed = 0;
        for (int base = 0; base < size; base += Long.SIZE) {
            int withNext = Math.max(0, Math.min(Long.SIZE, size - 2 - base));
            long nextFallsShort = falls(base, withNext) ^ valleys;
            long closes = (nextFallsShort << 1 | lastFellShort) & ~nextFallsShort & firstBits(withNext);
            for (long rest = closes; rest != 0; rest &= rest - 1) {
                int at = base + Long.numberOfTrailingZeros(rest);
                ranges[cycles] = Math.abs(left[at + 1] - left[at]);
                means[cycles++] = (left[at] + left[at + 1]) / 2;
            }
            long stays = ~(closes | closes << 1 | lastClosed) & firstBits(size - base);
            for (long rest = stays; rest != 0; rest &= rest - 1) {
                left[kept++] = left[base + Long.numberOfTrailingZeros(rest)];
            }
            lastFellShort = nextFallsShort >>> 63;
            lastClosed = closes >>> 63;
        }
        size = kept;
        int taken = cycles - closed.size;
        closed.size = cycles;
        return taken;
    }

    /** For so many points from that one, a bit that says whether the next but one is lower. */
    private long falls(int base, int count) {
        long bits = 0;
        for (int i = base + count - 1; i >= base; i--) {
            bits = 2 * bits + (Double.doubleToRawLongBits(points[i + 2] - points[i]) >>> 63);
        }
        return bits;
    }

    private static long firstBits(int count) {
        return count >= Long.SIZE ? -1 : (1L << count) - 1;
    }

    /** How many of the values were not left out. */
    public int samples() {
        return samples;
    }

    /**
     * The cycles that were taken out and have at least that range, under a load that many times as high. They come in
     * no useful order, and hold until the next call.
     */
    public Cycles cycles(double leastRange, double factor) {
        return leastRange == 0 && factor == 1 ? closed : closed.select(leastRange, factor, selected);
    }

    /** The turning points that are left, among them the first sample, the last, the highest and the lowest. */
    public double[] rest() {
        return Arrays.copyOf(points, size);
    }
}
