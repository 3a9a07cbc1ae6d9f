package dev.remnant.prognosis;

import dev.remnant.model.Trend;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sorts out readings that no scatter explains. One that the readings after it contradict is left out. One that they
 * bear out is a break, after which damage and rate are learned anew. The latest cannot be told either way yet.
 * Readings that are each plausible but all lie to one side show a turn: the work has changed, and the rate with it.
 */
public final class Screening {
    /** Five standard deviations, squared. */
    private static final double IMPLAUSIBLE = 25;

    /** Past so many it is the scatter that is wrong, not the readings. */
    private static final int MOST_VERDICTS = 6;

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
        for (int verdicts = 0; verdicts < MOST_VERDICTS; verdicts++) {
            int odd = firstImplausible();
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
        double most = ONE_SIDED;
        for (int from = 1; from < filter.size(); from++) {
            double sum = 0;
            for (int step = from; step < Math.min(filter.size(), from + LONGEST_RUN); step++) {
                sum += filter.surprise(step) / Math.sqrt(filter.spread(step));
                double deviations = Math.abs(sum) / Math.sqrt(step - from + 1.0);
                if (step > from && deviations > most) {
                    start = from;
                    most = deviations;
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
        return IntStream.rangeClosed(0, last).filter(i -> !without.get(i)).toArray();
    }

    private int firstImplausible() {
        int[] kept = kept(leftOut);
        boolean any = IntStream.range(0, kept.length).anyMatch(step -> filter.misfit(step) > IMPLAUSIBLE);
        for (int step = 0; step < kept.length; step++) {
            if (breaks.get(kept[step])) {
                continue;
            }
            // A wild reading drags the rate that the filter is linear about, so each is judged on those before it
            // alone.
            if (farPastTheLimit(kept, step)
                    || (any && upTo(kept[step]).misfit() - upTo(kept[step] - 1).misfit() > IMPLAUSIBLE)) {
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

    private static BitSet with(BitSet set, int index) {
        BitSet copy = (BitSet) set.clone();
        if (index >= 0) {
            copy.set(index);
        }
        return copy;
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
