package dev.remnant.model;

import dev.remnant.signal.Cycle;
import java.util.List;

/**
 * The extremes measured since a part was installed or last cleared. A value is NaN if there was no load.
 *
 * @param candidates for the most severe cycle: that one, and each lesser one since, which thinning may have made worse
 */
public record Extremes(double high, double low, List<Candidate> candidates) {
    public static final Extremes NONE = new Extremes(Double.NaN, Double.NaN, List.of());

    public record Candidate(Cycle cycle, double usage) {}
}
