package dev.remnant.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is usual for a mechanism before any data says otherwise, and what {@code fit} may change.
 *
 * @param rateScatter the standard deviation, from part to part, of the logarithm of the rate of damage
 * @param designValues whether the parameters already lie on the safe side, so that the nominal life is the p05
 * @param readings null for a mechanism that takes none
 */
public record Traits(
        double rateScatter, boolean designValues, @Nullable Readings readings) {
    /** The scatter of a stress model, by the JCSS Probabilistic Model Code. A power law multiplies it by its slope. */
    private static final double STRESS_SCATTER = 0.1;

    /**
     * What is usual for the readings of a mechanism.
     *
     * @param unit of the size
     * @param noise a reading's standard deviation: in that unit, plus {@code relativeNoise} of the reading
     * @param initialScatter of the size when new, as a share of life
     * @param rateKey the path to the parameter that the rate of damage is in proportion to
     * @param exponentKey the path to the one that shapes the growth; empty if there is none
     */
    public record Readings(
            String unit,
            double noise,
            double relativeNoise,
            double initialScatter,
            List<String> rateKey,
            List<String> exponentKey) {}

    /** The standard deviation of the logarithm of a lognormal with that coefficient of variation. */
    public static double logScatter(double variation) {
        return Math.sqrt(Math.log1p(variation * variation));
    }

    /** The scatter of a power law in the stress, whose constant has that coefficient of variation. */
    public static double ofPowerLaw(double variation, double slope) {
        return Math.hypot(logScatter(variation), slope * STRESS_SCATTER);
    }
}
