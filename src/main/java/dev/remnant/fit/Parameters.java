package dev.remnant.fit;

import dev.remnant.prognosis.Scatter;
import dev.remnant.prognosis.Series;
import dev.remnant.prognosis.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a fit varies, as one vector with a normal prior on each entry: the logarithms of the median rate and of six
 * scatters, then the changes in the logarithm of the rate from each step of the shape to the next.
 */
final class Parameters {
    private static final int FIXED = 7;

    /** The priors' standard deviations. Data that are too few to tell leave the scatters near their usual values. */
    private static final double[] DOUBTS = {5, 1, 1, 1, 1.5, 1, 1.5};

    /** Keeps every scatter within what a fleet file takes. */
    private static final double[] HIGHEST = {12, 0.75, 0.75, 0.6, 2, 4, 30};

    private static final double LOWEST = -12;

    private final double[] usual;
    private final double[] sizes;
    private final double[] widths;
    private final double shapeDoubt;

    /**
     * @param reference the series over whose way from new to the limit the steps are laid
     * @param shapeDoubt how far the logarithm of the rate is expected to wander from the law over that way
     */
    Parameters(Scatter usualScatter, double logRate, Series reference, int steps, double shapeDoubt, double noise) {
        usual = new double[FIXED + Math.max(0, steps - 1)];
        double[] scatters = {
            usualScatter.rate(),
            usualScatter.drift(),
            usualScatter.roughness(),
            usualScatter.initial(),
            usualScatter.driftSpan(),
            noise
        };
        usual[0] = logRate;
        for (int i = 0; i < scatters.length; i++) {
            usual[i + 1] = Math.log(scatters[i]);
        }
        sizes = IntStream.range(0, steps)
                .mapToDouble(i -> Figures.round(reference.sizeAt((double) i / steps)))
                .toArray();
        widths = IntStream.range(0, steps)
                .mapToDouble(i -> (i + 1 < steps ? reference.share(sizes[i + 1]) : 1) - reference.share(sizes[i]))
                .toArray();
        this.shapeDoubt = shapeDoubt;
    }

    int size() {
        return usual.length;
    }

    double usual(int index) {
        return usual[index];
    }

    double doubt(int index) {
        return index < FIXED ? DOUBTS[index] : shapeDoubt / Math.sqrt(sizes.length);
    }

    /** Where to start from: what another fit found, as far as that goes, but with this one's own crude rate if asked. */
    double[] start(double @Nullable [] other, boolean ownRate) {
        double[] start = usual.clone();
        if (other != null) {
            System.arraycopy(other, 0, start, 0, other.length == start.length ? start.length : FIXED);
            start[0] = ownRate ? usual[0] : start[0];
        }
        return start;
    }

    double bounded(int index, double value) {
        return Math.max(LOWEST, Math.min(index < FIXED ? HIGHEST[index] : 3, value));
    }

    Scatter scatter(double[] values) {
        return new Scatter(
                Math.exp(values[1]),
                Math.exp(values[2]),
                Math.exp(values[3]),
                Math.exp(values[4]),
                Math.max(1e-3, Math.exp(values[5])),
                Math.exp(values[6]),
                0,
                1,
                values[0],
                shape(values));
    }

    /** Scaled so that it leaves a new part's life as it is: that is the rate's job, which the nominal life shows. */
    private Shape shape(double[] values) {
        double[] factors = new double[sizes.length];
        double life = 0;
        for (int i = 0; i < factors.length; i++) {
            factors[i] = i == 0 ? 1 : factors[i - 1] * Math.exp(values[FIXED + i - 1]);
            life += widths[i] / factors[i];
        }
        List<Shape.Step> steps = new ArrayList<>();
        for (int i = 0; i < factors.length; i++) {
            steps.add(new Shape.Step(sizes[i], Math.max(1e-3, Math.min(1000, factors[i] * life))));
        }
        return new Shape(steps);
    }
}
