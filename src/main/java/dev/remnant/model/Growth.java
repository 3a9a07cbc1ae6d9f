package dev.remnant.model;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * Damage driven by a part's loads, in a coordinate in which it grows about in proportion to them.
 *
 * <p>Where it grows exactly so, everything is a sum and a quotient. Otherwise (a thinning section, a crack's threshold)
 * its rate is integrated over usage, so the cost does not depend on the number of cycles.
 */
public final class Growth {
    /** Each round of a forecast looks this many times as far as the present rate would need. */
    private static final double LOOK_AHEAD = 8;

    private static final int MOST_ROUNDS = 40;

    /** For some loads, the damage that they add, given the damage so far and the factor that thinning puts on stress. */
    @FunctionalInterface
    public interface Response {
        DoubleBinaryOperator to(Tally loads);
    }

    private final History history;
    private final boolean summable;
    private final Response response;
    private final double scale;

    /** @param scale the damage of a whole life, which errors are measured against */
    public Growth(History history, Loading loading, Response response, double scale) {
        this.history = history;
        this.summable = loading.summable();
        this.response = response;
        this.scale = scale;
    }

    /**
     * The damage at {@code to}, given that at {@code from}.
     *
     * @param charged whether unmonitored usage counts
     */
    public double advance(double damage, Position from, Position to, boolean charged) {
        double reached = damage;
        for (Stretch stretch : history.loads().between(from, to, charged)) {
            reached = summable
                    ? reached + stretch.exposure()
                    : path(stretch.tally(), stretch.times(), stretch.from(), stretch.to() - stretch.from())
                            .end(reached);
        }
        return reached;
    }

    /**
     * The usage until the damage reaches its limit under the forecast load.
     *
     * @param limit for each factor that thinning puts on stress, the damage at which life ends
     */
    public double life(double damage, DoubleUnaryOperator limit) {
        Thinning thinning = history.thinning();
        double now = history.usage();
        double left = limit.applyAsDouble(thinning.factor(now)) - damage;
        Tally load = history.loads().forecast();
        if (left <= 0) {
            return 0;
        }
        if (load == null) {
            return Assessment.UNKNOWN;
        }
        if (summable) {
            return left / load.exposure();
        }
        DoubleBinaryOperator rate = response.to(load);
        double wornThrough = thinning.untilWornThrough(now);
        double passed = 0;
        double reached = damage;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double from = now + passed;
            double factor = thinning.factor(from);
            double steady = (limit.applyAsDouble(factor) - reached) / rate.applyAsDouble(reached, factor);
            double length = Math.min(LOOK_AHEAD * steady, wornThrough - passed);
            if (!(length < 1e100)) {
                return Assessment.UNLIMITED;
            }
            DamagePath.Stop stop = path(load, length, from, length)
                    .until(reached, share -> limit.applyAsDouble(thinning.factor(from + share * length)));
            if (stop.atLimit()) {
                return passed + stop.share() * length;
            }
            if (length >= wornThrough - passed) {
                return stop.damage() > damage || load.exposure() > 0 ? wornThrough : Assessment.UNLIMITED;
            }
            passed += length;
            reached = stop.damage();
        }
        return passed;
    }

    private DamagePath path(Tally load, double times, double from, double length) {
        DoubleBinaryOperator rate = response.to(load);
        Thinning thinning = history.thinning();
        return new DamagePath(
                (share, damage) -> times * rate.applyAsDouble(damage, thinning.factor(from + share * length)), scale);
    }
}
