package dev.remnant.engine;

import java.util.Arrays;

/** What it would cost to lose each of up to 64 entries, for taking the cheapest one after another. */
final class Costs {
    private static final long INDEX_BITS = Long.SIZE - 1;
    private static final long NEVER = Long.MAX_VALUE;

    /** A positive double's bits rise with it. The last few make way for the index, so that one minimum gives both. */
    private final long[] ranks;

    /** A bit for each entry that is left. */
    private long left;

    Costs(int entries) {
        ranks = new long[(entries + 3) & ~3];
        Arrays.fill(ranks, NEVER);
        left = -1L >>> (Long.SIZE - entries);
    }

    /** @param cost zero or more; an entry that is given none is never the cheapest */
    void set(int index, double cost) {
        ranks[index] = (Double.doubleToRawLongBits(cost) & Long.MAX_VALUE & ~INDEX_BITS) | index;
    }

    /** Takes out the cheapest, the first of those that differ only by rounding, and returns it; or -1. */
    int takeCheapest() {
        long least = NEVER;
        for (int i = 0; i < ranks.length; i += 4) {
            // In fours, so that most comparisons need not wait for the one before.
            least = lesser(least, lesser(lesser(ranks[i], ranks[i + 1]), lesser(ranks[i + 2], ranks[i + 3])));
        }
        if (least == NEVER) {
            return -1;
        }
        int index = (int) (least & INDEX_BITS);
        ranks[index] = NEVER;
        left &= ~(1L << index);
        return index;
    }

    /** By the sign of their difference, as a branch here would often be guessed wrong. */
    private static long lesser(long one, long other) {
        long under = other - one;
        return one + (under & (under >> 63));
    }

    /** The nearest entry before it that is left, or -1. */
    int before(int index) {
        return Long.SIZE - 1 - Long.numberOfLeadingZeros(left & ((1L << index) - 1));
    }

    /** The nearest entry after it that is left, or 64. */
    int after(int index) {
        return Long.numberOfTrailingZeros(left & (-2L << index));
    }

    /** A bit for each entry that is left. */
    long left() {
        return left;
    }
}
