package dev.remnant.prognosis;

import java.util.List;
import java.util.function.IntPredicate;

/**
 * Runs a {@link Belief} through a part's readings. The rate is lognormal, so the run is repeated, each time linear
 * about the rate that the one before found (an iterated extended Kalman filter).
 */
public final class Filter {
    /** The load of usage that no gauge watched is taken to be known to within this share. */
    static final double UNMONITORED_SCATTER = 0.5;

    private static final int LEAST_RUNS = 2;
    private static final int MOST_RUNS = 10;
    private static final double SETTLED = 0.02;
    private static final double FURTHEST_LOG_RATE = 12;

    private final Scatter scatter;
    private final List<Series.Step> steps;
    private final IntPredicate breaks;
    private final IntPredicate turns;
    private final double[] surprises;
    private final double[] spreads;
    private double logRate;
    private Belief belief;

    /** Over all of a series' readings but those to skip, in a fixed number of runs, so that a fit sees no jumps. */
    public Filter(Series series, Scatter scatter, IntPredicate skip) {
        this(series.steps(scatter, skip), scatter, step -> false, step -> false, LEAST_RUNS);
    }

    /** At each of the {@code breaks}, damage and rate may have jumped by any amount; just before each of the {@code turns}, the rate alone. */
    Filter(List<Series.Step> steps, Scatter scatter, IntPredicate breaks, IntPredicate turns) {
        this(steps, scatter, breaks, turns, MOST_RUNS);
    }

    private Filter(List<Series.Step> steps, Scatter scatter, IntPredicate breaks, IntPredicate turns, int mostRuns) {
        this.turns = turns;
        this.scatter = scatter;
        this.steps = steps;
        this.breaks = breaks;
        surprises = new double[steps.size()];
        spreads = new double[steps.size()];
        logRate = firstGuess();
        belief = new Belief(scatter, logRate);
        for (int run = 1; !steps.isEmpty(); run++) {
            double off = run();
            if (run == mostRuns || (run >= LEAST_RUNS && Math.abs(off) < SETTLED)) {
                break;
            }
            logRate = Math.max(
                    -FURTHEST_LOG_RATE,
                    Math.min(FURTHEST_LOG_RATE, logRate + Math.max(-1, Math.log1p(Math.max(-0.9, off)))));
        }
    }

    /** The mean rate so far, drawn towards the fleet's as far as noise leaves it in doubt. */
    private double firstGuess() {
        double exposure = 0;
        for (Series.Step step : steps) {
            exposure += step.exposure();
        }
        double prior = Belief.square(scatter.rate()) + Belief.square(scatter.drift());
        if (!(exposure > 0) || prior == 0 || !(steps.get(steps.size() - 1).value() > 0)) {
            return scatter.median();
        }
        Series.Step last = steps.get(steps.size() - 1);
        double doubt = (Belief.square(last.noise()) + Belief.square(scatter.initial())) / Belief.square(last.value());
        double seen = Math.max(-FURTHEST_LOG_RATE, Math.min(FURTHEST_LOG_RATE, Math.log(last.value() / exposure)));
        return scatter.median() + prior / (prior + doubt) * (seen - scatter.median());
    }

    /** Returns by what share the part's rate turned out to be over the one assumed. */
    private double run() {
        belief = new Belief(scatter, logRate);
        double rate = Math.exp(logRate);
        double travelled = 0;
        for (int i = 0; i < steps.size(); i++) {
            Series.Step step = steps.get(i);
            double growth = rate * step.exposure();
            double way = growth * step.wayPerValue();
            travelled += way;
            belief.bb += turns.test(i) ? 1 : 0;
            belief.advance(
                    growth,
                    way,
                    Belief.square(scatter.roughness()) * growth / step.wayPerValue()
                            + Belief.square(UNMONITORED_SCATTER * rate * step.unmonitored()));
            double surprise = step.value() - belief.z;
            if (breaks.test(i)) {
                // Part of a jump is laid to the rate, and the readings after it decide.
                belief.zz += surprise * surprise + growth * growth;
                belief.zb += growth;
                belief.bb += 1;
            }
            surprises[i] = surprise * step.sizePerValue();
            spreads[i] = belief.spread(step.noise()) * Belief.square(step.sizePerValue());
            belief.observe(step.value(), step.noise());
        }
        return belief.b + belief.d * belief.lasting(travelled);
    }

    public int size() {
        return steps.size();
    }

    /** How far a reading lay over what those before it led to expect, in the size's unit. */
    public double surprise(int step) {
        return surprises[step];
    }

    /** The variance of {@link #surprise}. */
    public double spread(int step) {
        return spreads[step];
    }

    /** The square of a reading's surprise, in standard deviations. */
    public double misfit(int step) {
        return surprises[step] * surprises[step] / spreads[step];
    }

    double misfit() {
        double sum = 0;
        for (int i = 0; i < surprises.length; i++) {
            sum += misfit(i);
        }
        return sum;
    }

    double logRate() {
        return logRate;
    }

    /** As of the last reading. */
    Belief belief() {
        return belief;
    }
}
