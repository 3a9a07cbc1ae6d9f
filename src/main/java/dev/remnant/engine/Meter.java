package dev.remnant.engine;

import dev.remnant.event.Header;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A machine's usage over time, as one total that runs on through changes of the meter.
 *
 * <p>It keeps marks: the latest values, the highest, and ever fewer of the older ones. That is enough to undo a wrong
 * value, to tell the usage at a past time, and to tell the recent pace. Where a change moves totals that others have
 * stored, the method returns that move.
 */
final class Meter {
    /** So many of the latest values that can be retracted are sure to be kept. */
    static final int RECENT = 12;

    private static final int MOST_MARKS = 40;
    private static final int MARKS_AFTER_THINNING = 32;
    private static final int MOST_RESETS = 4;
    private static final long PACE_WINDOW_MS = Duration.ofDays(28).toMillis();

    /** Values this close in time were entered together, and say nothing of the pace. */
    private static final long BURST_MS = 60_000;

    /** Under this share of its usual pace a machine is out of season, and will not stay so for ever. */
    private static final double STANDING = 0.1;

    enum Kind {
        /** From an event that cannot be retracted. */
        FIXED,
        RETRACTABLE,
        RESET
    }

    /** @param id of a meter event; empty for any other, whose id is kept with the event if at all */
    record Mark(Stamp stamp, Kind kind, String id) {}

    /** By time, then by arrival. */
    private final List<Mark> marks;

    /** What is added to values from before the first reset that is kept, which came after {@code forgottenMs}. */
    private double firstOffset;

    private long forgottenMs = Header.NO_TIME;
    private final double floor;

    // These follow from the marks.
    private List<Stamp> resets = List.of();
    private double[] offsets = {0};
    private double highest;

    /** @param floor the total before any event */
    Meter(double floor) {
        this.marks = new ArrayList<>(1);
        this.floor = floor;
        recompute();
    }

    Meter(In in, double floor) {
        marks = in.list(() -> new Mark(Stamp.read(in), Kind.valueOf(in.text()), in.text()));
        firstOffset = in.number();
        forgottenMs = in.whole();
        this.floor = floor;
        recompute();
    }

    void write(Out out) {
        out.list(marks, mark -> {
            mark.stamp.write(out);
            out.text(mark.kind.name()).text(mark.id);
        });
        out.number(firstOffset).whole(forgottenMs);
    }

    private void recompute() {
        resets = marks.stream()
                .filter(mark -> mark.kind == Kind.RESET)
                .map(Mark::stamp)
                .toList();
        offsets = new double[resets.size() + 1];
        offsets[0] = firstOffset;
        highest = floor;
        int epoch = 0;
        for (Mark mark : marks) {
            if (mark.kind == Kind.RESET) {
                offsets[++epoch] = highest - mark.stamp.value();
            } else {
                highest = Math.max(highest, total(mark.stamp));
            }
        }
    }

    /** How many of the resets came before the stamp. */
    private int epoch(Stamp stamp) {
        int epoch = resets.size();
        while (epoch > 0 && stamp.before(resets.get(epoch - 1))) {
            epoch--;
        }
        return epoch;
    }

    /** The total at which the meter after that many resets took over. */
    private double base(int epoch) {
        return resets.get(epoch - 1).value() + offsets[epoch];
    }

    double total(Stamp stamp) {
        return stamp.metered() ? stamp.value() + offsets[epoch(stamp)] : stamp.value();
    }

    double highest() {
        return highest;
    }

    /** What the present meter shows at the highest total. */
    double shown() {
        return highest - offsets[resets.size()];
    }

    /** The meter events that can still be retracted. */
    List<Mark> named() {
        return marks.stream().filter(mark -> !mark.id.isEmpty()).toList();
    }

    /** The highest total that a meter showed, leaving out what was counted on from it. */
    double highestMetered() {
        double top = floor;
        for (Mark mark : marks) {
            top = mark.stamp.metered() ? Math.max(top, total(mark.stamp)) : top;
        }
        return top;
    }

    boolean wasRead() {
        for (Mark mark : marks) {
            if (mark.stamp.metered()) {
                return true;
            }
        }
        return false;
    }

    /** Whether the value is of a meter so many changes ago that its scale is no longer known. */
    boolean forgot(Stamp stamp) {
        return stamp.metered() && stamp.timeMs() < forgottenMs;
    }

    private double totalAt(long timeMs) {
        return totalAt(new Stamp(Long.MAX_VALUE, timeMs, 0, false));
    }

    double totalAt(Stamp then) {
        double total = floor;
        for (Mark mark : marks) {
            total = mark.stamp.before(then) ? Math.max(total, total(mark.stamp)) : total;
        }
        return total;
    }

    @Nullable
    DoubleUnaryOperator add(Mark mark) {
        int at = marks.size();
        while (at > 0 && mark.stamp.before(marks.get(at - 1).stamp)) {
            at--;
        }
        marks.add(at, mark);
        DoubleUnaryOperator move = null;
        int epoch = epoch(mark.stamp);
        if (mark.kind == Kind.RESET) {
            recompute();
        } else if (epoch == resets.size()) {
            highest = Math.max(highest, total(mark.stamp));
        } else {
            // A late value of an earlier meter may show that it ran further than was known.
            double base = base(epoch + 1);
            double further = total(mark.stamp) - base;
            move = further > 0 ? total -> total > base ? total + further : total : null;
            apply(move);
        }
        if (marks.size() > MOST_MARKS) {
            thin();
        }
        return move;
    }

