package dev.remnant.status;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where one component stands.
 *
 * @param governing the mechanism with the shortest life, if any has a finite one
 * @param dueMs when the recent pace of use spends the life that alerts go by, if that can be told
 */
public record Status(
        String component,
        String type,
        Map<String, String> labels,
        double usage,
        String usageUnit,
        State state,
        @Nullable String governing,
        @Nullable Long dueMs,
        Remaining remaining,
        List<Condition> conditions,
        Map<String, MechanismStatus> mechanisms) {

    /** By nominal life, then the unknown, then the unlimited; ties by id. */
    public static final Comparator<Status> SHORTEST_FIRST = Comparator.comparingDouble(
                    (Status status) -> rank(status.remaining))
            .thenComparing(Status::component);

    /** The number that {@link #SHORTEST_FIRST} sorts by. */
    public static double rank(Remaining remaining) {
        return remaining.kind() == Remaining.Kind.UNKNOWN ? Double.MAX_VALUE : remaining.nominal();
    }

    /** The highest share of life that any mechanism has spent. */
    public double lifeUsed() {
        double most = 0;
        for (MechanismStatus mechanism : mechanisms.values()) {
            most = Math.max(most, mechanism.lifeUsed());
        }
        return most;
    }
}
