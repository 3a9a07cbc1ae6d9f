package dev.remnant.fit;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * How good some forecasts were. Errors and the width are shares of the true remaining life; NaN is no value.
 *
 * @param forecasts how many had numbers; {@code missing} had none, and count as neither held nor accurate
 * @param error the mean of |p50 - true| / true
 * @param held the share for which the truth lay from p05 to p95
 * @param width the median of p95 - p05
 * @param accurate the share whose p50 lay within {@link #ALPHA} of the truth (alpha-lambda accuracy)
 */
public record Score(
        int forecasts,
        int missing,
        double error,
        double held,
        double width,
        double accurate,
        double lineError,
        double fleetMeanError) {
    public static final double ALPHA = 0.2;

    /** The shares of each life at which it is scored. */
    public static final List<Double> SHARES = List.of(0.25, 0.5, 0.75, 0.9);

    private record Pair(Trial.Forecast forecast, double truth) {
        double error(double life) {
            return Math.abs(life - truth) / truth;
        }
    }

    public static Score of(List<Trial> trials, List<Double> shares) {
        List<Pair> all = trials.stream()
                .flatMap(trial -> shares.stream()
                        .flatMap(share -> trial.at(share).stream())
                        .map(forecast -> new Pair(forecast, trial.failedAt() - forecast.usage())))
                .toList();
        List<Pair> finite =
                all.stream().filter(pair -> pair.forecast.remaining().finite()).toList();
        return new Score(
                finite.size(),
                all.size() - finite.size(),
                mean(finite, pair -> pair.error(pair.forecast.remaining().p50())),
                mean(
                        all,
                        pair -> pair.forecast.remaining().p05() <= pair.truth
                                        && pair.truth
                                                <= pair.forecast.remaining().p95()
                                ? 1
                                : 0),
                median(finite.stream()
                        .mapToDouble(pair -> (pair.forecast.remaining().p95()
                                        - pair.forecast.remaining().p05())
                                / pair.truth)),
                mean(all, pair -> pair.error(pair.forecast.remaining().p50()) <= ALPHA ? 1 : 0),
                mean(all, pair -> pair.error(pair.forecast.line())),
                mean(all, pair -> pair.error(pair.forecast.fleetMean())));
    }

    private static double mean(List<Pair> pairs, ToDoubleFunction<Pair> value) {
        return pairs.stream()
                .mapToDouble(value)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    static double median(DoubleStream values) {
        return new Median().evaluate(values.toArray());
    }
}
