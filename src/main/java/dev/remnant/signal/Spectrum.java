package dev.remnant.signal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Cycles sorted into classes by range, stress ratio and contact stress, for the questions that a plain sum cannot
 * answer: what would these loads do to a thinner section, a longer crack, or under another curve?
 *
 * <p>A class stands at the cubic mean of its members' ranges, not at its middle. So block loads come back exactly, and
 * a power law's sum is off only by the square of the class's width.
 */
public final class Spectrum {
    public static final int MOST_CLASSES = 512;

    /** So many of a key's last bits name the class of contact stress. */
    public static final int CONTACT_KEY_BITS = 16;

    // The sums that each class keeps.
    public static final int COUNT = 0;
    public static final int CUBES = 1;
    public static final int MEANS = 2;
    public static final int CONTACTS = 3;
    public static final int SUMS = 4;

    private static final int MANTISSA_BITS = 52;
    private static final int CONTACT_BITS = 3;
    private static final int HINTS = 512;
    private static final int CYCLES_WORTH_HINTS = 100;
    private static final long[] NO_KEYS = {};
    private static final double[] NO_SUMS = {};

    private final int rangeBits;
    private long[] keys = NO_KEYS;
    private double[] sums = NO_SUMS;
    private int size;

    /**
     * By a key's middle bits, where its class was last found. A hint may be stale, so it is checked. Null until cycles
     * have come by the hundred, when a kilobyte is worth the searches that it saves.
     */
    private char @Nullable [] hints;

    /** @param rangeBits there are 2 to this power classes for each doubling of the range */
    public Spectrum(int rangeBits) {
        this.rangeBits = rangeBits;
    }

    /** The spectrum of each class's {@link #key(int)} and {@link #sum}s. It takes the arrays over. */
    public Spectrum(int rangeBits, long[] keys, double[] sums) {
        this(rangeBits);
        this.keys = keys;
        this.sums = sums;
        this.size = keys.length;
    }

    public void add(double range, double mean, double contact, double count) {
        if (count > 0) {
            addTo(search(key(range, mean, contact)), range, mean, contact, count);
        }
    }

    private void addTo(int index, double range, double mean, double contact, double count) {
        double[] all = sums;
        int at = SUMS * index;
        all[at + COUNT] += count;
        all[at + CUBES] += count * range * range * range;
        all[at + MEANS] += count * mean;
        all[at + CONTACTS] += count * contact;
    }

    /** Adds each cycle once. */
    public void add(Cycles cycles, double contact) {
        // A spectrum that is still empty is mostly one event's own, and soon joined to another.
        if (hints == null && cycles.size >= CYCLES_WORTH_HINTS && size > 0) {
            hints = new char[HINTS];
        }
        char[] known = hints;
        int next = known == null ? 0 : addWhileKnown(cycles, 0, contact, known);
        while (next < cycles.size) {
            long key = key(cycles.range(next), cycles.mean(next), contact);
            int index = search(key);
            addTo(index, cycles.range(next), cycles.mean(next), contact, 1);
            next++;
            if (known != null) {
                known[slot(key)] = (char) index;
                next = addWhileKnown(cycles, next, contact, known);
            }
        }
    }

    /** Returns the first cycle whose hint is wrong. A loop that never changes the classes compiles to far less. */
    private int addWhileKnown(Cycles cycles, int from, double contact, char[] known) {
        double[] ranges = cycles.ranges;
        double[] means = cycles.means;
        int end = cycles.size;
        for (int i = from; i < end; i++) {
            double range = ranges[i];
            double mean = means[i];
            long key = key(range, mean, contact);
            int index = known[slot(key)];
            if (keys[index] != key) {
                return i;
            }
            addTo(index, range, mean, contact, 1);
        }
        return end;
    }

    private static int slot(long key) {
        return (int) ((key >>> CONTACT_KEY_BITS) + 65 * key) & (HINTS - 1);
    }

    /** Adds the other's cycles, that many times, under a load {@code factor} times as high. */
    public void add(Spectrum other, double times, double factor) {
        if (factor == 1 && other.rangeBits == rangeBits) {
            addByClass(other, times);
            return;
        }
        for (int i = 0; i < other.size; i++) {
            Cycle cycle = other.cycle(i).times(factor);
            add(cycle.range(), cycle.mean(), cycle.contact(), times * other.count(i));
        }
    }

