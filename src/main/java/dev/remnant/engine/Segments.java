package dev.remnant.engine;

import dev.remnant.model.Tally;
import dev.remnant.signal.Spectrum;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Timeline}'s segments, by usage: each holds the loads over a stretch of a machine's total usage. Like
 * {@link Marks} they lie in one array of numbers.
 */
final class Segments {
    /** One more than a timeline keeps, as it joins only after adding. */
    static final int ROOM = 33;

    private static final int FROM = 0;
    private static final int TO = 1;
    private static final int COVERED = 2;
    private static final int GAP = 3;
    private static final int EXPOSURE = 4;
    private static final int COUNT = 5;
    private static final int MOMENT = 6;
    private static final int ORDER = 7;
    private static final int CUT_OFF = 8;
    private static final int WIDTH = 9;

    /** In {@link #GAP}, which otherwise holds {@link #doubted}. */
    private static final int NO_SINGLE_GAP = -1;

    // What a stored segment leaves out, or has.
    private static final int FOLLOWS_ON = 1;
    private static final int ALL_COVERED = 2;
    private static final int ONE_GAP = 4;
    private static final int DOUBTED = 8;
    private static final int WAS_CUT_OFF = 16;
    private static final int HAS_SPECTRUM = 32;

    private static final double[] NONE = {};

    private double[] rows = NONE;
    private int size;

    /** Null until a segment has one. */
    private @Nullable Spectrum @Nullable [] spectra;

    Segments() {}

    Segments(In in) {
        size = in.upTo(ROOM - 1);
        rows = new double[WIDTH * Math.min(ROOM, size + 4)];
        long doubted = 0;
        for (int i = 0; i < size; i++) {
            int flags = in.upTo(2 * HAS_SPECTRUM - 1);
            int at = WIDTH * i;
            rows[at + FROM] = (flags & FOLLOWS_ON) != 0 ? to(i - 1) : in.usage();
            rows[at + TO] = in.usage();
            rows[at + COVERED] = (flags & ALL_COVERED) != 0 ? length(i) : in.number(length(i));
            rows[at + ORDER] = (double) in.order();
            rows[at + COUNT] = in.number();
            rows[at + EXPOSURE] = in.number();
            rows[at + MOMENT] = in.number(likelyMoment(i));
            rows[at + GAP] = (flags & ONE_GAP) != 0 ? 0 : NO_SINGLE_GAP;
            if ((flags & DOUBTED) != 0) {
                doubted += in.whole();
                rows[at + GAP] = (double) doubted;
            }
            rows[at + CUT_OFF] = (flags & WAS_CUT_OFF) != 0 ? in.number() : 0;
            setSpectrum(i, (flags & HAS_SPECTRUM) != 0 ? SpectrumCodec.read(in, rows[at + COUNT]) : null);
        }
    }

    void write(Out out) {
        out.whole(size);
        long doubted = 0;
        for (int i = 0; i < size; i++) {
            Spectrum spectrum = spectrum(i);
            int flags = (i > 0 && from(i) == to(i - 1) ? FOLLOWS_ON : 0)
                    | (covered(i) == length(i) ? ALL_COVERED : 0)
                    | (oneGap(i) ? ONE_GAP : 0)
                    | (doubted(i) > 0 ? DOUBTED : 0)
                    | (cutOff(i) != 0 ? WAS_CUT_OFF : 0)
                    | (spectrum != null ? HAS_SPECTRUM : 0);
            out.whole(flags);
            if ((flags & FOLLOWS_ON) == 0) {
                out.usage(from(i));
            }
            out.usage(to(i));
            if ((flags & ALL_COVERED) == 0) {
                out.number(covered(i), length(i));
            }
            out.order(order(i)).number(get(i, COUNT)).number(exposure(i)).number(get(i, MOMENT), likelyMoment(i));
            if ((flags & DOUBTED) != 0) {
                out.whole(doubted(i) - doubted);
                doubted = doubted(i);
            }
            if ((flags & WAS_CUT_OFF) != 0) {
                out.number(cutOff(i));
            }
            if (spectrum != null) {
                SpectrumCodec.write(out, spectrum, get(i, COUNT));
            }
        }
    }

    /** On one slope of a curve, the moment is in proportion to the exposure. */
    private double likelyMoment(int index) {
        return index == 0 ? 0 : exposure(index) * (get(index - 1, MOMENT) / exposure(index - 1));
    }

    private double get(int index, int field) {
        return rows[WIDTH * index + field];
    }

