package dev.remnant.signal;

import java.util.Arrays;

/**
 * Takes out of a piece of a signal the cycles that close within it, whatever came before. What is left is short, and a
 * {@link Rainflow} that counts on through it closes just the other cycles that the whole piece would have given.
 *
 * <p>Whether a noisy signal turns, and whether a range closes, are coin tosses that a processor guesses wrong half the
 * time. So the loops here do not branch on them: they always write, and move on by a sign bit.
 */
public final class Sieve {
    /** Room is kept for pieces up to this long, so that one huge event does not hold its memory for ever. */
    private static final int KEPT_SAMPLES = 16_384;

    /** A pass that closes fewer cycles is not worth another. */
    private static final int FEW = 4;

    private static final ThreadLocal<Sieve> OF_THREAD = ThreadLocal.withInitial(() -> new Sieve(KEPT_SAMPLES));

    /** Peaks and valleys in turn. */
    private final double[] points;

    private int size;

    /** The two ends of each closed cycle. */
    private final double[] ends;

    private int cycles;
    private int samples;

    private Sieve(int mostSamples) {
        points = new double[mostSamples + 1];
        ends = new double[mostSamples + 2];
    }

    /**
     * Sifts the values times a factor, without those that are then NaN or out of bounds. The result holds until the
     * thread's next call.
     */
    public static Sieve of(double[] values, double factor, double lowest, double highest) {
        Sieve sieve = values.length <= KEPT_SAMPLES ? OF_THREAD.get() : new Sieve(values.length);
        sieve.findTurningPoints(values, factor, lowest, highest);
        sieve.cycles = 0;
        int closed;
        do {
            closed = sieve.pass();
            // Rings within rings open one in each pass, which would take quadratic time.
        } while (closed >= Math.max(FEW, sieve.size / 16));
        return sieve;
    }

    /** 1 for a negative number, else 0. */
    private static int sign(double value) {
        return (int) (Double.doubleToRawLongBits(value) >>> 63);
    }

    private void findTurningPoints(double[] values, double factor, double lowest, double highest) {
        double[] found = points;
        int missing = 0;
        int next = 0;
        int top = -1;
        double last = Double.NaN;
        // The first two levels set the direction.
        for (; next < values.length && top < 1; next++) {
            double sample = values[next] * factor;
            if (!(sample >= lowest && sample <= highest)) {
                missing++;
            } else if (sample != last) {
                found[++top] = sample;
                last = sample;
            }
        }
        int falling = top < 1 ? 0 : sign(found[1] - found[0]);
        for (int i = next; i < values.length; i++) {
            double sample = values[i] * factor;
            if (!(sample >= lowest && sample <= highest)) {
                missing++;
            } else if (sample != last) {
                int falls = sign(sample - last);
                top += falls ^ falling;
                found[top] = sample;
                falling = falls;
                last = sample;
            }
        }
        size = top + 1;
        samples = values.length - missing;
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
        double[] taken = ends;
        int end = 2 * cycles;
        int kept = 1;
        int valley = sign(left[0] - left[1]);
        int fellShort = sign(left[2] - left[0]) ^ valley;
        int closed = 0;
        double point = left[1];
        double following = left[2];
        for (int i = 3; i < size; i++) {
            double third = left[i];
            valley ^= 1;
            int fallsShort = sign(third - point) ^ valley;
            int closes = fellShort & ~fallsShort;
            taken[end] = point;
            taken[end + 1] = following;
            end += 2 * closes;
            left[kept] = point;
            kept += 1 - (closes | closed);
            fellShort = fallsShort;
            closed = closes;
            point = following;
            following = third;
        }
        left[kept] = point;
        kept += 1 - closed;
        left[kept] = following;
        size = kept + 1;
        int before = cycles;
        cycles = end / 2;
        return cycles - before;
    }

    /** How many of the values were not left out. */
    public int samples() {
        return samples;
    }

    /** How many whole cycles were taken out. They come in no useful order. */
    public int cycles() {
        return cycles;
    }

    public double range(int cycle) {
        return Math.abs(ends[2 * cycle + 1] - ends[2 * cycle]);
    }

    public double mean(int cycle) {
        return (ends[2 * cycle] + ends[2 * cycle + 1]) / 2;
    }

    /** The turning points that are left, among them the first sample, the last, the highest and the lowest. */
    public double[] rest() {
        return Arrays.copyOf(points, size);
    }
}
