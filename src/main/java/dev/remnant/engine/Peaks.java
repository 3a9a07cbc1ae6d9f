package dev.remnant.engine;

import dev.remnant.signal.Cycle;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The load of highest score since any place, whenever that place becomes known. It keeps each load that nothing later
 * has matched: a staircase that falls with usage, and for random loads has only a few steps.
 */
final class Peaks {
    private static final int MOST_STEPS = 16;

    // A step's fields. Doubles are held as their bits.
    private static final int USAGE = 0;
    private static final int TIME = 1;
    private static final int ORDER = 2;
    private static final int SCORE = 3;
    private static final int RANGE = 4;
    private static final int MEAN = 5;
    private static final int CONTACT = 6;

    private static final long[] NONE = {};

    /** @param cycle null among levels, which are their own score */
    record Step(Place at, double score, @Nullable Cycle cycle) {}

    private final int width;
    private long[] rows = NONE;
    private int size;

    private Peaks(int width) {
        this.width = width;
    }

    static Peaks ofLevels() {
        return new Peaks(SCORE + 1);
    }

    static Peaks ofCycles() {
        return new Peaks(CONTACT + 1);
    }

    /** Fills an empty one. */
    Peaks read(In in) {
        size = in.upTo(MOST_STEPS);
        rows = size == 0 ? NONE : new long[width * (size + 1)];
        for (int i = 0; i < size; i++) {
            setPlace(i, Place.read(in));
            for (int field = SCORE; field < width; field++) {
                set(i, field, in.number());
            }
        }
        return this;
    }

    void write(Out out) {
        out.whole(size);
        for (int i = 0; i < size; i++) {
            place(i).write(out);
            for (int field = SCORE; field < width; field++) {
                out.number(get(i, field));
            }
        }
    }

    private double get(int index, int field) {
        return Double.longBitsToDouble(rows[width * index + field]);
    }

    private void set(int index, int field, double value) {
        rows[width * index + field] = Double.doubleToRawLongBits(value);
    }

    int size() {
        return size;
    }

    /** See {@link PartState#fetch}. */
    long fetch() {
        return size == 0 ? 0 : rows[width * size - 1] + rows[width * (size / 2)];
    }

    double score(int index) {
        return get(index, SCORE);
    }

    Place place(int index) {
        return new Place(get(index, USAGE), rows[width * index + TIME], rows[width * index + ORDER]);
    }

    private void setPlace(int index, Place at) {
        set(index, USAGE, at.usage());
        rows[width * index + TIME] = at.timeMs();
        rows[width * index + ORDER] = at.order();
    }

    /** Only among cycles. */
    Cycle cycle(int index) {
        return new Cycle(get(index, RANGE), get(index, MEAN), get(index, CONTACT));
    }

    /** The index of the first step after a place, which is the highest of those; the size if there is none. */
    int firstAfter(Place place) {
        int at = size;
        while (at > 0 && place(at - 1).after(place)) {
            at--;
        }
        return at;
    }

    /** The highest score after a place, or NaN. */
    double highestAfter(Place place) {
        for (int i = 0; i < size; i++) {
            if (place(i).after(place)) {
                return score(i);
            }
        }
        return Double.NaN;
    }

    void add(Place place, double score, @Nullable Cycle cycle) {
        int later = firstAfter(place);
        if (later < size && score(later) >= score) {
            return;
        }
        int at = later;
        while (at > 0 && score(at - 1) <= score) {
            at--;
        }
        int following = size - later;
        size = at + 1 + following;
        if (width * size > rows.length) {
            rows = Arrays.copyOf(rows, width * Math.min(MOST_STEPS + 1, 2 * size + 2));
        }
        if (following > 0) {
            System.arraycopy(rows, width * later, rows, width * (at + 1), width * following);
        }
        setPlace(at, place);
        set(at, SCORE, score);
        if (cycle != null) {
            set(at, RANGE, cycle.range());
            set(at, MEAN, cycle.mean());
            set(at, CONTACT, cycle.contact());
        }
        if (size > MOST_STEPS) {
            joinClosest();
        }
    }

    /** The higher of the two takes the later one's place, so that an answer may be too high but never too low. */
    private void joinClosest() {
        int closest = 0;
        for (int i = 1; i + 1 < size; i++) {
            closest = drop(i) < drop(closest) ? i : closest;
        }
        setPlace(closest, place(closest + 1));
        size--;
        System.arraycopy(rows, width * (closest + 2), rows, width * (closest + 1), width * (size - closest - 1));
    }

    private double drop(int index) {
        return score(index) - score(index + 1);
    }

    /** The same steps, changed. */
    Peaks map(UnaryOperator<Step> change) {
        Peaks changed = new Peaks(width);
        for (int i = 0; i < size; i++) {
            Step step = change.apply(new Step(place(i), score(i), width > RANGE ? cycle(i) : null));
            changed.add(step.at, step.score, step.cycle);
        }
        return changed;
    }
}
