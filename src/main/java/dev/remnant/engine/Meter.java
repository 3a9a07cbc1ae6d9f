package dev.remnant.engine;

import dev.remnant.event.Header;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A machine's usage over time, as one total that runs on through changes of the meter.
 *
 * <p>It keeps marks: the latest values, the highest, and ever fewer of the older ones. That is enough to undo a wrong
 * value, to tell the usage at a past time, and to tell the recent pace. Where a change moves totals that others have
 * stored, the method returns that move.
 */
final class Meter {
    private static final int MOST_RESETS = 4;
    private static final long PACE_WINDOW_MS = Duration.ofDays(28).toMillis();

    /** Values this close in time were entered together, and say nothing of the pace. */
    private static final long BURST_MS = 60_000;

    /** Under this share of its usual pace a machine is out of season, and will not stay so for ever. */
    private static final double STANDING = 0.1;

    private static final Reset[] NO_RESETS = {};

    enum Kind {
        /** From an event that cannot be retracted. */
        FIXED,
        RETRACTABLE,
        RESET
    }

    /** @param id of a meter event; empty for any other, whose id is kept with the event if at all */
    record Mark(Stamp stamp, Kind kind, String id) {}

    /** @param offset what is added to the values of the meter that took over there */
    private record Reset(Stamp stamp, double offset) {}

    private final Marks marks;

    /** What is added to values from before the first reset that is kept, which came after {@code forgottenMs}. */
    private double firstOffset;

    private long forgottenMs = Header.NO_TIME;
    private final double floor;

    // These follow from the marks.
    private Reset[] resets = NO_RESETS;
    private double highest;
    private double highestMetered;
    private boolean read;

    private int revision;

    /** @param floor the total before any event */
    Meter(double floor) {
        this.marks = new Marks();
        this.floor = floor;
        recompute();
    }

    Meter(In in, double floor) {
        marks = new Marks(in);
        firstOffset = in.number();
        forgottenMs = in.time();
        this.floor = floor;
        recompute();
    }

    void write(Out out) {
        marks.write(out);
        out.number(firstOffset).time(forgottenMs);
    }

    private void recompute() {
        revision++;
        resets = NO_RESETS;
        highest = floor;
        highestMetered = floor;
        read = false;
        double offset = firstOffset;
        for (int i = 0; i < marks.size(); i++) {
            if (marks.kind(i) == Kind.RESET) {
                offset = highest - marks.value(i);
                resets = Arrays.copyOf(resets, resets.length + 1);
                resets[resets.length - 1] = new Reset(marks.stamp(i), offset);
                showed(marks.value(i) + offset);
            } else {
                reached(marks.value(i) + (marks.metered(i) ? offset : 0), marks.metered(i));
            }
        }
    }

    private void reached(double total, boolean metered) {
        highest = Math.max(highest, total);
        if (metered) {
            showed(total);
        }
    }

    private void showed(double total) {
        highestMetered = Math.max(highestMetered, total);
        read = true;
    }

    /** Changes whenever the {@link #total} of a stamp may have. */
    int revision() {
        return revision;
    }

    /** How many of the resets came before the stamp. */
    private int epoch(Stamp stamp) {
        int epoch = resets.length;
        while (epoch > 0 && stamp.before(resets[epoch - 1].stamp)) {
            epoch--;
        }
        return epoch;
    }

    /** What is added to the values of the meter after that many resets. */
    private double offset(int epoch) {
        return epoch == 0 ? firstOffset : resets[epoch - 1].offset;
    }

    /** The total at which the meter after that many resets took over. */
    private double base(int epoch) {
        return resets[epoch - 1].stamp.value() + offset(epoch);
    }

    double total(Stamp stamp) {
        return stamp.metered() ? stamp.value() + offset(epoch(stamp)) : stamp.value();
    }

    /** See {@link PartState#fetch}. */
    long fetch() {
        return marks.fetch();
    }

    double highest() {
        return highest;
    }

    /** What the present meter shows at the highest total. */
    double shown() {
        return highest - offset(resets.length);
    }

    /** The meter events that can still be retracted. */
    List<Mark> named() {
        return IntStream.range(0, marks.size())
                .mapToObj(i -> new Mark(marks.stamp(i), marks.kind(i), marks.id(i)))
                .filter(mark -> !mark.id.isEmpty())
                .toList();
    }

    void forEachGivenId(Consumer<String> action) {
        marks.forEachGivenId(action);
    }

    /** The highest total that a meter showed, leaving out what was counted on from it. */
    double highestMetered() {
        return highestMetered;
    }

    boolean wasRead() {
        return read;
    }

    /** Whether the value is of a meter so many changes ago that its scale is no longer known. */
    boolean forgot(Stamp stamp) {
        return stamp.metered() && stamp.timeMs() < forgottenMs;
    }

