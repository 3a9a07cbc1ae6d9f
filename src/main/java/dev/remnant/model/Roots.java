package dev.remnant.model;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Solves the models' equations. */
public final class Roots {
    private Roots() {}

    /** Where a rising function reaches a value, or the nearer end if it does not do so between them. */
    public static double where(DoubleUnaryOperator rising, double value, double low, double high) {
        double atLow = high - low > 4 * Math.ulp(high) ? rising.applyAsDouble(low) : value;
        if (!(atLow < value)) {
            return low;
        }
        double atHigh = rising.applyAsDouble(high);
        if (!(atHigh > value)) {
            return high;
        }
        // The solver multiplies function values to compare their signs, which tiny or huge ones do not survive.
        double size = Math.min(Double.MAX_VALUE, atHigh - atLow);
        return new BrentSolver(1e-14, (high - low) * 1e-18, 0)
                .solve(10_000, x -> Math.min(1, (rising.applyAsDouble(x) - value) / size), low, high);
    }
}
