package dev.remnant.prognosis;

import dev.remnant.model.Trend;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sorts out readings that no scatter explains. One that the readings after it contradict is left out. One that they
 * bear out is a break, after which damage and rate are learned anew. The latest cannot be told either way yet.
 * Readings that are each plausible but all lie to one side show a turn: the work has changed, and the rate with it.
 */
public final class Screening {
    /** Five standard deviations, squared. */
    private static final double IMPLAUSIBLE = 25;

    /** Three and a half for a first reading, as the wide scatter between parts would hide a slipped decimal point. */
    private static final double IMPLAUSIBLE_FIRST = 12.25;

    private static final double WORTH_A_LOOK = 8;

    /** A break that takes off this share of the size is no noise, and no part heals. */
    private static final double VANISHED = 0.5;

    /** Past so many it is the scatter that is wrong, not the readings. */
    private static final int MOST_VERDICTS = 24;

    /** A run of surprises to one side, of this many standard deviations in all, is looked into. */
    private static final double ONE_SIDED = 2.5;

    /** A turn must take this much off the sum of squared surprises, which chance does for few parts in 1000. */
    private static final double TURN = 12;

    /** Real parts have fast and slow spells that pass; a turn is for a rate that has about doubled or halved. */
    private static final double LEAST_TURN = Math.log(1.8);

    private static final int MOST_TURNS = 3;
    private static final int LEAST_RUN = 3;
    private static final int LONGEST_RUN = 12;

    private final Series series;
    private final Scatter scatter;
    private final int last;
    private final BitSet leftOut = new BitSet();
    private final BitSet breaks = new BitSet();
    private BitSet turns = new BitSet();
    private Filter filter;

    public Screening(Series series, Scatter scatter) {
        this.series = series;
        this.scatter = scatter;
        last = series.trend().readings().size() - 1;
        filter = filter(leftOut, breaks);
        for (int verdicts = 0; verdicts <= MOST_VERDICTS; verdicts++) {
            // However many came before, the latest reading is judged, for the forecast rests on it.
            int odd = firstImplausible(verdicts < MOST_VERDICTS ? 0 : last);
            if (odd < 0) {
                break;
            }
            judge(odd);
        }
        boolean turned = true;
        while (turned && turns.cardinality() < MOST_TURNS) {
            turned = findTurn();
        }
    }

    /** Tries a turn at the start of the most one-sided run of readings, and a little before. */
    private boolean findTurn() {
        int start = -1;
        double most = ONE_SIDED * ONE_SIDED;
        double[] deviations = new double[filter.size()];
        Arrays.setAll(deviations, step -> filter.surprise(step) / Math.sqrt(filter.spread(step)));
        for (int from = 1; from < filter.size(); from++) {
            double sum = 0;
            for (int step = from; step < Math.min(filter.size(), from + LONGEST_RUN); step++) {
                sum += deviations[step];
                if (step > from && sum * sum > most * (step - from + 1)) {
                    start = from;
                    most = sum * sum / (step - from + 1);
                }
            }
        }
        int[] kept = kept(leftOut);
        BitSet before = turns;
        BitSet best = before;
        double least = filter.misfit() - TURN;
        for (int step = Math.max(1, start - 2); step <= start && step + LEAST_RUN <= kept.length; step++) {
            turns = with(before, kept[step]);
            Filter turned = filter(leftOut, breaks);
            if (turned.misfit() < least
                    && Math.abs(turned.logRate() - upTo(kept[step] - 1).logRate()) > LEAST_TURN) {
                best = turns;
                least = turned.misfit();
                filter = turned;
            }
        }
        turns = best;
        return !best.equals(before);
    }

    private Filter filter(BitSet without, BitSet broken) {
        int[] kept = kept(without);
        return new Filter(
                series.steps(scatter, without::get),
                scatter,
                step -> broken.get(kept[step]),
                step -> turns.get(kept[step]));
    }

    private int[] kept(BitSet without) {
        int[] kept = new int[last + 1];
        int count = 0;
        for (int i = without.nextClearBit(0); i <= last; i = without.nextClearBit(i + 1)) {
            kept[count++] = i;
        }
        return Arrays.copyOf(kept, count);
    }

