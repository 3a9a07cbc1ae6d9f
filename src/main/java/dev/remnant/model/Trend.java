package dev.remnant.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A mechanism's damage in the one form that the uncertainty of every model is worked out from: a size, which has a
 * coordinate that nominally grows by just the exposure.
 *
 * @param startUsage where the size was last taken to be {@code startSize}
 * @param readings those since then, in the order they were taken
 * @param since what has happened since the last of them, or since the start
 * @param sinceUsage the usage that this took
 */
public record Trend(
        Scale scale,
        double startUsage,
        double startSize,
        double limitSize,
        List<Point> readings,
        Exposure since,
        double sinceUsage,
        Life life) {

    /** The same with other readings, for a fit. */
    public Trend with(List<Point> others) {
        return new Trend(scale, startUsage, startSize, limitSize, others, since, sinceUsage, life);
    }

    /** How a size relates to its coordinate. By default they are the same. */
    public interface Scale {
        /** What the size is called, as in "crack length". */
        String name();

        /** Empty for a pure number. */
        String unit();

        default double coordinate(double size) {
            return size;
        }

        /** The inverse of {@link #coordinate}. */
        default double size(double coordinate) {
            return coordinate;
        }

        /** Whether like steps of the damage are like ratios of its size, as for a crack, rather than like differences. */
        default boolean geometric() {
            return false;
        }
    }

    /** A size that is its own coordinate. */
    public record Linear(String name, String unit) implements Scale {}

    /** Nominal growth of the coordinate, and how much of that was charged for usage that no gauge watched. */
    public record Exposure(double total, double unmonitored) {}

    /** A reading, the size that it gives, and the exposure since the one before. */
    public record Point(Observation reading, double size, Exposure exposure) {}

    @FunctionalInterface
    public interface Life {
        /**
         * The usage that remains, if life ends that much exposure after the last reading.
         *
         * @param load of each further unit of usage; null for a mechanism that has none
         */
        double given(double exposure, @Nullable Tally load);
    }
}
