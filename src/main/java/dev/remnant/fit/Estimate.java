package dev.remnant.fit;

import dev.remnant.prognosis.Filter;
import dev.remnant.prognosis.Scatter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The most probable parameters, by Fisher scoring on the filter's own likelihood: each reading is normal about what
 * those before it led to expect. A part that has not failed counts like any other, with the readings that it has.
 *
 * @param deviance -2 log of likelihood times prior
 * @param evidence -2 log of the likelihood averaged over the prior (Laplace), which compares fits of different size
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Estimate(Parameters parameters, double[] values, double deviance, double evidence) {
    private static final int MOST_ROUNDS = 40;
    private static final int MOST_HALVINGS = 6;
    private static final double NUDGE = 1e-4;
    private static final double LONGEST_STEP = 1.5;

    /** A gain in deviance under this says nothing. */
    private static final double SETTLED = 0.05;

    Scatter scatter() {
        return parameters.scatter(values);
    }

    static Estimate find(List<Sample> samples, Parameters parameters, double[] start) {
        double[] values = start.clone();
        Residuals at = new Residuals(samples, parameters, values);
        double logDeterminant = 0;
        for (int round = 0; round < MOST_ROUNDS && Double.isFinite(at.deviance); round++) {
            double[] gradient = new double[values.length];
            CholeskyDecomposition information = information(samples, parameters, values, at, gradient);
            if (information == null) {
                break;
            }
            RealMatrix root = information.getL();
            logDeterminant = IntStream.range(0, values.length)
                    .mapToDouble(i -> 2 * Math.log(root.getEntry(i, i) * parameters.doubt(i)))
                    .sum();
            double[] step = information
                    .getSolver()
                    .solve(new ArrayRealVector(gradient, false))
                    .toArray();
            double length = Math.min(
                    1, LONGEST_STEP / Arrays.stream(step).map(Math::abs).max().orElse(0));
            double before = at.deviance;
            for (int halvings = 0; halvings < MOST_HALVINGS && at.deviance == before; halvings++, length /= 2) {
                double[] tried = values.clone();
                for (int i = 0; i < tried.length; i++) {
                    tried[i] = parameters.bounded(i, values[i] - length * step[i]);
                }
                Residuals there = new Residuals(samples, parameters, tried);
                if (there.deviance < before) {
                    values = tried;
                    at = there;
                }
            }
            if (before - at.deviance < SETTLED) {
                break;
            }
        }
        return new Estimate(parameters, values, at.deviance, at.deviance + logDeterminant);
    }

    /** The expected second derivative of half the deviance, or null if it overflowed; fills in the first. */
    private static @Nullable CholeskyDecomposition information(
            List<Sample> samples, Parameters parameters, double[] values, Residuals at, double[] gradient) {
        int size = values.length;
        int readings = at.surprises.length;
        double[][] slopes = new double[size][2 * readings];
        for (int i = 0; i < size; i++) {
            double[] nudged = values.clone();
            nudged[i] += NUDGE;
            Residuals there = new Residuals(samples, parameters, nudged);
            gradient[i] = (values[i] - parameters.usual(i)) / Math.pow(parameters.doubt(i), 2);
            for (int j = 0; j < readings; j++) {
                double deviation = Math.sqrt(at.spreads[j]);
                double ofSurprise = (there.surprises[j] - at.surprises[j]) / deviation / NUDGE;
                double ofSpread = Math.log(there.spreads[j] / at.spreads[j]) / NUDGE;
                double standard = at.surprises[j] / deviation;
                gradient[i] += standard * ofSurprise + (1 - standard * standard) * ofSpread / 2;
                slopes[i][2 * j] = ofSurprise;
                slopes[i][2 * j + 1] = ofSpread / Math.sqrt(2);
            }
        }
        double[][] matrix = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int k = 0; k <= i; k++) {
                double sum = 0;
                for (int j = 0; j < 2 * readings; j++) {
                    sum += slopes[i][j] * slopes[k][j];
                }
                matrix[i][k] = sum;
                matrix[k][i] = sum;
            }
            // The small excess keeps rounding from making the matrix singular.
            matrix[i][i] = matrix[i][i] * (1 + 1e-9) + 1 / Math.pow(parameters.doubt(i), 2);
            if (!Double.isFinite(matrix[i][i] + gradient[i])) {
                return null;
            }
        }
        return new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false), 1e-15, 0);
    }

    /** Every reading's surprise and its variance, under one set of parameters. */
    private static final class Residuals {
        final double[] surprises;
        final double[] spreads;
        final double deviance;

        Residuals(List<Sample> samples, Parameters parameters, double[] values) {
            Scatter scatter = parameters.scatter(values);
            List<Filter> filters =
                    samples.stream().map(sample -> sample.filter(scatter)).toList();
            surprises = new double[filters.stream().mapToInt(Filter::size).sum()];
            spreads = new double[surprises.length];
            double sum = 0;
            int at = 0;
            for (Filter filter : filters) {
                for (int step = 0; step < filter.size(); step++, at++) {
                    surprises[at] = filter.surprise(step);
                    spreads[at] = filter.spread(step);
                    sum += filter.misfit(step) + Math.log(spreads[at]);
                }
            }
            for (int i = 0; i < values.length; i++) {
                sum += Math.pow((values[i] - parameters.usual(i)) / parameters.doubt(i), 2);
            }
            deviance = Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
        }
    }
}
