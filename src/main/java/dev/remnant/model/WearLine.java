package dev.remnant.model;

import dev.remnant.config.Setting;
import dev.remnant.event.Measure;
import dev.remnant.text.Words;
import dev.remnant.units.Clock;
import java.util.ArrayList;
import java.util.List;

/**
 * Depth that grows in proportion to usage, corrected by readings.
 *
 * @param initialThicknessMm NaN where the fleet file gives none
 */
public record WearLine(double mmPerUnit, double initialThicknessMm) {

    public static WearLine read(Setting parameters, Clock clock) {
        return new WearLine(
                parameters.get("rate").required("a value in mm/" + clock.unit()).positive(clock::mmPerUnit),
                parameters.get("initial_thickness").positiveOr("mm", Double.NaN));
    }

    /** For a part of which about that depth may wear away. */
    public static Traits traits(double limitMm) {
        return new Traits(
                Traits.logScatter(0.4),
                false,
                new Traits.Readings("mm", 0.02 * limitMm, 0, 0.02, List.of("rate"), List.of()));
    }

    /** The same line, that many times as steep. */
    public WearLine times(double factor) {
        return new WearLine(mmPerUnit * factor, initialThicknessMm);
    }

    /** Here a part measured thicker than new keeps its negative depth, so that a wild reading shows as one. */
    public Trend trend(History history, double limitMm) {
        List<Trend.Point> points = new ArrayList<>();
        double usage = 0;
        for (Observation reading : history.observations()) {
            double depth = reading.measure() == Measure.DEPTH ? reading.value() : initialThicknessMm - reading.value();
            points.add(new Trend.Point(reading, depth, new Trend.Exposure(mmPerUnit * (reading.usage() - usage), 0)));
            usage = reading.usage();
        }
        double since = history.usage() - usage;
        return new Trend(
                new Trend.Linear("wear depth", "mm"),
                0,
                0,
                limitMm,
                points,
                new Trend.Exposure(mmPerUnit * since, 0),
                since,
                (depth, load) -> depth / mmPerUnit - since);
    }

    public boolean hasThickness() {
        return !Double.isNaN(initialThicknessMm);
    }

    public boolean takes(Measure measure) {
        return measure == Measure.DEPTH || (measure == Measure.THICKNESS && hasThickness());
    }

    /** The depth that a reading gives. A part measured thicker than new is taken as new. */
    public double depthMm(Observation reading) {
        return reading.measure() == Measure.DEPTH ? reading.value() : Math.max(0, initialThicknessMm - reading.value());
    }

    /** The depth at any usage: straight from each reading to the next, and at the rate after the last. */
    public double depthMm(List<Observation> readings, double usage) {
        double knownUsage = 0;
        double knownDepth = 0;
        for (Observation reading : readings) {
            if (reading.usage() > usage) {
                return knownDepth
                        + (depthMm(reading) - knownDepth) * (usage - knownUsage) / (reading.usage() - knownUsage);
            }
            knownUsage = reading.usage();
            knownDepth = depthMm(reading);
        }
        return knownDepth + mmPerUnit * (usage - knownUsage);
    }

    /** A sentence on where the present depth comes from. */
    public String explain(History history) {
        Observation latest = history.latest();
        String rate = Words.number(mmPerUnit) + " mm/" + history.clock().unit();
        return latest == null
                ? "There is no reading yet, so it is taken to wear at " + rate + " since new."
                : "The latest reading gave a " + latest.measure().field() + " of " + Phrases.mm(latest.value()) + " at "
                        + history.clock().format(latest.usage()) + ", and it is taken to wear at " + rate
                        + " from there.";
    }
}
