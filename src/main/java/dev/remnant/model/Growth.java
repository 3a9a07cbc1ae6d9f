package dev.remnant.model;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.jspecify.annotations.Nullable;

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
    private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(4, 0, 1);

    /** For some loads, the damage that they add, given the damage so far and the factor that thinning puts on stress. */
    @FunctionalInterface
    public interface Response {
        DoubleBinaryOperator to(Tally loads);
    }

    private final History history;
    private final boolean summable;
    private final Response response;
    private final double scale;
    private final double speed;

    /** @param scale the damage of a whole life, which errors are measured against */
    public Growth(History history, Loading loading, Response response, double scale) {
        this(history, loading.summable(), response, scale, 1);
    }

    private Growth(History history, boolean summable, Response response, double scale, double speed) {
        this.history = history;
        this.summable = summable;
        this.speed = speed;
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
                    ? reached + speed * stretch.exposure()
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
        return life(damage, limit, history.loads().forecast());
    }

    /**
     * The nominal growth between two places, for damage that is known to have gone from one value to another there.
     */
    public Trend.Exposure exposure(Position from, Position to, double fromDamage, double toDamage) {
        double length = Math.min(to.usage(), history.usage()) - from.usage();
        DoubleUnaryOperator damage =
                usage -> fromDamage + (length > 0 ? (toDamage - fromDamage) * (usage - from.usage()) / length : 0);
        double counted = exposure(history.loads().between(from, to, false), damage);
        double charged = history.loads().unmonitored(from, to) > 0
                ? exposure(history.loads().between(from, to, true), damage)
                : counted;
        return new Trend.Exposure(charged, Math.max(0, charged - counted));
    }

    private double exposure(List<Stretch> stretches, DoubleUnaryOperator damage) {
        double sum = 0;
        for (Stretch stretch : stretches) {
            if (summable) {
                sum += stretch.exposure();
            } else {
                DoubleBinaryOperator rate = response.to(stretch.tally());
                sum += stretch.times()
                        * GAUSS.integrate(share -> {
                            double usage = stretch.from() + share * (stretch.to() - stretch.from());
                            return rate.applyAsDouble(
                                    damage.applyAsDouble(usage),
                                    history.thinning().factor(usage));
                        });
            }
        }
        return sum;
    }

    /** The lives of parts whose damage was as given at {@code since}, and grows faster or slower than the nominal. */
    public Trend.Life lives(double damage, Position since, DoubleUnaryOperator limit) {
        double toGo = limit.applyAsDouble(history.thinning().factor(history.usage())) - damage;
        double spent = summable ? advance(0, since, Position.END, true) : Double.NaN;
        return (exposure, load) -> {
            Growth other = new Growth(history, summable, response, scale, toGo / exposure);
            double reached = summable ? damage + other.speed * spent : other.advance(damage, since, Position.END, true);
            return other.life(reached, limit, load);
        };
    }

    private double life(double damage, DoubleUnaryOperator limit, @Nullable Tally load) {
        Thinning thinning = history.thinning();
        double now = history.usage();
        double left = limit.applyAsDouble(thinning.factor(now)) - damage;
        if (left <= 0) {
            return 0;
        }
        if (load == null) {
            return Assessment.UNKNOWN;
        }
        if (summable) {
            return left / (speed * load.exposure());
        }
        DoubleBinaryOperator rate = response.to(load);
        double wornThrough = thinning.untilWornThrough(now);
        double passed = 0;
        double reached = damage;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double from = now + passed;
            double factor = thinning.factor(from);
            double steady = (limit.applyAsDouble(factor) - reached) / (speed * rate.applyAsDouble(reached, factor));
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
                (share, damage) -> speed * times * rate.applyAsDouble(damage, thinning.factor(from + share * length)),
                scale);
    }
}
