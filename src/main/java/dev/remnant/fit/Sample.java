package dev.remnant.fit;

import dev.remnant.model.Trend;
import dev.remnant.prognosis.Filter;
import dev.remnant.prognosis.Scatter;
import dev.remnant.prognosis.Series;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One life's readings as evidence: those up to the first at the limit, with the wild ones marked.
 *
 * @param wild the indexes of the readings to leave out
 */
record Sample(Life life, Series series, Set<Integer> wild) {

    /** Null if the trend has no reading that says anything of a rate. */
    static @Nullable Sample of(Life life, @Nullable Trend trend, Set<Integer> wild) {
        if (trend == null) {
            return null;
        }
        List<Trend.Point> points = trend.readings();
        int end = 0;
        while (end < points.size() && (wild.contains(end) || points.get(end).size() < trend.limitSize())) {
            end++;
        }
        List<Trend.Point> kept = points.subList(0, Math.min(points.size(), end + 1));
        Series series = new Series(new Trend(
                trend.scale(),
                trend.startUsage(),
                trend.startSize(),
                trend.limitSize(),
                kept,
                trend.since(),
                trend.sinceUsage(),
                trend.life()));
        Sample sample = new Sample(life, series, wild);
        return series.usable()
                        && sample.points().stream()
                                .anyMatch(point -> point.exposure().total() > 0)
                ? sample
                : null;
    }

    /** The readings that count. */
    List<Trend.Point> points() {
        List<Trend.Point> all = series.trend().readings();
        return IntStream.range(0, all.size())
                .filter(i -> !wild.contains(i))
                .mapToObj(all::get)
                .toList();
    }

    Filter filter(Scatter scatter) {
        return new Filter(series, scatter, wild::contains);
    }

    /** The usage at which the readings first reach a size, going straight from each to the next; NaN if they never do. */
    double usageAt(double size) {
        List<Trend.Point> all = series.trend().readings();
        double before = series.trend().startSize();
        double usage = startUsage();
        for (int i = 0; i < all.size() && before < size; i++) {
            Trend.Point point = all.get(i);
            if (!wild.contains(i)) {
                double share = point.size() < size ? 1 : (size - before) / (point.size() - before);
                usage += share * (point.reading().usage() - usage);
                before = point.size();
            }
        }
        return before >= size ? usage : Double.NaN;
    }

    /** Where the trend starts, which is later than the installation for a seal that was tightened again. */
    double startUsage() {
        return series.trend().startUsage();
    }

    /** The usage at which it reached its limit, or NaN if it has not. */
    double failedAt() {
        return usageAt(series.trend().limitSize());
    }

    /** The logarithm of its mean rate over the nominal one, or NaN if it did not grow. */
    double crudeLogRate() {
        List<Trend.Point> points = points();
        double exposure =
                points.stream().mapToDouble(point -> point.exposure().total()).sum();
        Trend trend = series.trend();
        double growth = trend.scale().coordinate(points.get(points.size() - 1).size())
                - trend.scale().coordinate(trend.startSize());
        return growth > 0 ? Math.log(growth / exposure) : Double.NaN;
    }
}
