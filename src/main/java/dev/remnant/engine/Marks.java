package dev.remnant.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Meter}'s marks, by time and then by arrival. They lie in one array of numbers, since nearly every event adds
 * one, and an object for each would cost the garbage collector more than all else that the event does.
 */
final class Marks {
    /** So many of the latest values that can be retracted are sure to be kept. */
    static final int RECENT = 12;

    private static final int MOST = 40;
    private static final int AFTER_THINNING = 32;

    private static final int TIME = 0;
    private static final int VALUE = 1;
    private static final int ORDER_AND_FLAGS = 2;
    private static final int WIDTH = 3;

    // The flags are stored as they are. Their last two bits are the kind's place in KINDS.
    private static final Meter.Kind[] KINDS = {Meter.Kind.FIXED, Meter.Kind.RETRACTABLE, Meter.Kind.RESET};
    private static final int KIND = 3;
    private static final int RETRACTABLE = 1;
    private static final int METERED = 4;
    private static final int GIVEN_ID = 8;
    private static final int GENERATED_ID = 16;
    private static final int FLAG_BITS = 5;
    private static final int FLAGS = (1 << FLAG_BITS) - 1;

    private static final long[] NONE = {};

    private long[] rows = NONE;
    private int size;

    /** Of the marks with {@link #GIVEN_ID}, in their order; null until there is one. */
    private @Nullable List<String> givenIds;

    Marks() {}

    Marks(In in) {
        size = in.upTo(MOST);
        rows = new long[WIDTH * Math.min(MOST + 1, size + 4)];
        for (int i = 0; i < size; i++) {
            int flags = in.upTo(FLAGS);
            In.require((flags & KIND) < KINDS.length);
            long order = in.order();
            set(i, in.time(), in.usage(), order, flags);
            if ((flags & GIVEN_ID) != 0) {
                givenIds().add(in.id(order));
            }
        }
    }

    void write(Out out) {
        out.whole(size);
        int given = 0;
        for (int i = 0; i < size; i++) {
            out.whole(flags(i)).order(order(i)).time(timeMs(i)).usage(value(i));
            if (has(i, GIVEN_ID)) {
                out.id(givenIds().get(given++), order(i));
            }
        }
    }

    private List<String> givenIds() {
        if (givenIds == null) {
            givenIds = new ArrayList<>(1);
        }
        return givenIds;
    }

    private void set(int index, long timeMs, double value, long order, int flags) {
        rows[WIDTH * index + TIME] = timeMs;
        rows[WIDTH * index + VALUE] = Double.doubleToRawLongBits(value);
        rows[WIDTH * index + ORDER_AND_FLAGS] = order << FLAG_BITS | flags;
    }

    int size() {
        return size;
    }

    /** See {@link PartState#fetch}. */
    long fetch() {
        return size == 0 ? 0 : timeMs(size - 1) + rows[Math.min(rows.length - 1, WIDTH * size + ORDER_AND_FLAGS)];
    }

    long timeMs(int index) {
        return rows[WIDTH * index + TIME];
    }

    double value(int index) {
        return Double.longBitsToDouble(rows[WIDTH * index + VALUE]);
    }

    long order(int index) {
        return rows[WIDTH * index + ORDER_AND_FLAGS] >> FLAG_BITS;
    }

    private int flags(int index) {
        return (int) rows[WIDTH * index + ORDER_AND_FLAGS] & FLAGS;
    }

    private boolean has(int index, int flag) {
        return (flags(index) & flag) != 0;
    }

    boolean metered(int index) {
        return has(index, METERED);
    }

    Meter.Kind kind(int index) {
        return KINDS[flags(index) & KIND];
    }

    Stamp stamp(int index) {
        return new Stamp(order(index), timeMs(index), value(index), metered(index));
    }

    /** Empty unless it is of a meter event. */
    String id(int index) {
        if (has(index, GIVEN_ID)) {
            return givenIds().get(givenBefore(index));
        }
        return has(index, GENERATED_ID) ? Part.generatedId(order(index)) : "";
    }

    private int givenBefore(int index) {
        int given = givenIds().size();
        for (int i = index; i < size; i++) {
            given -= has(i, GIVEN_ID) ? 1 : 0;
        }
        return given;
    }

    void forEachGivenId(Consumer<String> action) {
        if (givenIds != null) {
            givenIds.forEach(action);
        }
    }

    /** The index of the meter event with that id, or -1. */
    int find(String id) {
        boolean mayBeKept = Part.isGenerated(id) || (givenIds != null && givenIds.contains(id));
        for (int i = 0; mayBeKept && i < size; i++) {
            if (id(i).equals(id)) {
                return i;
            }
        }
        return -1;
    }

    /** The index of the mark of that order, or -1. */
    int find(long order) {
        for (int i = 0; i < size; i++) {
            if (order(i) == order) {
                return i;
            }
        }
        return -1;
    }

