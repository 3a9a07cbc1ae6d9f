package dev.remnant.model;

import dev.remnant.config.Setting;
import dev.remnant.signal.Cycle;
import dev.remnant.signal.Spectrum;
import dev.remnant.text.Words;
import dev.remnant.units.Clock;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Miner's rule, for any model whose {@link CycleLaw} gives the damage of a cycle: the sum runs up to a limit. */
public record MinerSum(Loading loading, double limit) {

    /** The coefficient of variation of the sum at failure, by the JCSS Probabilistic Model Code. */
    private static final double VARIATION = 0.3;

    /** For a curve of that slope, which is either a median one or a code's design curve. */
    public static Traits traits(double slope, boolean designCurve) {
        return new Traits(Traits.ofPowerLaw(VARIATION, slope), designCurve, null);
    }

    public static MinerSum read(Setting parameters, Clock clock, String unit, CycleLaw law) {
        return new MinerSum(
                Loading.read(parameters.get("load"), clock, unit, law),
                parameters.get("damage_limit").betweenOr(1e-6, 1000, 1));
    }

    /** The result with its {@code damage} value. The model adds its own values, and its own sentences by {@code remark}. */
    public Assessment assess(History history, Supplier<String> remark) {
        Growth growth = new Growth(history, loading, this::response, limit);
        Position start = history.loads().start();
        double damage = growth.advance(0, start, Position.END, false);
        double charged = history.loads().unmonitored(start, Position.END) > 0
                ? growth.advance(0, start, Position.END, true)
                : damage;
        double life = growth.life(charged, factor -> limit);
        Assessment result = new Assessment(
                charged / limit,
                life,
                () -> Phrases.life(history, life, "the sum of fatigue damage reaches " + Words.number(limit))
                        + " It stands at " + Words.number(damage) + " after "
                        + Words.number(history.loads().counted().count()) + " cycles. "
                        + Phrases.load(history, loading, start) + remark.get());
        result.value("damage", damage);
        result.trend(() -> new Trend(
                new Trend.Linear("fatigue damage", ""),
                0,
                0,
                limit,
                List.of(),
                new Trend.Exposure(charged, Math.max(0, charged - damage)),
                history.usage(),
                growth.lives(0, start, factor -> limit)));
        return result;
    }

    /**
     * What thinning adds comes from the spectrum, on top of the exact sum for the new section. The ratio of the two
     * makes good what averaging within a class loses.
     */
    private DoubleBinaryOperator response(Tally loads) {
        Spectrum spectrum = Objects.requireNonNull(loads.spectrum());
        Cycle[] cycles =
                IntStream.range(0, spectrum.size()).mapToObj(spectrum::cycle).toArray(Cycle[]::new);
        DoubleUnaryOperator classed = factor -> {
            double sum = 0;
            for (int i = 0; i < cycles.length; i++) {
                double each = loading.law()
                        .exposure(factor * cycles[i].range(), factor * cycles[i].mean(), cycles[i].contact());
                sum += spectrum.count(i) * Math.min(CycleLaw.MOST_EXPOSURE, each);
            }
            return sum;
        };
        double whenNew = classed.applyAsDouble(1);
        double ratio = whenNew > 0 ? Math.max(1, Math.min(1.25, loads.exposure() / whenNew)) : 1;
        return (damage, factor) -> loads.exposure() + ratio * Math.max(0, classed.applyAsDouble(factor) - whenNew);
    }
}