    /** As adding each class's {@link #cycle} would, but without a cube root or a search for each. */
    private void addByClass(Spectrum other, double times) {
        int at = 0;
        for (int i = 0; i < other.size; i++) {
            if (times * other.count(i) > 0) {
                long key = other.keyOfCycle(i);
                if (at > 0 && keys[at - 1] >= key) {
                    at = 0;
                }
                while (at < size && keys[at] < key) {
                    at++;
                }
                if (at == size || keys[at] != key) {
                    at = insert(at, key, other.size - i);
                }
                for (int sum = 0; sum < SUMS; sum++) {
                    sums[SUMS * at + sum] += times * other.sums[SUMS * i + sum];
                }
            }
        }
    }

    /** The cycle that stands for a class lies in its class of range and of contact, but maybe not in that of ratio. */
    private long keyOfCycle(int index) {
        double count = count(index);
        double twiceMean = 2 * sum(index, MEANS) / count;
        // Without the margin, rounding would deal cycles that rise from zero to the classes on both sides.
        double cubes = count * twiceMean * twiceMean * twiceMean * (1 + 1e-12);
        long ratioClass = ratioClass(cubes, sum(index, CUBES), 27);
        return (keys[index] & ~(3L << CONTACT_KEY_BITS)) | ratioClass << CONTACT_KEY_BITS;
    }

    /** Wholly in compression, reversing, in tension, or in high tension: where the height is so many times the range. */
    private static long ratioClass(double height, double range, double high) {
        return under(-range, height) * (3 - under(height, range) - under(height, high * range));
    }

    /** A positive double's leading bits rise with its logarithm, so they name its class. */
    private long key(double range, double mean, double contact) {
        long rangeClass = Double.doubleToRawLongBits(Math.abs(range)) >>> (MANTISSA_BITS - rangeBits);
        if (range < 1) {
            // Sensor noise spans many octaves and harms little: it gets one class for each.
            rangeClass = rangeClass >>> rangeBits << rangeBits;
        }
        long ratioClass = ratioClass(2 * mean, range, 3);
        long contactClass = Double.doubleToRawLongBits(Math.abs(contact)) >>> (MANTISSA_BITS - CONTACT_BITS);
        return (rangeClass << 2 | ratioClass) << CONTACT_KEY_BITS | contactClass;
    }

    /** 1 if it is under the bound, else 0, without a branch that noise would make a coin toss. */
    private static long under(double value, double bound) {
        // Adding zero turns a negative zero into a positive one.
        return Double.doubleToRawLongBits(value - bound + 0.0) >>> 63;
    }

    private int search(long key) {
        int found = Arrays.binarySearch(keys, 0, size, key);
        return found >= 0 ? found : insert(-found - 1, key, 1);
    }

    /** @param coming how many classes to make room for, if room must be made */
    private int insert(int place, long key, int coming) {
        int at = place;
        if (size == MOST_CLASSES) {
            // The smallest two become one, so that the large cycles, which do the damage, keep their detail.
            for (int i = 0; i < SUMS; i++) {
                sums[SUMS + i] += sums[i];
            }
            System.arraycopy(keys, 1, keys, 0, --size);
            System.arraycopy(sums, SUMS, sums, 0, SUMS * size);
            at = Math.max(0, at - 1);
        } else if (hints != null) {
            for (int i = 0; i < HINTS; i++) {
                hints[i] = (char) (hints[i] + ((at - 1 - hints[i]) >>> 31));
            }
        }
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, Math.min(MOST_CLASSES, size + Math.max(coming, size)));
            sums = Arrays.copyOf(sums, SUMS * keys.length);
        }
        System.arraycopy(keys, at, keys, at + 1, size - at);
        System.arraycopy(sums, SUMS * at, sums, SUMS * (at + 1), SUMS * (size - at));
        Arrays.fill(sums, SUMS * at, SUMS * (at + 1), 0);
        keys[at] = key;
        size++;
        return at;
    }

    /** Reads what a search will, to have it in the processor's cache. The result means nothing. */
    public long fetch() {
        return size == 0 ? 0 : keys[size / 4] + keys[size / 2] + keys[3 * size / 4] + sums.length;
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

    /** Names a class. Keys rise with the index. */
    public long key(int index) {
        return keys[index];
    }

    public double sum(int index, int which) {
        return sums[SUMS * index + which];
    }
}
