package dev.remnant.web;

import dev.remnant.fleet.Fleet;
import dev.remnant.status.Severity;
import dev.remnant.status.State;
import dev.remnant.stream.StoredPart;
import dev.remnant.stream.Summary;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Some components, counted in one pass. */
@SuppressWarnings("EnumOrdinal") // Counters for a million parts, never stored.
final class FleetCounts {
    /** The spans in days for which the parts that are due are counted. */
    static final List<Integer> HORIZONS = List.of(1, 7, 30, 90);

    private final Map<String, int[]> byType = new TreeMap<>();
    private final int[] bySeverity = new int[Severity.values().length];
    private final int[] byStanding = new int[StoredPart.Standing.values().length];
    private final int[] byHorizon = new int[HORIZONS.size()];
    private final long[] horizonsMs;
    private int inUse;

    FleetCounts(Fleet fleet, Stream<StoredPart> parts, long nowMs) {
        horizonsMs = HORIZONS.stream()
                .mapToLong(days -> nowMs + Duration.ofDays(days).toMillis())
                .toArray();
        fleet.types().keySet().forEach(this::states);
        parts.forEach(this::count);
    }

    private int[] states(String type) {
        return byType.computeIfAbsent(type, name -> new int[State.values().length]);
    }

    private void count(StoredPart part) {
        byStanding[part.standing().ordinal()]++;
        if (!part.active()) {
            return;
        }
        Summary summary = part.summary();
        states(summary.type())[summary.state().ordinal()]++;
        part.alerts().forEach(alert -> bySeverity[alert.severity().ordinal()]++);
        inUse += summary.usage() > 0 || summary.lifeUsed() > 0 ? 1 : 0;
        for (int i = 0; i < horizonsMs.length; i++) {
            byHorizon[i] += Urgency.dueBy(summary, horizonsMs[i]) ? 1 : 0;
        }
    }

    Set<String> types() {
        return byType.keySet();
    }

    int of(String type, State state) {
        return states(type)[state.ordinal()];
    }

    /** The open alerts. */
    int of(Severity severity) {
        return bySeverity[severity.ordinal()];
    }

    int of(StoredPart.Standing standing) {
        return byStanding[standing.ordinal()];
    }

    int watched() {
        return of(StoredPart.Standing.ACTIVE);
    }

    /** Those that show any usage or damage. */
    int inUse() {
        return inUse;
    }

    /** {@code days} is one of {@link #HORIZONS}. */
    int dueWithin(int days) {
        return byHorizon[HORIZONS.indexOf(days)];
    }
}
