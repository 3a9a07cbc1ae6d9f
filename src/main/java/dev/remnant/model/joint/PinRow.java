package dev.remnant.model.joint;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/**
 * One column of pins between a metal lug and a composite, and how they share its force.
 *
 * @param metalStiffnessN modulus times the area of one column; likewise {@code compositeStiffnessN}
 * @param complianceMm3PerN a pin's compliance times its cross-section
 */
public record PinRow(
        int rows, double pitchMm, double metalStiffnessN, double compositeStiffnessN, double complianceMm3PerN) {
    public static final int MOST_ROWS = 200;

    public static double areaMm2(double diameterMm) {
        return Math.PI * diameterMm * diameterMm / 4;
    }

    /**
     * Each pin's share of the column's force, by the force method.
     *
     * <p>The force X(i) passed on after pin i obeys -C X(i-1) + (P1 + P2 + 2C) X(i) - C X(i+1) = P1, from X(0) = 0 to
     * X(rows) = 1. With constant coefficients that is solved by a constant and two hyperbolic sines, which unlike
     * elimination holds however stiff or soft the pins are.
     */
    public List<Double> shares(double diameterMm) {
        double metal = pitchMm / metalStiffnessN;
        double composite = pitchMm / compositeStiffnessN;
        double pin = complianceMm3PerN / areaMm2(diameterMm);
        double decay = Math.min(700, 2 * FastMath.asinh(Math.sqrt((metal + composite) / (4 * pin))));
        double steady = metal / (metal + composite);
        List<Double> shares = new ArrayList<>();
        double before = 0;
        for (int i = 1; i <= rows; i++) {
            double passed = steady * (1 - sinhRatio(rows - i, decay)) + (1 - steady) * sinhRatio(i, decay);
            shares.add(passed - before);
            before = passed;
        }
        return List.copyOf(shares);
    }

    /** sinh(i decay) / sinh(rows decay), without overflow. */
    private double sinhRatio(int i, double decay) {
        return decay == 0
                ? (double) i / rows
                : Math.exp((i - rows) * decay) * Math.expm1(-2 * i * decay) / Math.expm1(-2 * rows * decay);
    }

    /** The shear on the most loaded pin for each newton on the column. */
    public double shearMpaPerN(double diameterMm, double placementFactor) {
        return Collections.max(shares(diameterMm)) / placementFactor / areaMm2(diameterMm);
    }
}
