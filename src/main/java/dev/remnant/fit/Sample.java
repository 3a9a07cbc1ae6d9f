package dev.remnant.fit;

import dev.remnant.model.Trend;
import dev.remnant.prognosis.Filter;
import dev.remnant.prognosis.Scatter;
import dev.remnant.prognosis.Screening;
import dev.remnant.prognosis.Series;
import dev.remnant.prognosis.Shape;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One life's readings as evidence: those up to the first at the limit, with the wild ones marked.
 *
 * @param wild the indexes of the readings to leave out
 * @param vanished whether it was cut short where the damage fell back
 */
record Sample(Life life, Series series, Set<Integer> wild, boolean vanished) {

    /** How a trend's readings are to be taken: the indexes of the wild ones, and of the first to leave out for good. */
    record Verdict(Set<Integer> wild, int end, boolean vanished) {

        /** Judged on the life alone, under a scatter so wide that only blunders stand out, whatever the constants. */
        static Verdict of(Trend trend, Scatter usual) {
            List<Trend.Point> points = trend.readings();
            Series series = new Series(trend);
            if (!series.usable()) {
                return new Verdict(Set.of(), 0, false);
            }
            Scatter wide =
                    new Scatter(3, 0.4, 0.1, 0.2, 0.3, 3 * usual.noise(), 2 * usual.relativeNoise(), 1, 0, Shape.NONE);
            Screening screening = new Screening(series, wide);
            Set<Integer> wild = IntStream.range(0, points.size())
                    .filter(screening::leftOut)
                    .boxed()
                    .collect(Collectors.toSet());
            double reached = 0;
            for (int i = 0; i < points.size(); i++) {
                double way = series.way(points.get(i).size());
                // One low reading is a blunder; two in a row are of a part that was changed off the record.
                if (i + 1 < points.size()
                        && Math.max(way, series.way(points.get(i + 1).size()))
                                < Math.min(reached / 2, reached - FALLEN)) {
                    return new Verdict(wild, i, true);
                }
                if (!wild.contains(i) && points.get(i).size() >= trend.limitSize()) {
                    return new Verdict(wild, i + 1, false);
                }
                reached = wild.contains(i) ? reached : way;
            }
            return new Verdict(wild, points.size(), false);
        }
    }

    /** No noise takes a part back by this share of the way to its limit. */
    private static final double FALLEN = 0.25;

    /** Null if the trend has no reading that says anything of a rate. */
    static @Nullable Sample of(Life life, Trend trend, Verdict verdict) {
        Series series = new Series(trend.with(trend.readings()
                .subList(0, Math.min(verdict.end, trend.readings().size()))));
        Sample sample = new Sample(life, series, verdict.wild, verdict.vanished);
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

    /** The usage at which the readings first reach a size, going evenly in the damage coordinate from each to the next; NaN if they never do. */
    double usageAt(double size) {
        List<Trend.Point> all = series.trend().readings();
        double before = series.trend().startSize();
        double usage = startUsage();
        for (int i = 0; i < all.size() && before < size; i++) {
            Trend.Point point = all.get(i);
            if (!wild.contains(i)) {
                double share = point.size() < size
                        ? 1
                        : (series.share(size) - series.share(before))
                                / (series.share(point.size()) - series.share(before));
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

    /** Where the life that is scored begins: with the part, whatever inspections found, or with a seal's tightening. */
    double scoredFrom() {
        return series.trend().scale().geometric() ? 0 : startUsage();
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
