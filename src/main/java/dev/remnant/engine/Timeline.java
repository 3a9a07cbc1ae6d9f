package dev.remnant.engine;

import dev.remnant.model.Gauge;
import dev.remnant.model.Position;
import dev.remnant.model.Stretch;
import dev.remnant.model.Tally;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Which loads came at which usage, in a bounded number of segments. The sums are exact; only where within a joined
 * segment its loads fell is lost, and that matters only to a reading or replacement that is reported late.
 */
final class Timeline {
    private static final int MOST_SEGMENTS = Segments.ROOM - 1;
    private static final int MOST_WITH_SPECTRA = 24;
    private static final int JOINED_AT_ONCE = 4;

    /** Where an event's loads belong. */
    sealed interface Cover {
        /** The usage since the event before. */
        record SinceLast() implements Cover {}

        /** The span up to the event's own usage. Overlapping spans cover their usage once. */
        record Span(double length) implements Cover {}

        /** A span of an event that gives no usage, so that it cannot be told to overlap another. */
        record Loose(double length) implements Cover {}
    }

    private final Segments segments;
    private final Gaps gaps;

    /** Whether a reading or replacement came since the last load, which further loads at that usage then follow. */
    private boolean sealed;

    /** Not stored. */
    private double appended;

    Timeline() {
        segments = new Segments();
        gaps = new Gaps();
    }

    Timeline(In in) {
        segments = new Segments(in);
        gaps = new Gaps(in, this::likelyGap);
        sealed = in.flag();
    }

    void write(Out out) {
        segments.write(out);
        gaps.write(out, this::likelyGap);
        out.flag(sealed);
    }

    /** The latest gaps are mostly still the latest segments. */
    private double likelyGap(int back) {
        return back < segments.size() ? segments.length(segments.size() - 1 - back) : 0;
    }

    /** The usage of the furthest load. */
    double end() {
        return segments.size() == 0 ? Double.NEGATIVE_INFINITY : segments.to(segments.size() - 1);
    }

    /** Whether a gap that is still in doubt may now count as an outage. For Leeway, which asks after every load. */
    boolean doubtsAnOutage() {
        return gaps.holdsOutage();
    }

    /** The usage covered by all that was added at the end, counted from any zero. For Leeway. */
    double appended() {
        return appended;
    }

    /** See {@link PartState#fetch}. */
    long fetch() {
        return segments.fetch() + gaps.fetch();
    }

    void seal(double usage) {
        sealed |= usage >= end();
    }

    /**
     * @param installed the usage at which the part that bore these loads was installed
     * @param watched the share of the event's samples that were not missing
     */
    void add(Tally loads, Position at, Cover cover, double watched, double installed, Gauge gauge) {
        double to = at.usage();
        int index = segments.size();
        while (index > 0 && segments.to(index - 1) > to) {
            index--;
        }
        boolean first = index == 0;
        boolean latest = index == segments.size();
        double loose = cover instanceof Cover.Loose given ? given.length * watched : 0;
        if (!first && segments.to(index - 1) == to && !(sealed && latest)) {
            segments.addLoads(index - 1, loads);
            segments.setCovered(index - 1, segments.covered(index - 1) + loose);
            return;
        }
        boolean withinNext = !latest && segments.from(index) < to;
        if (withinNext && !segments.oneGap(index)) {
            segments.addLoads(index, loads);
            if (cover instanceof Cover.Span span) {
                double covered = segments.covered(index);
                segments.setCovered(
                        index, Math.max(covered, Math.min(segments.length(index), covered + span.length * watched)));
            }
            return;
        }
        if (withinNext) {
            segments.resize(index, to, segments.to(index));
        }
        double previous = first ? Math.min(installed, to) : segments.to(index - 1);
        double from = Math.min(to, Math.max(previous, installed));
        segments.insert(index, from, to, at.order(), loads, (to - from) * watched);
        if (cover instanceof Cover.Span span) {
            segments.resize(index, Math.max(from, to - span.length), to);
            if (from == installed && previous <= installed) {
                // A span from before the installation still tells how much usage these loads took.
                segments.setCovered(index, span.length * watched);
            }
        } else if (cover instanceof Cover.Loose given) {
            segments.setFrom(index, Math.max(from, to - given.length));
            segments.setCovered(index, loose);
        } else {
            segments.setGap(index, 0);
            segments.setCutOff(index, first ? Double.POSITIVE_INFINITY : from - previous);
            judge(index, latest, gauge);
        }
        appended += latest ? segments.covered(index) : 0;
        sealed &= !latest;
    }

    private void judge(int added, boolean latest, Gauge gauge) {
        double length = segments.length(added);
        if (length == 0) {
            return;
        }
        if (!latest || !Double.isNaN(gauge.maxGap())) {
            if (gaps.isOutage(length, gauge)) {
                segments.setCovered(added, 0);
            }
            return;
        }
        long number = gaps.add(length);
        segments.setGap(added, number);
        // Each gap makes the verdict on one earlier gap final. Mostly that is as many segments back.
        long due = number - Gaps.EITHER_SIDE;
        int likely = added - Gaps.EITHER_SIDE;
        if (likely >= 0 && segments.doubted(likely) == due) {
            settle(likely);
            return;
        }
        for (int i = added - 1; i >= 0 && due > 0; i--) {
            if (segments.doubted(i) == due) {
                settle(i);
                return;
            }
        }
    }

