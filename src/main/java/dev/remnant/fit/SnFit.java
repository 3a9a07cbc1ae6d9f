package dev.remnant.fit;

import dev.remnant.model.MinerSum;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * A median S-N line through fatigue tests, by maximum likelihood with lognormal lives. A run-out counts as a life of
 * at least its cycles; leaving it out, or taking it for a failure, would make the line too steep.
 *
 * @param rangeMpa the range at {@link #CYCLES}
 * @param logScatter the standard deviation of the natural logarithm of life
 */
public record SnFit(double rangeMpa, double slope, double logScatter, int failures, int runouts) {
    public static final double CYCLES = 2e6;

    private static final int LEAST_FAILURES = 3;
    private static final int ENOUGH_FAILURES = 10;
    private static final double LEAST_SCATTER = 1e-3;

    public record Specimen(double rangeMpa, double cycles, boolean runout) {}

    public static SnFit of(List<Specimen> specimens) {
        List<Specimen> broken = specimens.stream().filter(each -> !each.runout).toList();
        if (broken.size() < LEAST_FAILURES
                || broken.stream().map(Specimen::rangeMpa).distinct().count() < 2) {
            throw new BadInput("the data are too few: a curve needs at least " + LEAST_FAILURES
                    + " failures, at 2 or more ranges");
        }
        double centre = broken.stream()
                .mapToDouble(each -> Math.log(each.rangeMpa))
                .average()
                .orElseThrow();
        SimpleRegression line = new SimpleRegression();
        broken.forEach(each -> line.addData(Math.log(each.rangeMpa) - centre, Math.log(each.cycles)));
        double[] start = {
            line.getIntercept(), -line.getSlope(), Math.log(Math.max(0.05, Math.sqrt(line.getMeanSquareError())))
        };
        double[] best = new SimplexOptimizer(1e-13, 1e-13)
                .optimize(
                        new MaxEval(100_000),
                        new ObjectiveFunction(values -> logLikelihood(specimens, centre, values)),
                        GoalType.MAXIMIZE,
                        new InitialGuess(start),
                        new NelderMeadSimplex(3, 0.3))
                .getPoint();
        if (!(best[1] >= 1 && best[1] <= 50)) {
            throw new BadInput("the tests give a slope of " + Words.number(best[1])
                    + ", which no S-N curve has; check the columns, and test over a wider span of ranges");
        }
        // Two of the failures went into placing the line, and say nothing of the scatter about it.
        double scatter = Math.max(LEAST_SCATTER, Math.exp(best[2])) * Math.sqrt(broken.size() / (broken.size() - 2.0));
        return new SnFit(
                Math.exp(centre + (best[0] - Math.log(CYCLES)) / best[1]),
                best[1],
                scatter,
                broken.size(),
                specimens.size() - broken.size());
    }

    private static double logLikelihood(List<Specimen> specimens, double centre, double[] values) {
        double scatter = Math.max(LEAST_SCATTER, Math.exp(values[2]));
        double sum = 0;
        for (Specimen specimen : specimens) {
            double z = (Math.log(specimen.cycles) - values[0] + values[1] * (Math.log(specimen.rangeMpa) - centre))
                    / scatter;
            if (!specimen.runout) {
                sum -= z * z / 2 + Math.log(scatter);
            } else {
                // Far out the tail underflows, and its leading term serves.
                sum += z < 30
                        ? Math.log(Erf.erfc(z / Math.sqrt(2)) / 2)
                        : -z * z / 2 - Math.log(z * Math.sqrt(2 * Math.PI));
            }
        }
        return sum;
    }

    /** The value of {@code curve} in a fleet file. */
    public String curve() {
        return "{range: " + Figures.text(rangeMpa, 4) + " MPa, cycles: " + Figures.text(CYCLES, 4) + ", slope: "
                + Figures.text(slope, 4) + "}";
    }

    /** The value of {@code scatter}: that of the tests, with the usual doubt about Miner's rule and the stress on top. */
    public String scatter() {
        return "{rate: "
                + Figures.variation(
                        Math.hypot(logScatter, MinerSum.traits(slope, false).rateScatter())) + "}";
    }

    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        notes.add("The median curve has one slope and no knee. Failures: " + failures + "; run-outs: " + runouts
                + "; standard deviation of log10 N: " + Words.number(logScatter / Math.log(10)) + ".");
        if (failures < ENOUGH_FAILURES) {
            notes.add(
                    "The data are too few for a sure fit; " + ENOUGH_FAILURES + " failures are the least to rely on.");
        }
        return notes;
    }
}