    /** @param id of a meter event, or null if that has none but the generated one; empty for any other event */
    void add(Stamp stamp, Meter.Kind kind, @Nullable String id) {
        int at = size;
        while (at > 0 && stamp.before(timeMs(at - 1), order(at - 1))) {
            at--;
        }
        int flags = (kind == KINDS[0] ? 0 : kind == KINDS[1] ? 1 : 2) | (stamp.metered() ? METERED : 0);
        if (id == null) {
            flags |= GENERATED_ID;
        } else if (!id.isEmpty()) {
            flags |= GIVEN_ID;
            givenIds().add(givenBefore(at), id);
        }
        if (WIDTH * size == rows.length) {
            rows = Arrays.copyOf(rows, WIDTH * Math.min(MOST + 1, 4 * size + 3));
        }
        if (at < size) {
            System.arraycopy(rows, WIDTH * at, rows, WIDTH * (at + 1), WIDTH * (size - at));
        }
        set(at, stamp.timeMs(), stamp.value(), stamp.order(), flags);
        size++;
    }

    void setValue(int index, double value) {
        rows[WIDTH * index + VALUE] = Double.doubleToRawLongBits(value);
    }

    /** Makes it a mark that cannot be retracted. */
    void fix(int index) {
        if (has(index, GIVEN_ID)) {
            givenIds().remove(givenBefore(index));
        }
        set(index, timeMs(index), value(index), order(index), flags(index) & METERED);
    }

    void remove(int index) {
        keepOnly(~(1L << index));
    }

    /** @param kept a bit for each index */
    private void keepOnly(long kept) {
        if (givenIds != null) {
            int given = givenIds.size();
            for (int i = size - 1; i >= 0; i--) {
                given -= has(i, GIVEN_ID) ? 1 : 0;
                if (has(i, GIVEN_ID) && (kept >>> i & 1) == 0) {
                    givenIds.remove(given);
                }
            }
        }
        int to = 0;
        for (long rest = kept & ((1L << size) - 1); rest != 0; rest &= rest - 1) {
            int from = WIDTH * Long.numberOfTrailingZeros(rest);
            rows[to++] = rows[from + TIME];
            rows[to++] = rows[from + VALUE];
            rows[to++] = rows[from + ORDER_AND_FLAGS];
        }
        size = to / WIDTH;
    }

    /** If there are too many, drops the marks that were the latest for the shortest time, for their age. */
    void thin() {
        if (size <= MOST) {
            return;
        }
        long spared = highestAndResets() | latestRetractable() | 1 | 1L << (size - 1);
        Costs costs = new Costs(size);
        for (long rest = ~spared & costs.left(); rest != 0; rest &= rest - 1) {
            int index = Long.numberOfTrailingZeros(rest);
            costs.set(index, cost(index, index + 1));
        }
        for (int left = size; left > AFTER_THINNING; left--) {
            int dropped = costs.takeCheapest();
            if (dropped < 0) {
                break;
            }
            int before = costs.before(dropped);
            if ((spared >>> before & 1) == 0) {
                costs.set(before, cost(before, costs.after(dropped)));
            }
        }
        keepOnly(costs.left());
    }

    private double cost(int index, int next) {
        double timeMs = (double) timeMs(index);
        return ((double) timeMs(next) - timeMs) / ((double) timeMs(size - 1) - timeMs + 1);
    }

    /** A bit for each reset, and for each meter's highest mark of each sort: counted, fixed and retractable. */
    private long highestAndResets() {
        long found = 0;
        int[] tops = {-1, -1, -1};
        for (int i = 0; i <= size; i++) {
            if (i == size || kind(i) == Meter.Kind.RESET) {
                found |= 1L << i;
                for (int top : tops) {
                    found |= top < 0 ? 0 : 1L << top;
                }
                Arrays.fill(tops, -1);
            } else {
                int sort = metered(i) ? 1 + (flags(i) & KIND) : 0;
                if (tops[sort] < 0 || value(i) > value(tops[sort])) {
                    tops[sort] = i;
                }
            }
        }
        return found;
    }

    /** A bit for each of the {@link #RECENT} retractable marks that arrived last. */
    private long latestRetractable() {
        long found = 0;
        long lastOrder = 0;
        boolean arrivedInOrder = true;
        for (int i = 0; i < size; i++) {
            found |= (long) (flags(i) & RETRACTABLE) << i;
            arrivedInOrder &= order(i) > lastOrder;
            lastOrder = order(i);
        }
        while (Long.bitCount(found) > RECENT) {
            int oldest = Long.numberOfTrailingZeros(found);
            for (long rest = arrivedInOrder ? 0 : found; rest != 0; rest &= rest - 1) {
                int index = Long.numberOfTrailingZeros(rest);
                oldest = order(index) < order(oldest) ? index : oldest;
            }
            found &= ~(1L << oldest);
        }
        return found;
    }
}
