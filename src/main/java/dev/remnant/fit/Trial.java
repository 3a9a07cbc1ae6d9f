package dev.remnant.fit;

import dev.remnant.engine.Part;
import dev.remnant.event.Event;
import dev.remnant.event.Header;
import dev.remnant.fleet.Alerts;
import dev.remnant.fleet.Fleet;
import dev.remnant.model.Trend;
import dev.remnant.status.Remaining;
import dev.remnant.status.State;
import dev.remnant.status.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * What was forecast for one part in the course of its life, beside what it went on to do.
 *
 * @param from the usage at which the life that is scored began
 * @param failedAt the usage at which its readings reached the limit
 * @param warnedAt the usage at which the warning came that lasted to the end, or NaN; likewise {@code criticalAt}
 * @param forecasts by usage, from the installation on
 */
public record Trial(
        String name, double from, double failedAt, double warnedAt, double criticalAt, List<Forecast> forecasts) {
    private static final int LINE_READINGS = 4;

    /** Beside its readings, a life is looked at after about this many of its other events. */
    private static final int MOST_LOOKS = 200;

    /**
     * Remnant's forecast at one usage, and two simple ones, which are NaN where they give none.
     *
     * @param line by a straight line through the last four readings
     * @param fleetMean what the other parts lasted on average from the same size
     */
    public record Forecast(double usage, Remaining remaining, double line, double fleetMean) {}

    /** Replays a life through the engine, under a fleet file that was fitted without it. */
    static Trial run(Sample sample, Fleet fleet, String mechanism, List<Sample> others) {
        double failedAt = sample.failedAt();
        Part part = sample.life().installed(fleet);
        Alerts alerts = part.component().type().alerts();
        List<Event> events = sample.life().events();
        int stride = events.size() / MOST_LOOKS + 1;
        List<Forecast> forecasts = new ArrayList<>();
        double warnedAt = Double.NaN;
        double criticalAt = Double.NaN;
        for (int i = -1; i < events.size(); i++) {
            if (i >= 0) {
                part.apply(events.get(i), Header.NO_TIME);
                if (i % stride != 0 && !(events.get(i) instanceof Event.Reading)) {
                    continue;
                }
            }
            Status status = part.status(Header.NO_TIME);
            double usage = status.usage();
            if (usage >= failedAt) {
                break;
            }
            if (usage < sample.scoredFrom()) {
                continue;
            }
            Remaining remaining =
                    Objects.requireNonNull(status.mechanisms().get(mechanism)).remaining();
            State state = alerts.state(remaining, 1);
            // An alert that resolved again was a false alarm, and no warning of the end.
            State held = alerts.state(remaining, Alerts.MARGIN);
            warnedAt = held == State.OK ? Double.NaN : warnedAt;
            criticalAt = held.compareTo(State.CRITICAL) < 0 ? Double.NaN : criticalAt;
            warnedAt = Double.isNaN(warnedAt) && state != State.OK ? usage : warnedAt;
            criticalAt = Double.isNaN(criticalAt) && state.compareTo(State.CRITICAL) >= 0 ? usage : criticalAt;
            List<Trend.Point> known = sample.points().stream()
                    .filter(point -> point.reading().usage() <= usage)
                    .toList();
            forecasts.removeIf(earlier -> earlier.usage == usage);
            forecasts.add(new Forecast(
                    usage, remaining, line(sample, known, usage), fleetMean(sample, known, usage, others)));
        }
        return new Trial(sample.life().name(), sample.scoredFrom(), failedAt, warnedAt, criticalAt, forecasts);
    }

    private static double line(Sample sample, List<Trend.Point> known, double usage) {
        SimpleRegression line = new SimpleRegression();
        known.stream()
                .skip(Math.max(0, known.size() - LINE_READINGS))
                .forEach(point -> line.addData(point.reading().usage(), point.size()));
        double reaches = (sample.series().trend().limitSize() - line.getIntercept()) / line.getSlope();
        return line.getSlope() > 0 ? Math.max(0, reaches - usage) : Double.NaN;
    }

    private static double fleetMean(Sample sample, List<Trend.Point> known, double usage, List<Sample> others) {
        Trend.Point last = known.isEmpty() ? null : known.get(known.size() - 1);
        double size = last == null ? sample.series().trend().startSize() : last.size();
        double since =
                usage - (last == null ? sample.startUsage() : last.reading().usage());
        double mean = others.stream()
                .mapToDouble(other -> other.failedAt() - other.usageAt(size))
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
        return since < 0 ? Double.NaN : Math.max(0, mean - since);
    }

    /** The last forecast made by that share of the life, if any was. */
    Optional<Forecast> at(double share) {
        return forecasts.stream()
                .filter(forecast -> forecast.usage <= from + share * (failedAt - from))
                .reduce((earlier, later) -> later);
    }
}
