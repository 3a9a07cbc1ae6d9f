package dev.remnant.model.crack;

import dev.remnant.model.Power;
import dev.remnant.model.Roots;
import dev.remnant.model.Trend;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * The coordinate in which a crack grows by exactly the exposure of its loads: the integral of da / (c k(a)^m).
 *
 * <p>It is tabulated once, on lengths in geometric steps, and finished by Gauss-Legendre within a step. It is zero at
 * the end length and negative before, since short cracks hold nearly all of the integral, and counted from them it
 * would have no digits left for long ones.
 */
final class CrackIntegral implements Trend.Scale {
    private static final double STEP = 1.06;
    private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(4, 0, 1);

    private final Geometry geometry;
    private final GrowthLaw law;
    private final double[] lengthsMm;
    private final double[] coordinates;
    private final double[] intensities;
    /** The growth for one unit of exposure. */
    private final double[] growthsMm;

    CrackIntegral(Geometry geometry, GrowthLaw law, double shortestMm, double endMm) {
        this.geometry = geometry;
        this.law = law;
        lengthsMm = DoubleStream.concat(
                        DoubleStream.iterate(endMm, length -> length > shortestMm / STEP, length -> length / STEP),
                        geometry.cornersMm().stream()
                                .mapToDouble(Double::doubleValue)
                                .filter(corner -> corner > shortestMm && corner < endMm))
                .sorted()
                .distinct()
                .toArray();
        intensities = Arrays.stream(lengthsMm).map(geometry::intensity).toArray();
        growthsMm = Arrays.stream(intensities)
                .map(k -> Math.min(Double.MAX_VALUE, 1000 * law.c() * Math.pow(k, law.m())))
                .toArray();
        coordinates = new double[lengthsMm.length];
        for (int i = lengthsMm.length - 2; i >= 0; i--) {
            coordinates[i] = coordinates[i + 1] - integral(lengthsMm[i], lengthsMm[i + 1]);
        }
    }

    private double integral(double fromMm, double toMm) {
        double width = toMm - fromMm;
        return width
                / (1000 * law.c())
                * GAUSS.integrate(share -> Power.of(
                        1 / geometry.intensity(Math.min(geometry.limitMm(), fromMm + share * width)), law.m()));
    }

    /** Whether the numbers stayed within what a double can hold. */
    boolean computable() {
        return coordinates[0] > -1e150 && coordinates[coordinates.length - 2] < -1e-150;
    }

    double endMm() {
        return lengthsMm[lengthsMm.length - 1];
    }

    @Override
    public String name() {
        return "crack length";
    }

    @Override
    public String unit() {
        return "mm";
    }

    @Override
    public double size(double coordinate) {
        return lengthMm(coordinate);
    }

    @Override
    public boolean geometric() {
        return true;
    }

    /** Past the end it goes on roughly, so that the reading which finds a part failed still tells of its rate. */
    @Override
    public double coordinate(double lengthMm) {
        if (lengthMm > endMm()) {
            return integral(endMm(), lengthMm);
        }
        double length = Math.max(lengthsMm[0], lengthMm);
        int next = next(lengthsMm, length);
        return coordinates[next] - integral(length, lengthsMm[next]);
    }

    double lengthMm(double coordinate) {
        int next = next(coordinates, coordinate);
        return Roots.where(this::coordinate, coordinate, lengthsMm[next - 1], lengthsMm[next]);
    }

    /**
     * Close to {@link #lengthMm}, at a small part of its cost, for a solver's many calls: the cubic that has the right
     * length and growth at both ends of the step.
     */
    double nearLengthMm(double coordinate) {
        int next = next(coordinates, coordinate);
        double low = lengthsMm[next - 1];
        double rise = lengthsMm[next] - low;
        double width = coordinates[next] - coordinates[next - 1];
        double t = width > 0 ? Math.max(0, Math.min(1, (coordinate - coordinates[next - 1]) / width)) : 1;
        // Slopes of up to three times the mean one keep a cubic rising.
        double first = Math.min(3 * rise, width * growthsMm[next - 1]);
        double last = Math.min(3 * rise, width * growthsMm[next]);
        return low + t * (first + t * (3 * rise - 2 * first - last + t * (first + last - 2 * rise)));
    }

    /** The first length from {@code fromMm} on where K for 1 MPa reaches the value, or else the end. */
    double firstReaching(double intensity, double fromMm) {
        int next = next(lengthsMm, fromMm);
        if (geometry.intensity(Math.min(fromMm, endMm())) >= intensity) {
            // Already past it: the length to report is where it was passed.
            while (next > 1 && intensities[next - 1] >= intensity) {
                next--;
            }
            return Roots.where(geometry::intensity, intensity, lengthsMm[next - 1], Math.min(fromMm, lengthsMm[next]));
        }
        for (; next < lengthsMm.length; next++) {
            if (intensities[next] >= intensity) {
                return Roots.where(
                        geometry::intensity, intensity, Math.max(fromMm, lengthsMm[next - 1]), lengthsMm[next]);
            }
        }
        return endMm();
    }

    /** The index of the node that ends the step which holds the value. */
    private static int next(double[] nodes, double value) {
        int found = Arrays.binarySearch(nodes, value);
        return Math.max(1, Math.min(nodes.length - 1, found >= 0 ? found : -found - 1));
    }
}