    /** The order of the meter event with that id, or -1. */
    long find(String id) {
        return marks.stream()
                .filter(mark -> mark.id.equals(id))
                .mapToLong(mark -> mark.stamp.order())
                .findFirst()
                .orElse(-1);
    }

    /** The value that came with the event of that order, if it is still kept. */
    @Nullable
    Stamp stamp(long order) {
        return marks.stream()
                .map(Mark::stamp)
                .filter(stamp -> stamp.order() == order)
                .findFirst()
                .orElse(null);
    }

    /** Takes back the value that came with the event of that order. */
    @Nullable
    DoubleUnaryOperator remove(long order) {
        Mark mark = marks.stream()
                .filter(each -> each.stamp.order() == order)
                .findFirst()
                .orElse(null);
        if (mark == null) {
            return null;
        }
        marks.remove(mark);
        int epoch = epoch(mark.stamp);
        double was = total(mark.stamp);
        DoubleUnaryOperator move;
        if (mark.kind == Kind.RESET) {
            double shift = offsets[epoch - 1] - offsets[epoch];
            move = total -> total > was ? Math.max(was, total + shift) : total;
        } else {
            double top = floor;
            for (Mark other : marks) {
                boolean stands = other.stamp.metered() ? epoch(other.stamp) <= epoch : other.stamp.value() < was;
                top = stands ? Math.max(top, total(other.stamp)) : top;
            }
            double now = top;
            move = now >= was ? null : total -> total >= was ? total - was + now : Math.min(total, now);
        }
        apply(move);
        return move;
    }

    private void apply(@Nullable DoubleUnaryOperator move) {
        if (move != null) {
            marks.replaceAll(mark -> new Mark(mark.stamp.moved(move), mark.kind, mark.id));
        }
        recompute();
    }

    /** Forgets the oldest reset if there are too many, and returns how stamps are to be rewritten for that. */
    @Nullable
    UnaryOperator<Stamp> forgetOldestReset() {
        if (resets.size() <= MOST_RESETS) {
            return null;
        }
        Stamp reset = resets.get(0);
        double shift = offsets[0] - offsets[1];
        UnaryOperator<Stamp> rewrite = stamp -> stamp.metered() && stamp.before(reset)
                ? new Stamp(stamp.order(), stamp.timeMs(), stamp.value() + shift, true)
                : stamp;
        // Later totals now rest on these for good, so they can no longer be taken back.
        marks.replaceAll(mark -> reset.before(mark.stamp) ? mark : new Mark(rewrite.apply(mark.stamp), Kind.FIXED, ""));
        firstOffset = offsets[1];
        forgottenMs = reset.timeMs();
        recompute();
        return rewrite;
    }

    /** Drops the marks that were the latest for the shortest time, for their age. */
    private void thin() {
        Set<Long> needed = needed();
        long latestMs = marks.get(marks.size() - 1).stamp.timeMs();
        while (marks.size() > MARKS_AFTER_THINNING) {
            int cheapest = -1;
            double least = Double.POSITIVE_INFINITY;
            for (int i = 1; i < marks.size() - 1; i++) {
                double timeMs = (double) marks.get(i).stamp.timeMs();
                double cost = ((double) marks.get(i + 1).stamp.timeMs() - timeMs) / ((double) latestMs - timeMs + 1);
                if (cost < least && !needed.contains(marks.get(i).stamp.order())) {
                    cheapest = i;
                    least = cost;
                }
            }
            if (cheapest < 0) {
                return;
            }
            marks.remove(cheapest);
        }
    }

    /** The resets, the latest retractable marks, and each meter's highest mark and highest fixed one. */
    private Set<Long> needed() {
        Set<Long> needed = new HashSet<>();
        Map<Integer, Stamp> tops = new HashMap<>();
        for (Mark mark : marks) {
            if (mark.kind == Kind.RESET) {
                needed.add(mark.stamp.order());
            } else {
                int sort = !mark.stamp.metered() ? 0 : mark.kind == Kind.FIXED ? 1 : 2;
                tops.merge(3 * epoch(mark.stamp) + sort, mark.stamp, (a, b) -> b.value() > a.value() ? b : a);
            }
        }
        tops.values().forEach(stamp -> needed.add(stamp.order()));
        marks.stream()
                .filter(mark -> mark.kind == Kind.RETRACTABLE)
                .map(mark -> mark.stamp.order())
                .sorted(Comparator.reverseOrder())
                .limit(RECENT)
                .forEach(needed::add);
        return needed;
    }

    /** When the usage will have grown by that much, at the pace of the last four weeks or, if it stood, of all time. */
    @Nullable
    Long timeAfter(double usage) {
        List<Long> times = marks.stream()
                .map(mark -> mark.stamp.timeMs())
                .filter(time -> time != Header.NO_TIME)
                .toList();
        if (times.isEmpty()) {
            return null;
        }
        long latestMs = times.get(times.size() - 1);
        long windowMs =
                times.stream().filter(time -> time <= latestMs - PACE_WINDOW_MS).reduce(times.get(0), Math::max);
        double recent = pace(times, windowMs);
        double overall = pace(times, times.get(0));
        double pace = recent >= STANDING * overall ? recent : overall;
        return pace > 0 ? Dates.after(latestMs, usage / pace) : null;
    }

    /** The usage for each millisecond from that time to the last of the times; 0 if that cannot be told. */
    private double pace(List<Long> times, long fromMs) {
        long latestMs = times.get(times.size() - 1);
        long burstEndMs =
                times.stream().filter(time -> time < fromMs + BURST_MS).reduce(fromMs, Math::max);
        return latestMs > burstEndMs ? (highest - totalAt(burstEndMs)) / (double) (latestMs - burstEndMs) : 0;
    }
}
