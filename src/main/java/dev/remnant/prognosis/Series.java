package dev.remnant.prognosis;

import dev.remnant.model.Trend;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;

/**
 * A trend made ready for the filter, in two measures that both run from 0 when new to 1 at the limit: the coordinate,
 * in which damage grows evenly with exposure, and the way, along which a part's rate wanders. The way is the size, or
 * for a crack its logarithm.
 */
public final class Series {
    /** Half the width, along the way, over which slopes are taken. */
    private static final double NEARBY = 0.005;

    /** A size as the filter sees it: its nominal coordinate, and those a little to either side. */
    private record Place(double size, double way, double x, double xBelow, double xAbove, double sizeWidth) {}

    /**
     * One reading, with the exposure since the one before.
     *
     * @param value the straightened coordinate, and {@code noise} its standard deviation
     * @param wayPerValue how much way a unit of the coordinate was since the reading before
     * @param sizePerValue likewise for the size
     */
    record Step(
            double exposure, double unmonitored, double value, double noise, double wayPerValue, double sizePerValue) {}

    private final Trend trend;
    private final double origin;
    private final double span;
    private final Place start;
    private final List<Place> places;

    // A fit asks for the same corners over and over.
    private List<Double> cornerSizes = List.of();
    private double[] corners = new double[0];

    public Series(Trend trend) {
        this.trend = trend;
        origin = trend.scale().coordinate(trend.startSize());
        span = trend.scale().coordinate(trend.limitSize()) - origin;
        start = place(trend.startSize());
        places = new ArrayList<>(trend.readings().size());
        trend.readings().forEach(point -> places.add(place(point.size())));
    }

    public Trend trend() {
        return trend;
    }

    /** Whether there is a way to go from new to the limit. */
    public boolean usable() {
        return span > 0 && Double.isFinite(span) && trend.limitSize() > trend.startSize() * (1 + 1e-9);
    }

    /** The exposure of a nominal life. */
    double span() {
        return span;
    }

    /** The nominal coordinate of a size, as a share of life. */
    public double share(double size) {
        return (trend.scale().coordinate(size) - origin) / span;
    }

    public double way(double size) {
        return trend.scale().geometric()
                ? Math.log(size / trend.startSize()) / Math.log(trend.limitSize() / trend.startSize())
                : (size - trend.startSize()) / (trend.limitSize() - trend.startSize());
    }

    public double sizeAt(double way) {
        return trend.scale().geometric()
                ? trend.startSize() * Math.pow(trend.limitSize() / trend.startSize(), way)
                : trend.startSize() + way * (trend.limitSize() - trend.startSize());
    }

    private Place place(double size) {
        double way = way(size);
        double below = sizeAt(way - NEARBY);
        double above = sizeAt(way + NEARBY);
        return new Place(size, way, share(size), share(below), share(above), above - below);
    }

    DoubleUnaryOperator straightener(Shape shape) {
        if (shape.steps().isEmpty()) {
            return DoubleUnaryOperator.identity();
        }
        List<Double> sizes = shape.steps().stream().map(Shape.Step::fromSize).toList();
        if (!sizes.equals(cornerSizes)) {
            cornerSizes = sizes;
            corners = sizes.stream().mapToDouble(this::share).toArray();
        }
        return shape.straightener(corners);
    }

    /** The readings but those to skip, whose exposure goes to the next one. */
    List<Step> steps(Scatter scatter, IntPredicate skip) {
        DoubleUnaryOperator straight = straightener(scatter.shape());
        List<Step> steps = new ArrayList<>(places.size());
        Place before = start;
        double exposure = 0;
        double unmonitored = 0;
        for (int i = 0; i < places.size(); i++) {
            Trend.Point point = trend.readings().get(i);
            exposure += point.exposure().total() / span;
            unmonitored += point.exposure().unmonitored() / span;
            if (skip.test(i)) {
                continue;
            }
            Place place = places.get(i);
            Place low = place.size < before.size ? place : before;
            Place high = place.size < before.size ? before : place;
            double values = Math.max(1e-12, straight.applyAsDouble(high.xAbove) - straight.applyAsDouble(low.xBelow));
            double slope =
                    (straight.applyAsDouble(place.xAbove) - straight.applyAsDouble(place.xBelow)) / place.sizeWidth;
            steps.add(new Step(
                    exposure,
                    unmonitored,
                    straight.applyAsDouble(place.x),
                    slope > 0
                            ? slope
                                    * (scatter.noise()
                                            + scatter.relativeNoise()
                                                    * point.reading().value())
                            : 0,
                    (high.way - low.way + 2 * NEARBY) / values,
                    (high.size - low.size + (low.sizeWidth + high.sizeWidth) / 2) / values));
            before = place;
            exposure = 0;
            unmonitored = 0;
        }
        return steps;
    }
}