    double totalAt(Stamp then) {
        double total = floor;
        for (int i = 0; i < marks.size(); i++) {
            Stamp mark = marks.stamp(i);
            if (!mark.before(then)) {
                break;
            }
            total = Math.max(total, total(mark));
        }
        return total;
    }

    /** @param id of a meter event, or null if that has none but the generated one; empty for any other event */
    @Nullable
    DoubleUnaryOperator add(Stamp stamp, Kind kind, @Nullable String id) {
        marks.add(stamp, kind, id);
        DoubleUnaryOperator move = null;
        int epoch = epoch(stamp);
        if (kind == Kind.RESET) {
            recompute();
        } else if (epoch == resets.length) {
            reached(total(stamp), stamp.metered());
        } else {
            // A late value of an earlier meter may show that it ran further than was known.
            double base = base(epoch + 1);
            double further = total(stamp) - base;
            move = further > 0 ? total -> total > base ? total + further : total : null;
            apply(move);
        }
        marks.thin();
        return move;
    }

    /** The order of the meter event with that id, or -1. */
    long find(String id) {
        int index = marks.find(id);
        return index < 0 ? -1 : marks.order(index);
    }

    /** The value that came with the event of that order, if it is still kept. */
    @Nullable
    Stamp stamp(long order) {
        int index = marks.find(order);
        return index < 0 ? null : marks.stamp(index);
    }

    /** Takes back the value that came with the event of that order. */
    @Nullable
    DoubleUnaryOperator remove(long order) {
        int index = marks.find(order);
        if (index < 0) {
            return null;
        }
        Stamp stamp = marks.stamp(index);
        Kind kind = marks.kind(index);
        marks.remove(index);
        int epoch = epoch(stamp);
        double was = total(stamp);
        DoubleUnaryOperator move;
        if (kind == Kind.RESET) {
            double shift = offset(epoch - 1) - offset(epoch);
            move = total -> total > was ? Math.max(was, total + shift) : total;
        } else {
            double top = floor;
            for (int i = 0; i < marks.size(); i++) {
                Stamp other = marks.stamp(i);
                boolean stands = other.metered() ? epoch(other) <= epoch : other.value() < was;
                top = stands ? Math.max(top, total(other)) : top;
            }
            double now = top;
            move = now >= was ? null : total -> total >= was ? total - was + now : Math.min(total, now);
        }
        apply(move);
        return move;
    }

    private void apply(@Nullable DoubleUnaryOperator move) {
        for (int i = 0; move != null && i < marks.size(); i++) {
            marks.setValue(i, marks.stamp(i).moved(move).value());
        }
        recompute();
    }

    /** Forgets the oldest reset if there are too many, and returns how stamps are to be rewritten for that. */
    @Nullable
    UnaryOperator<Stamp> forgetOldestReset() {
        if (resets.length <= MOST_RESETS) {
            return null;
        }
        Stamp reset = resets[0].stamp;
        double shift = offset(0) - offset(1);
        UnaryOperator<Stamp> rewrite = stamp -> stamp.metered() && stamp.before(reset)
                ? new Stamp(stamp.order(), stamp.timeMs(), stamp.value() + shift, true)
                : stamp;
        // Later totals now rest on these for good, so they can no longer be taken back.
        for (int i = 0; i < marks.size() && !reset.before(marks.stamp(i)); i++) {
            marks.setValue(i, rewrite.apply(marks.stamp(i)).value());
            marks.fix(i);
        }
        firstOffset = offset(1);
        forgottenMs = reset.timeMs();
        recompute();
        return rewrite;
    }

    /** When the usage will have grown by that much, at the pace of the last four weeks or, if it stood, of all time. */
    @Nullable
    Long timeAfter(double usage) {
        int first = 0;
        while (first < marks.size() && marks.timeMs(first) == Header.NO_TIME) {
            first++;
        }
        if (first == marks.size()) {
            return null;
        }
        long latestMs = marks.timeMs(marks.size() - 1);
        int window = lastUpTo(first, latestMs - PACE_WINDOW_MS);
        double overall = pace(first);
        double recent = window == first ? overall : pace(window);
        double pace = recent >= STANDING * overall ? recent : overall;
        return pace > 0 ? Dates.after(latestMs, usage / pace) : null;
    }

    /** The last mark after that one that is no later than the time, or else that one. */
    private int lastUpTo(int from, long timeMs) {
        int last = from;
        while (last + 1 < marks.size() && marks.timeMs(last + 1) <= timeMs) {
            last++;
        }
        return last;
    }

    /** The usage for each millisecond from that mark to the last; 0 if that cannot be told. */
    private double pace(int from) {
        long latestMs = marks.timeMs(marks.size() - 1);
        long burstEndMs = marks.timeMs(lastUpTo(from, marks.timeMs(from) + BURST_MS - 1));
        return latestMs > burstEndMs
                ? (highest - totalAt(new Stamp(Long.MAX_VALUE, burstEndMs, 0, false)))
                        / (double) (latestMs - burstEndMs)
                : 0;
    }
}