    private void settle(int index) {
        if (segments.doubted(index) > 0) {
            segments.setCovered(index, covered(index));
            segments.setGap(index, 0);
        }
    }

    /** What it covers by the gaps so far. */
    private double covered(int index) {
        return segments.doubted(index) > 0 && gaps.isOutage(segments.length(index)) ? 0 : segments.covered(index);
    }

    private static int most(boolean spectra) {
        return spectra ? MOST_WITH_SPECTRA : MOST_SEGMENTS;
    }

    /** Whether it must be compacted before more is added. */
    boolean isCrowded(boolean spectra) {
        return segments.size() > most(spectra);
    }

    /**
     * Joins neighbours: first those that are alike, short and old.
     *
     * @param pins the usages that results are counted from, which no join may span
     */
    void compact(boolean spectra, double[] pins) {
        int size = segments.size();
        // A segment's cost is that of joining it to the one before.
        Costs costs = new Costs(size);
        for (int i = 1; i < size; i++) {
            costs.set(i, cost(i - 1, i, pins));
        }
        for (int left = size; left > most(spectra) - JOINED_AT_ONCE; left--) {
            int second = costs.takeCheapest();
            int first = costs.before(second);
            settle(first);
            settle(second);
            segments.join(first, second);
            if (first > 0) {
                costs.set(first, cost(costs.before(first), first, pins));
            }
            int next = costs.after(second);
            if (next < size) {
                costs.set(next, cost(first, next, pins));
            }
        }
        segments.keepOnly(costs.left());
    }

    /** Under 3 for an ordinary join; one that would lose something certain costs more than any of those. */
    private double cost(int first, int second, double[] pins) {
        double from = segments.from(first);
        double to = segments.to(second);
        double length = to - from;
        double cost = segments.doubted(first) > 0 || segments.doubted(second) > 0 ? 10 : 0;
        for (double pin : pins) {
            if (pin > from && (pin < to || (pin == to && segments.length(second) == 0))) {
                cost += 100;
            }
        }
        if (length == 0) {
            return cost;
        }
        // The two flaws are in usage: by how much the first's share of the loads is off, and what nothing watched.
        double exposure = segments.exposure(first) + segments.exposure(second);
        double unevenLoad =
                exposure > 0 ? Math.abs(segments.exposure(first) / exposure * length - segments.length(first)) : 0;
        double unwatched = Math.max(0, length - segments.covered(first) - segments.covered(second));
        return cost + (0.05 * length + unevenLoad + unwatched) / (end() - from);
    }

    /** The loads of the part installed there, in its own usage, with the cycles still open among the latest. */
    List<Stretch> since(Position installed, Tally open) {
        List<Stretch> stretches = new ArrayList<>(segments.size());
        Position start = new Position(0, installed.order());
        for (int i = 0; i < segments.size(); i++) {
            Tally tally = segments.loads(i);
            if (i == segments.size() - 1) {
                open.add(tally, 1);
                tally = open;
            }
            double from = segments.from(i) - installed.usage();
            Stretch whole =
                    new Stretch(from, segments.to(i) - installed.usage(), segments.order(i), tally, 1, covered(i));
            Stretch stretch = from > 0 && whole.to() >= from ? whole : whole.within(start, Position.END);
            if (stretch != null) {
                stretches.add(stretch);
            }
        }
        return stretches;
    }

    /** Adds loads to the first segment that reaches past a usage, or else to the last. */
    void addAt(double usage, Tally loads) {
        for (int i = 0; i < segments.size(); i++) {
            if (segments.to(i) > usage || i == segments.size() - 1) {
                segments.addLoads(i, loads);
                return;
            }
        }
    }

    void forgetBefore(double usage) {
        long kept = 0;
        for (int i = 0; i < segments.size(); i++) {
            kept |= segments.to(i) < usage ? 0 : 1L << i;
        }
        segments.keepOnly(kept);
    }

    /**
     * Gives back the part of a gap that a replacement at this usage cut off, now that it is undone.
     *
     * @param installed the usage at which the part that it replaced was installed
     */
    void rejoin(double usage, double installed, @Nullable Gauge gauge) {
        for (int i = 0; i < segments.size(); i++) {
            if (segments.from(i) == usage && segments.cutOff(i) > 0) {
                double back = Math.min(segments.cutOff(i), Math.max(0, usage - installed));
                if (segments.covered(i) > 0 || segments.to(i) == usage) {
                    segments.setCovered(i, segments.covered(i) + back);
                }
                segments.setFrom(i, Math.min(usage, Math.max(installed, usage - back)));
                segments.setCutOff(i, segments.cutOff(i) - back);
                // The whole gap may be an outage, though its end was none.
                if (gauge != null
                        && segments.oneGap(i)
                        && segments.doubted(i) == 0
                        && gaps.isOutage(segments.length(i), gauge)) {
                    segments.setCovered(i, 0);
                }
            }
        }
    }

    void move(DoubleUnaryOperator move) {
        for (int i = 0; i < segments.size(); i++) {
            segments.resize(i, move.applyAsDouble(segments.from(i)), move.applyAsDouble(segments.to(i)));
        }
    }

    void recount(UnaryOperator<Tally> change) {
        for (int i = 0; i < segments.size(); i++) {
            segments.setLoads(i, change.apply(segments.loads(i)));
        }
    }
}
