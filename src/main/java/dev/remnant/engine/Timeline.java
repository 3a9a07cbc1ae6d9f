package dev.remnant.engine;

import dev.remnant.model.Gauge;
import dev.remnant.model.Position;
import dev.remnant.model.Stretch;
import dev.remnant.model.Tally;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Which loads came at which usage, in a bounded number of segments. The sums are exact; only where within a joined
 * segment its loads fell is lost, and that matters only to a reading or replacement that is reported late.
 */
final class Timeline {
    private static final int MOST_SEGMENTS = 32;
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

    private final List<Segment> segments;
    private final Gaps gaps;

    /** Whether a reading or replacement came since the last load, which further loads at that usage then follow. */
    private boolean sealed;

    Timeline() {
        segments = new ArrayList<>(1);
        gaps = new Gaps();
    }

    Timeline(In in) {
        segments = in.list(() -> new Segment(in));
        gaps = new Gaps(in);
        sealed = in.flag();
    }

    void write(Out out) {
        out.list(segments, segment -> segment.write(out));
        gaps.write(out);
        out.flag(sealed);
    }

    /** The usage of the furthest load. */
    double end() {
        return segments.isEmpty() ? Double.NEGATIVE_INFINITY : segments.get(segments.size() - 1).to;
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
        while (index > 0 && segments.get(index - 1).to > to) {
            index--;
        }
        Segment before = index > 0 ? segments.get(index - 1) : null;
        Segment after = index < segments.size() ? segments.get(index) : null;
        double loose = cover instanceof Cover.Loose given ? given.length * watched : 0;
        if (before != null && before.to == to && !(sealed && after == null)) {
            before.tally.add(loads, 1);
            before.covered += loose;
            return;
        }
        if (after != null && after.from < to && !after.oneGap) {
            after.tally.add(loads, 1);
            if (cover instanceof Cover.Span span) {
                after.covered =
                        Math.max(after.covered, Math.min(after.length(), after.covered + span.length * watched));
            }
            return;
        }
        double previous = before == null ? Math.min(installed, to) : before.to;
        double from = Math.min(to, Math.max(previous, installed));
        Segment added = new Segment(from, to, at.order(), loads, (to - from) * watched);
        if (cover instanceof Cover.Span span) {
            added.resize(Math.max(from, to - span.length), to);
            if (from == installed && previous <= installed) {
                // A span from before the installation still tells how much usage these loads took.
                added.covered = span.length * watched;
            }
        } else if (cover instanceof Cover.Loose given) {
            added.from = Math.max(from, to - given.length);
            added.covered = loose;
        } else {
            added.oneGap = true;
            added.cutOff = before == null ? Double.POSITIVE_INFINITY : from - previous;
            judge(added, after == null, gauge);
        }
        if (after != null && after.from < to) {
            after.resize(to, after.to);
        }
        segments.add(index, added);
        sealed &= after != null;
    }

    private void judge(Segment added, boolean latest, Gauge gauge) {
        if (added.length() == 0) {
            return;
        }
        if (!latest || !Double.isNaN(gauge.maxGap())) {
            added.covered = added.length() > gaps.longestCovered(gauge) ? 0 : added.covered;
            return;
        }
        added.doubted = gaps.add(added.length());
        for (Segment segment : segments) {
            if (segment.doubted > 0 && gaps.isFinal(segment.doubted)) {
                settle(segment);
            }
        }
    }

    private void settle(Segment segment) {
        if (segment.doubted > 0) {
            segment.covered = segment.covered(gaps.longestUsual());
            segment.doubted = 0;
        }
    }

