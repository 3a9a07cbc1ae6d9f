package dev.remnant.model;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.FirstOrderIntegrator;
import org.apache.commons.math3.ode.nonstiff.DormandPrince54Integrator;
import org.apache.commons.math3.ode.nonstiff.MidpointIntegrator;
import org.apache.commons.math3.ode.sampling.StepHandler;
import org.apache.commons.math3.ode.sampling.StepInterpolator;

/** Integrates damage along one stretch of usage, whose share runs from 0 to 1. */
final class DamagePath implements FirstOrderDifferentialEquations {
    private static final double TOLERANCE = 1e-9;
    private static final int MOST_EVALUATIONS = 40_000;
    private static final int FIXED_STEPS = 4000;

    /** A whole life within this share of a stretch is as good as at once, and keeps the solver's norms finite. */
    private static final double QUICKEST = 1e-60;

    /** Where the path ended: at the limit, or at the end of the stretch. */
    record Stop(boolean atLimit, double share, double damage) {}

    private final DoubleBinaryOperator slope;
    private final double scale;

    /** @param slope the damage for each share of the stretch, given the share and the damage */
    DamagePath(DoubleBinaryOperator slope, double scale) {
        this.slope = slope;
        this.scale = scale;
    }

    double end(double damage) {
        return until(damage, share -> Double.POSITIVE_INFINITY).damage();
    }

    Stop until(double damage, DoubleUnaryOperator limit) {
        DormandPrince54Integrator adaptive = new DormandPrince54Integrator(1e-13, 0.25, TOLERANCE * scale, TOLERANCE);
        adaptive.setInitialStepSize(0.125);
        adaptive.setMaxEvaluations(MOST_EVALUATIONS);
        try {
            return run(adaptive, damage, limit);
        } catch (MathIllegalArgumentException | MathIllegalStateException tooSteep) {
            // A jump in the rate can be too sharp for any adaptive step; fixed ones always arrive.
            return run(new MidpointIntegrator(1.0 / FIXED_STEPS), damage, limit);
        }
    }

    private Stop run(FirstOrderIntegrator integrator, double damage, DoubleUnaryOperator limit) {
        integrator.addStepHandler(new StepHandler() {
            @Override
            public void init(double from, double[] state, double to) {}

            @Override
            public void handleStep(StepInterpolator step, boolean last) {
                DoubleUnaryOperator excess = share -> {
                    step.setInterpolatedTime(share);
                    return (step.getInterpolatedState()[0] - limit.applyAsDouble(share)) / scale;
                };
                double from = step.getPreviousTime();
                double to = step.getCurrentTime();
                if (excess.applyAsDouble(to) >= 0) {
                    throw new Arrived(
                            excess.applyAsDouble(from) >= 0
                                    ? from
                                    : new BrentSolver(1e-12, 1e-15, 0).solve(5000, excess::applyAsDouble, from, to));
                }
            }
        });
        double[] state = {damage};
        try {
            integrator.integrate(this, 0, state, 1, state);
            return new Stop(false, 1, Math.max(damage, state[0]));
        } catch (Arrived arrived) {
            return new Stop(true, arrived.share, limit.applyAsDouble(arrived.share));
        }
    }

    @Override
    public int getDimension() {
        return 1;
    }

    @Override
    public void computeDerivatives(double share, double[] state, double[] derivative) {
        derivative[0] = Math.min(scale / QUICKEST, slope.applyAsDouble(share, state[0]));
    }

    /** Ends the integration, which a step handler has no other way to do. */
    private static final class Arrived extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final double share;

        Arrived(double share) {
            super(null, null, false, false);
            this.share = share;
        }
    }
}
