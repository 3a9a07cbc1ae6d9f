package dev.remnant.prognosis;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * Simulated parts with a known truth, grown in small steps by their own formulas.
 *
 * @param rate the growth of the size for each unit of usage, given the size and the usage, for a nominal part
 * @param way how far a size is from new (0) to the limit (1)
 */
public record Simulated(DoubleBinaryOperator rate, DoubleUnaryOperator way, double start, double limit, Spread spread) {
    private static final int STEPS = 400;

    /** Standard deviations, as in a mechanism's scatter. */
    public record Spread(double rate, double drift, double driftSpan, double roughness, double initial) {}

    /** One part's size over its usage, up to and a little past its limit. */
    public record Truth(NavigableMap<Double, Double> sizes, double life) {
        public double sizeAt(double usage) {
            Map.Entry<Double, Double> before = sizes.floorEntry(usage);
            Map.Entry<Double, Double> after = sizes.higherEntry(usage);
            return after == null
                    ? before.getValue()
                    : before.getValue()
                            + (after.getValue() - before.getValue())
                                    * (usage - before.getKey())
                                    / (after.getKey() - before.getKey());
        }
    }

    public static Simulated wear(DoubleUnaryOperator rateAtDepth, double limit, Spread spread) {
        return new Simulated(
                (depth, usage) -> rateAtDepth.applyAsDouble(depth), depth -> depth / limit, 0, limit, spread);
    }

    /** Paris' law with a constant Y of 1.12, in mm, under 1000 cycles of 100 MPa for each unit of usage. */
    public static Simulated crack(double c, double m, double start, double limit, Spread spread) {
        return new Simulated(
                (length, usage) -> 1000 * 1000 * c * Math.pow(1.12 * 100 * Math.sqrt(Math.PI * length / 1000), m),
                length -> Math.log(length / start) / Math.log(limit / start),
                start,
                limit,
                spread);
    }

    /** The usage that a nominal part lasts. */
    public double nominalLife() {
        return new Simulated(rate, way, start, limit, new Spread(0, 0, 1, 0, 0))
                .grow(new Random(0))
                .life();
    }

    public Truth grow(Random random) {
        double lasting = spread.rate * random.nextGaussian();
        double drift = spread.drift * random.nextGaussian();
        double kept = Math.exp(-1.0 / STEPS / spread.driftSpan);
        double size = spread.initial == 0 ? start : aged(spread.initial * random.nextGaussian() * nominalLife());
        NavigableMap<Double, Double> sizes = new TreeMap<>(Map.of(0.0, size));
        double usage = 0;
        double life = Double.NaN;
        while (way.applyAsDouble(size) < 1.3) {
            double step = 1e-6
                    * (limit - start)
                    / (way.applyAsDouble(size + 1e-6 * (limit - start)) - way.applyAsDouble(size))
                    / STEPS;
            usage += step / (rate.applyAsDouble(size + step / 2, usage) * Math.exp(lasting + drift));
            size += step * (1 + spread.roughness * Math.sqrt(STEPS) * random.nextGaussian());
            drift = kept * drift + spread.drift * Math.sqrt(1 - kept * kept) * random.nextGaussian();
            sizes.put(usage, size);
            life = Double.isNaN(life) && size >= limit ? usage : life;
        }
        return new Truth(sizes, life);
    }

    /** The size of a nominal part after that much usage, or before. */
    private double aged(double usage) {
        double size = start;
        for (int i = 0; i < 50; i++) {
            size += rate.applyAsDouble(size, 0) * usage / 50;
        }
        return size;
    }
}
