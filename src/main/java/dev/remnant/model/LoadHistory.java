package dev.remnant.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The loads that the present part has borne, and those that it is expected to bear. */
public final class LoadHistory {
    /** Rounding leaves slivers between stretches that are no gap in the monitoring. */
    private static final double SLIVER = 1e-9;

    private final Position start;
    private final double usage;
    private final List<Stretch> measured;
    private final Extremes extremes;
    private final double missingSamples;
    private final boolean assumed;
    private final double covered;
    private final @Nullable Tally forecast;
    private final @Nullable Tally unwatched;

    /** @param measured the stretches since {@code start}, by usage */
    public LoadHistory(
            @Nullable Loading loading,
            Position start,
            double usage,
            List<Stretch> measured,
            Extremes extremes,
            double missingSamples) {
        this.start = start;
        this.usage = usage;
        this.measured = measured;
        this.extremes = extremes;
        this.missingSamples = missingSamples;
        assumed = loading != null && loading.gauge() == null;
        Tally total = loading == null ? new Tally(null) : loading.newTally();
        double watched = 0;
        for (Stretch stretch : measured) {
            total.add(stretch.tally(), stretch.times());
            watched += stretch.covered();
        }
        covered = watched;
        Tally duty = loading == null || loading.duty() == null
                ? null
                : loading.duty().perUnit();
        Tally rate = duty;
        if (loading != null && !assumed && covered > Double.MIN_NORMAL) {
            rate = loading.newTally();
            rate.add(total, 1 / Math.max(covered, 1e-30));
        }
        forecast = rate;
        unwatched = duty != null ? duty : rate;
    }

    private LoadHistory(LoadHistory whole, Position end) {
        start = whole.start;
        usage = Math.min(whole.usage, end.usage());
        measured = whole.measured(start, end);
        extremes = whole.extremes;
        missingSamples = whole.missingSamples;
        assumed = whole.assumed;
        covered = measured.stream().mapToDouble(Stretch::covered).sum();
        forecast = whole.forecast;
        unwatched = whole.unwatched;
    }

    /** The loads up to an earlier place. The peaks and the expected load stay those of the whole. */
    LoadHistory until(Position end) {
        return new LoadHistory(this, end);
    }

    /** Where the part's life began. */
    public Position start() {
        return start;
    }

    public Extremes extremes() {
        return extremes;
    }

    /** Whether there is no gauge, and all usage is charged at the duty. */
    public boolean assumed() {
        return assumed;
    }

    /** The usage that load events cover. */
    public double covered() {
        return covered;
    }

    /** The measured loads, by usage. */
    public List<Stretch> measured() {
        return measured;
    }

    public double missingSamples() {
        return missingSamples;
    }

    /** The load expected of each further unit of usage, if there is anything to go by. */
    public @Nullable Tally forecast() {
        return forecast;
    }

    /** The usage between two places that a gauge should have watched and did not. */
    public double unmonitored(Position from, Position to) {
        return assumed ? 0 : uncovered(from, to, measured(from, to));
    }

    /** The sums of all that {@code values} count: measured loads, or the duty where there is no gauge. */
    public Tally counted() {
        Tally sum = new Tally(null);
        between(start, Position.END, false).forEach(stretch -> sum.add(stretch.tally(), stretch.times()));
        return sum;
    }

    /**
     * The loads between two places, by usage.
     *
     * @param charged whether unmonitored usage is filled in, at the duty or else at the measured rate
     */
    public List<Stretch> between(Position from, Position to, boolean charged) {
        List<Stretch> known = measured(from, to);
        double uncovered = uncovered(from, to, known);
        if (unwatched == null || uncovered == 0 || !(charged || assumed)) {
            return known;
        }
        List<Stretch> holes = new ArrayList<>();
        double reached = from.usage();
        for (Stretch stretch : known) {
            hole(holes, reached, stretch.from(), 0, unwatched);
            hole(holes, stretch.from(), stretch.to(), stretch.covered(), unwatched);
            reached = Math.max(reached, stretch.to());
        }
        hole(holes, reached, Math.min(usage, to.usage()), 0, unwatched);
        // A span may cover usage outside its own stretch, so the holes are fitted to what is uncovered in all.
        double share = uncovered / holes.stream().mapToDouble(Stretch::times).sum();
        List<Stretch> all = new ArrayList<>(known);
        for (Stretch hole : holes) {
            all.add(new Stretch(hole.from(), hole.to(), 0, unwatched, hole.times() * share, 0));
        }
        all.sort(Comparator.comparingDouble(Stretch::to));
        return all;
    }

    private static void hole(List<Stretch> holes, double from, double to, double covered, Tally load) {
        if (to - from > covered) {
            holes.add(new Stretch(from, to, 0, load, to - from - covered, 0));
        }
    }

    private List<Stretch> measured(Position from, Position to) {
        if (from.equals(start) && to.equals(Position.END)) {
            return measured;
        }
        return measured(measured, from, to);
    }

    private static List<Stretch> measured(List<Stretch> all, Position from, Position to) {
        List<Stretch> found = new ArrayList<>();
        for (Stretch stretch : all) {
            Stretch part = stretch.to() < from.usage() || stretch.from() > to.usage() ? null : stretch.within(from, to);
            if (part != null) {
                found.add(part);
            }
        }
        return found;
    }

    private double uncovered(Position from, Position to, List<Stretch> known) {
        double length = Math.min(usage, to.usage()) - from.usage();
        double rest = length;
        for (Stretch stretch : known) {
            rest -= stretch.covered();
        }
        return rest > SLIVER * length && length > 0 ? rest : 0;
    }
}