    private int firstImplausible(int from) {
        int[] kept = kept(leftOut);
        for (int step = 0; step < kept.length; step++) {
            if (kept[step] < from || breaks.get(kept[step])) {
                continue;
            }
            // A wild reading drags the rate that the filter is linear about, so each is judged on those before it
            // alone.
            if (farPastTheLimit(kept, step)
                    || (from > 0 && filter.misfit(step) > IMPLAUSIBLE)
                    || (filter.misfit(step) > WORTH_A_LOOK
                            && upTo(kept[step]).misfit() - upTo(kept[step] - 1).misfit()
                                    > (step == 0 ? IMPLAUSIBLE_FIRST : IMPLAUSIBLE))) {
                return kept[step];
            }
        }
        return -1;
    }

    /** A crack's coordinate all but stops at the limit, so there it cannot show a slipped decimal point. */
    private boolean farPastTheLimit(int[] kept, int step) {
        Trend trend = series.trend();
        double before = step == 0
                ? trend.startSize()
                : trend.readings().get(kept[step - 1]).size();
        double size = trend.readings().get(kept[step]).size();
        return before < trend.limitSize()
                && size > (step == 0 ? 1.5 : 1) * trend.limitSize()
                && size > 5 * before
                && trend.scale().geometric();
    }

    private Filter upTo(int index) {
        BitSet without = with(leftOut, -1);
        without.set(index + 1, last + 1);
        return filter(without, breaks);
    }

    /** The reading itself may be the wrong one, or the one before it, or neither. */
    private void judge(int odd) {
        int before = leftOut.previousClearBit(odd - 1);
        if (beganWithALargerFlaw(before, odd)) {
            breaks.set(before);
            filter = filter(leftOut, breaks);
            return;
        }
        Filter without = filter(with(leftOut, odd), breaks);
        if (odd < last) {
            Filter broken = filter(leftOut, with(breaks, odd));
            Filter withoutBefore = before >= 0 && !breaks.get(before) ? filter(with(leftOut, before), breaks) : null;
            // A break explains nearly anything, so it must do clearly better.
            double ofBreak = broken.misfit() + IMPLAUSIBLE / 2;
            if (withoutBefore != null && withoutBefore.misfit() < Math.min(ofBreak, without.misfit())) {
                leftOut.set(before);
                filter = withoutBefore;
                return;
            }
            if (ofBreak < without.misfit()) {
                breaks.set(odd);
                filter = broken;
                return;
            }
        }
        leftOut.set(odd);
        filter = without;
    }

    /** A crack's long first reading looks like a high rate, until the second shows that it was long from the start. */
    private boolean beganWithALargerFlaw(int before, int odd) {
        List<Trend.Point> points = series.trend().readings();
        return series.trend().scale().geometric()
                && before >= 0
                && leftOut.previousClearBit(before - 1) < 0
                && !breaks.get(before)
                && filter.surprise(1) < 0
                && points.get(odd).size() >= points.get(before).size();
    }

    /** The first reading that later ones bear out, though it has lost most of the damage seen before it; or -1. */
    public int vanishedAt() {
        List<Trend.Point> points = series.trend().readings();
        for (int at = breaks.nextSetBit(0); at >= 0; at = breaks.nextSetBit(at + 1)) {
            int before = leftOut.previousClearBit(at - 1);
            if (before >= 0
                    && points.get(at).size()
                            < (1 - VANISHED) * points.get(before).size()) {
                return at;
            }
        }
        return -1;
    }

    private static BitSet with(BitSet set, int index) {
        BitSet copy = (BitSet) set.clone();
        if (index >= 0) {
            copy.set(index);
        }
        return copy;
    }

    /** Whether none was sorted out, and none is even half way to it. */
    boolean undoubted() {
        for (int step = 0; step < filter.size(); step++) {
            if (!(filter.misfit(step) < (step == 0 ? IMPLAUSIBLE_FIRST : IMPLAUSIBLE) / 2)) {
                return false;
            }
        }
        return leftOut.isEmpty() && breaks.isEmpty();
    }

    public boolean leftOut(int reading) {
        return leftOut.get(reading);
    }

    /** Over the readings that were not left out. */
    Filter filter() {
        return filter;
    }

    /** If the latest reading was left out, the filter that believes it; else null. */
    @Nullable
    Filter believingLatest() {
        if (last < 0 || !leftOut.get(last)) {
            return null;
        }
        BitSet others = with(leftOut, -1);
        others.clear(last);
        return filter(others, with(breaks, last));
    }
}