    /**
     * Joins neighbours if there are too many segments: first those that are alike, short and old.
     *
     * @param keptApart the usages that results are counted from, which no join may span
     */
    void compact(boolean spectra, Supplier<double[]> keptApart) {
        int most = spectra ? MOST_WITH_SPECTRA : MOST_SEGMENTS;
        if (segments.size() <= most) {
            return;
        }
        double[] pins = keptApart.get();
        while (segments.size() > most - JOINED_AT_ONCE) {
            int cheapest = 0;
            double least = Double.POSITIVE_INFINITY;
            for (int i = 0; i + 1 < segments.size(); i++) {
                double cost = cost(segments.get(i), segments.get(i + 1), pins);
                if (cost < least) {
                    cheapest = i;
                    least = cost;
                }
            }
            Segment first = segments.get(cheapest);
            Segment second = segments.remove(cheapest + 1);
            settle(first);
            settle(second);
            first.tally.add(second.tally, 1);
            first.covered += second.covered;
            first.to = second.to;
            first.oneGap = false;
        }
    }

    /** Under 3 for an ordinary join; one that would lose something certain costs more than any of those. */
    private double cost(Segment first, Segment second, double[] pins) {
        double length = second.to - first.from;
        double cost = first.doubted > 0 || second.doubted > 0 ? 10 : 0;
        for (double pin : pins) {
            boolean endsAtPin = pin == second.to && second.length() == 0;
            cost += pin > first.from && (pin < second.to || endsAtPin) ? 100 : 0;
        }
        if (length == 0) {
            return cost;
        }
        double share = first.length() / length;
        double exposure = first.tally.exposure() + second.tally.exposure();
        double unevenLoad = exposure > 0 ? Math.abs(first.tally.exposure() / exposure - share) : 0;
        double unwatched = Math.max(0, 1 - (first.covered + second.covered) / length);
        return cost + (0.05 + unevenLoad + unwatched) * length / (end() - first.from);
    }

    /** The loads of the part installed there, in its own usage, with the cycles still open among the latest. */
    List<Stretch> since(Position installed, Tally open) {
        double longestGap = gaps.longestUsual();
        List<Stretch> stretches = new ArrayList<>(segments.size());
        Position start = new Position(0, installed.order());
        for (int i = 0; i < segments.size(); i++) {
            Segment segment = segments.get(i);
            Tally tally = segment.tally;
            if (i == segments.size() - 1) {
                open.add(tally, 1);
                tally = open;
            }
            Stretch stretch = new Stretch(
                            segment.from - installed.usage(),
                            segment.to - installed.usage(),
                            segment.order,
                            tally,
                            1,
                            segment.covered(longestGap))
                    .within(start, Position.END);
            if (stretch != null) {
                stretches.add(stretch);
            }
        }
        return stretches;
    }

    /** Adds loads to the first segment that reaches past a usage, or else to the last. */
    void addAt(double usage, Tally loads) {
        for (int i = 0; i < segments.size(); i++) {
            if (segments.get(i).to > usage || i == segments.size() - 1) {
                segments.get(i).tally.add(loads, 1);
                return;
            }
        }
    }

    void forgetBefore(double usage) {
        segments.removeIf(segment -> segment.to < usage);
    }

    /**
     * Gives back the part of a gap that a replacement at this usage cut off, now that it is undone.
     *
     * @param installed the usage at which the part that it replaced was installed
     */
    void rejoin(double usage, double installed, @Nullable Gauge gauge) {
        for (Segment segment : segments) {
            if (segment.from == usage && segment.cutOff > 0) {
                double back = Math.min(segment.cutOff, Math.max(0, usage - installed));
                segment.covered += segment.covered > 0 || segment.to == usage ? back : 0;
                segment.from = Math.min(usage, Math.max(installed, usage - back));
                segment.cutOff -= back;
                // The whole gap may be an outage, though its end was none.
                if (gauge != null
                        && segment.doubted == 0
                        && segment.oneGap
                        && segment.length() > gaps.longestCovered(gauge)) {
                    segment.covered = 0;
                }
            }
        }
    }

    void move(DoubleUnaryOperator move) {
        for (Segment segment : segments) {
            segment.resize(move.applyAsDouble(segment.from), move.applyAsDouble(segment.to));
        }
    }

    void recount(UnaryOperator<Tally> change) {
        segments.forEach(segment -> segment.tally = change.apply(segment.tally));
    }
}
