package dev.remnant.web;

import dev.remnant.status.Severity;
import dev.remnant.status.State;
import dev.remnant.stream.PartBlock;
import dev.remnant.stream.StoredPart;
import java.time.Duration;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Some components, counted in one pass. */
@SuppressWarnings("EnumOrdinal") // Counters for a million parts, never stored.
final class FleetCounts {
    /** The spans in days for which the parts that are due are counted. */
    static final List<Integer> HORIZONS = List.of(1, 7, 30, 90);

    private final Map<String, int[]> byType = new HashMap<>();
    private final int[] bySeverity = new int[Severity.values().length];
    private final int[] byStanding = new int[StoredPart.Standing.values().length];
    private final int[] byHorizon = new int[HORIZONS.size()];
    private final long[] horizonsMs;
    private int inUse;

    FleetCounts(Set<String> types, long nowMs) {
        horizonsMs = HORIZONS.stream()
                .mapToLong(days -> nowMs + Duration.ofDays(days).toMillis())
                .toArray();
        types.forEach(this::states);
    }

    private int[] states(String type) {
        return byType.computeIfAbsent(type, name -> new int[State.values().length]);
    }

    void add(PartBlock block) {
        for (StoredPart.Standing standing : StoredPart.Standing.values()) {
            byStanding[standing.ordinal()] += block.count(standing);
        }
        for (Severity severity : Severity.values()) {
            bySeverity[severity.ordinal()] += block.openAlerts(severity);
        }
        inUse += block.inUse();
        BitSet rows = block.watched();
        for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
            states(block.type(row))[block.state(row).ordinal()]++;
            for (int i = 0; i < horizonsMs.length; i++) {
                byHorizon[i] += Urgency.dueBy(block, row, horizonsMs[i]) ? 1 : 0;
            }
        }
    }

    Set<String> types() {
        return new TreeSet<>(byType.keySet());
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
