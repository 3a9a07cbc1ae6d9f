package dev.remnant.fit;

import dev.remnant.model.Trend;
import dev.remnant.prognosis.Scatter;
import dev.remnant.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** What a fit tells its user: what it found, what it left out, and how far to trust it. */
final class FitNotes {
    private static final int ENOUGH_PARTS = 7;

    /** Past either of these the histories do not behave like parts of one kind. */
    private static final double MOST_WIDEN = 2;

    private static final double MOST_INITIAL = 0.5;

    private FitNotes() {}

    static List<String> of(
            String mechanism, String found, List<Sample> samples, Scatter scatter, Set<String> overriding) {
        long failed = samples.stream()
                .filter(sample -> !Double.isNaN(sample.failedAt()))
                .count();
        int readings =
                samples.stream().mapToInt(sample -> sample.points().size()).sum();
        List<String> notes = new ArrayList<>();
        notes.add(mechanism + ": " + found + ", from " + readings + " readings of " + samples.size()
                + " parts, of which " + failed + " reached the limit.");
        if (samples.size() < ENOUGH_PARTS || readings < 3 * samples.size()) {
            notes.add(mechanism + ": the data are too few for a sure fit, so the scatter leans on the usual values; "
                    + ENOUGH_PARTS + " parts with 3 readings each are the least to rely on.");
        }
        double furthest = samples.stream()
                .mapToDouble(sample -> sample.points().stream()
                        .mapToDouble(point -> sample.series().way(point.size()))
                        .max()
                        .orElse(0))
                .max()
                .orElse(0);
        if (furthest < 0.7) {
            notes.add(mechanism + ": no part got past " + Math.round(100 * Math.max(0, furthest))
                    + " % of the way to the limit; beyond that the forecast rests on the law alone.");
        }
        for (Sample sample : samples) {
            List<Trend.Point> all = sample.series().trend().readings();
            sample.wild().stream()
                    .filter(i -> i < all.size())
                    .sorted()
                    .map(i -> all.get(i).reading())
                    .forEach(reading -> notes.add(mechanism + ": left out the implausible "
                            + reading.measure().field() + " of " + Words.number(reading.value()) + " "
                            + reading.measure().unit() + " that "
                            + sample.life().name() + " had at a usage of " + Words.number(reading.usage()) + "."));
        }
        samples.stream()
                .filter(Sample::vanished)
                .forEach(
                        sample -> notes.add(
                                mechanism + ": the damage of " + sample.life().name()
                                        + " falls far back, as if it was replaced off the record; its later readings are left out until a replaced event says so."));
        if (!overriding.isEmpty()) {
            notes.add(mechanism + ": left out, as they override a fitted parameter and keep their own: "
                    + overriding.stream().limit(20).collect(Collectors.joining(", "))
                    + (overriding.size() > 20 ? ", ..." : "")
                    + ". An exponent is fitted only where no component overrides its constant alone.");
        }
        if (scatter.widen() > MOST_WIDEN || scatter.initial() > MOST_INITIAL) {
            notes.add(mechanism
                    + ": the histories fit badly, so do not rely on this. Look for a missing installed_usage or replaced event,"
                    + " a wrong size when new, or parts of different kinds.");
        }
        return notes;
    }
}
