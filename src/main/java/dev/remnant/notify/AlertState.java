package dev.remnant.notify;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.remnant.status.Severity;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An alert at one moment.
 *
 * @param openedMs by the service's clock, where the change has the time of its event
 * @param severities each that it has had
 */
record AlertState(
        Change change,
        long openedMs,
        Set<Severity> severities,
        @Nullable Mark acknowledged,
        @Nullable Mark shelved) {

    static AlertState opened(Change change, long nowMs) {
        return new AlertState(change, nowMs, Set.of(change.severity()), null, null);
    }

    /** What people said of a milder alert does not hold for a worse one. */
    AlertState changed(Change next) {
        Set<Severity> had = EnumSet.of(next.severity());
        had.addAll(severities);
        boolean worse = next.firing() && next.level() > change.level();
        return new AlertState(
                next, openedMs, had, worse ? null : acknowledged, worse || !next.firing() ? null : shelved);
    }

    AlertState marked(@Nullable Mark acknowledgement, @Nullable Mark shelving) {
        return new AlertState(change, openedMs, severities, acknowledgement, shelving);
    }

    /** Whether it asks for attention. */
    boolean sounding() {
        return change.firing() && shelved == null;
    }

    ObjectNode shown() {
        ObjectNode json = change.json();
        json.set("acknowledged", acknowledged == null ? null : acknowledged.shown());
        json.set("shelved", shelved == null ? null : shelved.shown());
        return json;
    }
}
