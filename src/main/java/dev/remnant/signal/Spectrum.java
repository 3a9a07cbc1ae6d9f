package dev.remnant.signal;

import java.util.Arrays;

/**
 * Cycles sorted into classes by range, stress ratio and contact stress, for the questions that a plain sum cannot
 * answer: what would these loads do to a thinner section, a longer crack, or under another curve?
 *
 * <p>A class stands at the cubic mean of its members' ranges, not at its middle. So block loads come back exactly, and
 * a power law's sum is off only by the square of the class's width.
 */
public final class Spectrum {
    private static final int MOST_CLASSES = 512;
    private static final int MANTISSA_BITS = 52;
    private static final int CONTACT_BITS = 3;

    // The sums that each class keeps.
    private static final int COUNT = 0;
    private static final int CUBES = 1;
    private static final int MEANS = 2;
    private static final int CONTACTS = 3;
    private static final int SUMS = 4;

    private final int rangeBits;
    private long[] keys = new long[0];
    private double[] sums = new double[0];
    private int size;

    /** @param rangeBits there are 2 to this power classes for each doubling of the range */
    public Spectrum(int rangeBits) {
        this.rangeBits = rangeBits;
    }

    /** The spectrum that {@link #keys} and {@link #sums} came from. */
    public Spectrum(int rangeBits, long[] keys, double[] sums) {
        this(rangeBits);
        this.keys = keys.clone();
        this.sums = sums.clone();
        this.size = keys.length;
    }

    public void add(double range, double mean, double contact, double count) {
        if (count > 0) {
            int at = SUMS * classOf(key(range, mean, contact));
            sums[at + COUNT] += count;
            sums[at + CUBES] += count * range * range * range;
            sums[at + MEANS] += count * mean;
            sums[at + CONTACTS] += count * contact;
        }
    }

    /** Adds the other's cycles, that many times, under a load {@code factor} times as high. */
    public void add(Spectrum other, double times, double factor) {
        for (int i = 0; i < other.size; i++) {
            Cycle cycle = other.cycle(i).times(factor);
            add(cycle.range(), cycle.mean(), cycle.contact(), times * other.count(i));
        }
    }

    /** A positive double's leading bits rise with its logarithm, so they name its class. */
    private long key(double range, double mean, double contact) {
        long rangeClass = Double.doubleToRawLongBits(Math.abs(range)) >>> (MANTISSA_BITS - rangeBits);
        if (range < 1) {
            // Sensor noise spans many octaves and harms little: it gets one class for each.
            rangeClass = rangeClass >>> rangeBits << rangeBits;
        }
        long ratioClass = mean <= -range / 2 ? 0 : mean < range / 2 ? 1 : mean < 1.5 * range ? 2 : 3;
        long contactClass = Double.doubleToRawLongBits(Math.abs(contact)) >>> (MANTISSA_BITS - CONTACT_BITS);
        return (rangeClass << 18) | (ratioClass << 16) | contactClass;
    }

    private int classOf(long key) {
        int found = Arrays.binarySearch(keys, 0, size, key);
        if (found >= 0) {
            return found;
        }
        int at = -found - 1;
        if (size == MOST_CLASSES) {
            // The smallest two become one, so that the large cycles, which do the damage, keep their detail.
            for (int i = 0; i < SUMS; i++) {
                sums[SUMS + i] += sums[i];
            }
            System.arraycopy(keys, 1, keys, 0, --size);
            System.arraycopy(sums, SUMS, sums, 0, SUMS * size);
            at = Math.max(0, at - 1);
        }
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, Math.min(MOST_CLASSES, Math.max(2, 2 * size)));
            sums = Arrays.copyOf(sums, SUMS * keys.length);
        }
        System.arraycopy(keys, at, keys, at + 1, size - at);
        System.arraycopy(sums, SUMS * at, sums, SUMS * (at + 1), SUMS * (size - at));
        Arrays.fill(sums, SUMS * at, SUMS * (at + 1), 0);
        keys[at] = key;
        size++;
        return at;
    }

    public int size() {
        return size;
    }

    public double count(int index) {
        return sums[SUMS * index + COUNT];
    }

    /** The cycle that stands for a class. Classes go by rising range. */
    public Cycle cycle(int index) {
        int at = SUMS * index;
        double count = sums[at + COUNT];
        return new Cycle(Math.cbrt(sums[at + CUBES] / count), sums[at + MEANS] / count, sums[at + CONTACTS] / count);
    }

    public int rangeBits() {
        return rangeBits;
    }

    public long[] keys() {
        return Arrays.copyOf(keys, size);
    }

    public double[] sums() {
        return Arrays.copyOf(sums, SUMS * size);
    }
}
