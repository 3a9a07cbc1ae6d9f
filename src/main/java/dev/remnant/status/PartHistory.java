package dev.remnant.status;

import dev.remnant.event.Measure;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a component's present part has been through and where it is heading, and the parts before it. Usage is the
 * present part's own unless it says otherwise.
 *
 * @param meter what the machine's meter shows, which is what events give as usage; null on a calendar clock
 * @param entries the latest first
 * @param lives the latest first
 */
public record PartHistory(
        String component,
        double usage,
        String usageUnit,
        @Nullable Double meter,
        Thresholds thresholds,
        Map<String, Course> mechanisms,
        List<Entry> entries,
        List<Life> lives) {

    /** The lives under which alerts fire, and the figure of remaining life that they apply to. */
    public record Thresholds(double warning, double critical, String basis) {}

    /** One mechanism, with the kinds of reading that it takes. */
    public record Course(
            List<Measure> takes,
            @Nullable Damage damage,
            @Nullable Loads loads) {}

    /**
     * Damage over usage, as a size that rises to a limit.
     *
     * @param path through the readings, and at the nominal rate after the last
     * @param forecast by figure of remaining life, a path from the last reading to the limit; empty if there is none
     */
    public record Damage(
            String name,
            String unit,
            double limit,
            List<Point> path,
            List<Reading> readings,
            Map<String, List<Point>> forecast) {}

    public record Point(double usage, double size) {}

    public record Reading(String id, double usage, double size) {}

    /** Load cycles in classes of their range. */
    public record Loads(String unit, Source source, List<LoadClass> classes) {
        public enum Source {
            MEASURED,
            /** A replacement was reported late: the count is this part's, but the shape is also its forerunner's. */
            SHARED,
            /** The fleet file's duty. */
            ASSUMED
        }
    }

    /** Cycles with a range over {@code from} and up to {@code to}, and their share of the damage to a new part. */
    public record LoadClass(double from, double to, double cycles, double damageShare) {}

    /**
     * An event that is kept by its id.
     *
     * @param measure null for a meter's value, which is then {@code value}
     */
    public record Entry(
            String id,
            @Nullable Long timeMs,
            double usage,
            @Nullable String mechanism,
            @Nullable Measure measure,
            double value,
            boolean reset) {}

    /**
     * An earlier part.
     *
     * @param id of the replacement that ended it
     * @param mechanism the one that had spent the most of its life, and {@code lifeUsed} how much
     */
    public record Life(
            String id,
            @Nullable Long installedMs,
            @Nullable Long replacedMs,
            @Nullable Double usage,
            @Nullable String mechanism,
            @Nullable Double lifeUsed,
            boolean retractable) {}
}
