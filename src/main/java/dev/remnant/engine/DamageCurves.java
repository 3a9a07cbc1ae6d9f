package dev.remnant.engine;

import dev.remnant.model.History;
import dev.remnant.model.Mechanism;
import dev.remnant.model.Observation;
import dev.remnant.model.Position;
import dev.remnant.model.Roots;
import dev.remnant.model.Trend;
import dev.remnant.status.PartHistory;
import dev.remnant.status.PartHistory.Point;
import dev.remnant.status.Remaining;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/**
 * One mechanism's damage as curves to draw. All are of one kind: from a known size, the coordinate grows in proportion
 * to the exposure, at the rate that makes it arrive where it is known or expected to. That is the next reading in the
 * past, and in the future the limit, at the end of each figure of remaining life.
 */
final class DamageCurves {
    private static final int PAST_STEPS = 48;
    private static final int FUTURE_STEPS = 24;

    /** The exposure at the end of life is looked for within this factor, as its logarithm, of the nominal one. */
    private static final double SEARCHED = 25;

    private final Mechanism mechanism;
    private final History history;
    private final Trend trend;
    private final Trend.Scale scale;
    private final List<Point> path = new ArrayList<>();

    /** Since the last reading: the exposure, in place of a size, at each usage. */
    private final List<Point> exposures = new ArrayList<>();

    private double lastSize;

    DamageCurves(Mechanism mechanism, History history, Trend trend) {
        this.mechanism = mechanism;
        this.history = history;
        this.trend = trend;
        scale = trend.scale();
        lastSize = trend.startSize();
    }

    PartHistory.Damage damage(Remaining remaining) {
        tracePast();
        Map<String, List<Point>> forecast = new LinkedHashMap<>();
        if (remaining.finite() && remaining.p95() > 0 && lastSize < trend.limitSize()) {
            forecast.put("p05", toLimit(remaining.p05()));
            forecast.put("p50", toLimit(remaining.p50()));
            forecast.put("p95", toLimit(remaining.p95()));
        }
        List<PartHistory.Reading> readings = trend.readings().stream()
                .map(point -> new PartHistory.Reading(
                        point.reading().id(), point.reading().usage(), point.size()))
                .toList();
        return new PartHistory.Damage(scale.name(), scale.unit(), trend.limitSize(), path, readings, forecast);
    }

    private void tracePast() {
        double from = start();
        path.add(new Point(from, lastSize));
        for (Trend.Point reading : trend.readings()) {
            double to = reading.reading().usage();
            double whole = reading.exposure().total();
            for (Point at : exposures(from, to)) {
                double share = whole > 0 ? Math.min(1, at.size() / whole) : (at.usage() - from) / (to - from);
                path.add(new Point(at.usage(), between(reading.size(), share)));
            }
            path.add(new Point(to, reading.size()));
            from = to;
            lastSize = reading.size();
        }
        exposures.add(new Point(from, 0));
        exposures.addAll(exposures(from, history.usage()));
        if (history.usage() > from || trend.since().total() > 0) {
            exposures.add(new Point(history.usage(), trend.since().total()));
        }
        for (Point at : exposures.subList(1, exposures.size())) {
            path.add(new Point(
                    at.usage(), at.size() > 0 ? scale.size(scale.coordinate(lastSize) + at.size()) : lastSize));
        }
    }

    /** The usage of the last entry that set the size back, such as a tightening; it is no reading of the trend. */
    private double start() {
        List<Observation> all = history.observations();
        int before = all.size() - trend.readings().size() - 1;
        return before < 0 ? 0 : all.get(before).usage();
    }

    /** The exposure since {@code from} at some usages between the two, where no reading lies. */
    private List<Point> exposures(double from, double to) {
        List<Point> points = new ArrayList<>();
        int steps = to > from ? (int) Math.ceil(PAST_STEPS * (to - from) / history.usage()) : 0;
        for (int i = 1; i < steps; i++) {
            double usage = from + (to - from) * i / steps;
            Trend then = mechanism
                    .assess(history.until(new Position(usage, Long.MAX_VALUE)))
                    .trend();
            if (then != null) {
                points.add(new Point(usage, then.since().total()));
            }
        }
        return points;
    }

    /** The size at that share of the way, in the coordinate, from the last known size to another. */
    private double between(double size, double share) {
        if (share <= 0 || share >= 1) {
            return share <= 0 ? lastSize : size;
        }
        double from = scale.coordinate(lastSize);
        return scale.size(from + share * (scale.coordinate(size) - from));
    }

    /** The path of a part that has just this much life left. */
    private List<Point> toLimit(double life) {
        double spent = trend.since().total();
        double whole = life > 0 ? exposureAfter(life) : spent;
        List<Point> points = new ArrayList<>();
        for (Point at : exposures) {
            points.add(new Point(at.usage(), between(trend.limitSize(), whole > 0 ? at.size() / whole : 0)));
        }
        // The steps are even in size, so that the steep end of a crack's curve is as smooth as its start.
        double now = points.get(points.size() - 1).size();
        double origin = scale.coordinate(lastSize);
        double span = scale.coordinate(trend.limitSize()) - origin;
        for (int i = 1; i < FUTURE_STEPS && life > 0; i++) {
            double share = (double) i / FUTURE_STEPS;
            double size = scale.geometric()
                    ? now * Math.pow(trend.limitSize() / now, share)
                    : now + share * (trend.limitSize() - now);
            double after = usageUntil(whole * (scale.coordinate(size) - origin) / span);
            if (after < life
                    && history.usage() + after > points.get(points.size() - 1).usage()) {
                points.add(new Point(history.usage() + after, size));
            }
        }
        points.add(new Point(history.usage() + life, trend.limitSize()));
        return points;
    }

    /** The exposure since the last reading, once that much more usage has passed. */
    private double exposureAfter(double usage) {
        double spent = trend.since().total();
        double middle = Math.log(scale.coordinate(trend.limitSize()) - scale.coordinate(lastSize));
        // On logarithms the relation is nearly straight, so few evaluations find it; each may integrate a whole life.
        DoubleUnaryOperator logUsage =
                log -> Math.log(Math.max(1e-300, Math.min(1e300, usageUntil(spent + Math.exp(log)))));
        return spent + Math.exp(Roots.where(logUsage, Math.log(usage), middle - SEARCHED, middle + SEARCHED));
    }

    private double usageUntil(double exposure) {
        double usage = trend.life().given(exposure, history.loads().forecast());
        return Double.isNaN(usage) ? Double.POSITIVE_INFINITY : usage;
    }
}