    private void set(int index, int field, double value) {
        rows[WIDTH * index + field] = value;
    }

    int size() {
        return size;
    }

    /** See {@link PartState#fetch}. */
    long fetch() {
        if (size == 0) {
            return 0;
        }
        double due = get(Math.max(0, size - Gaps.EITHER_SIDE), GAP);
        return (long) (due + to(size - 1) + cutOff(size - 1) + rows[Math.min(rows.length - 1, WIDTH * size + CUT_OFF)]);
    }

    double from(int index) {
        return get(index, FROM);
    }

    void setFrom(int index, double from) {
        set(index, FROM, from);
    }

    double to(int index) {
        return get(index, TO);
    }

    double length(int index) {
        return to(index) - from(index);
    }

    double covered(int index) {
        return get(index, COVERED);
    }

    void setCovered(int index, double covered) {
        set(index, COVERED, covered);
    }

    long order(int index) {
        return (long) get(index, ORDER);
    }

    double exposure(int index) {
        return get(index, EXPOSURE);
    }

    /** Whether it is one gap between two events, rather than a given span or several segments joined. */
    boolean oneGap(int index) {
        return get(index, GAP) != NO_SINGLE_GAP;
    }

    /** The number of its gap while that may still turn out to be an outage; else 0 or less. */
    long doubted(int index) {
        return (long) get(index, GAP);
    }

    /** Makes it one gap, with that number or, once it is judged, with 0. */
    void setGap(int index, long doubted) {
        set(index, GAP, (double) doubted);
    }

    /** How much of its gap a replacement cut off; infinite if no load came before it. */
    double cutOff(int index) {
        return get(index, CUT_OFF);
    }

    void setCutOff(int index, double cutOff) {
        set(index, CUT_OFF, cutOff);
    }

    /** Gives it new ends, with the same share covered. */
    void resize(int index, double from, double to) {
        if (length(index) > 0) {
            setCovered(index, covered(index) * ((to - from) / length(index)));
        }
        set(index, FROM, from);
        set(index, TO, to);
    }

    private @Nullable Spectrum spectrum(int index) {
        return spectra == null ? null : spectra[index];
    }

    private void setSpectrum(int index, @Nullable Spectrum spectrum) {
        if (spectra == null && spectrum != null) {
            spectra = new Spectrum[ROOM];
        }
        if (spectra != null) {
            spectra[index] = spectrum;
        }
    }

    /** A copy of its sums, with its own spectrum. */
    Tally loads(int index) {
        return new Tally(get(index, COUNT), exposure(index), get(index, MOMENT), spectrum(index));
    }

    /** Takes the spectrum over. */
    void setLoads(int index, Tally loads) {
        set(index, COUNT, loads.count());
        set(index, EXPOSURE, loads.exposure());
        set(index, MOMENT, loads.moment());
        setSpectrum(index, loads.spectrum());
    }

    void addLoads(int index, Tally loads) {
        Tally sum = loads(index);
        sum.add(loads, 1);
        setLoads(index, sum);
    }

    void insert(int index, double from, double to, long order, Tally loads, double covered) {
        if (WIDTH * size == rows.length) {
            rows = Arrays.copyOf(rows, WIDTH * Math.min(ROOM, 4 * size + 2));
        }
        for (int i = size++; i > index; i--) {
            copy(i - 1, i);
        }
        set(index, FROM, from);
        set(index, TO, to);
        set(index, COVERED, covered);
        set(index, GAP, NO_SINGLE_GAP);
        set(index, ORDER, (double) order);
        set(index, CUT_OFF, 0);
        setLoads(index, loads);
    }

    /** Adds the second to the first, which then reaches as far. The second is yet to be left out. */
    void join(int first, int second) {
        addLoads(first, loads(second));
        set(first, COVERED, covered(first) + covered(second));
        set(first, TO, to(second));
        set(first, GAP, NO_SINGLE_GAP);
    }

    /** @param kept a bit for each index */
    void keepOnly(long kept) {
        int next = 0;
        for (long rest = kept; rest != 0; rest &= rest - 1) {
            int index = Long.numberOfTrailingZeros(rest);
            if (index != next) {
                copy(index, next);
            }
            next++;
        }
        if (spectra != null) {
            Arrays.fill(spectra, next, size, null);
        }
        size = next;
    }

    private void copy(int from, int to) {
        System.arraycopy(rows, WIDTH * from, rows, WIDTH * to, WIDTH);
        if (spectra != null) {
            spectra[to] = spectra[from];
        }
    }
}
