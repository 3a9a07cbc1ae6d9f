package dev.remnant.engine;

import dev.remnant.fleet.Alerts;
import dev.remnant.fleet.PartType;
import dev.remnant.status.Remaining;
import dev.remnant.status.State;
import dev.remnant.status.Status;
import java.time.Instant;
import java.time.ZoneOffset;

/** The sentences of alerts, for a mechanic to act on. */
final class Summaries {
    private Summaries() {}

    /** The part, and the machine that it is on if a label says so. */
    static String subject(Status status) {
        String machine = status.labels().get("machine");
        return status.component() + (machine == null ? "" : " on " + machine);
    }

    static String life(Status status, PartType type, State level) {
        String subject = subject(status) + " has ";
        String cause = " (" + status.governing() + ")";
        if (level == State.EXHAUSTED) {
            return subject + "no life left" + cause + ". Replace it now, or inspect it and record the reading.";
        }
        Long dueMs = status.dueMs();
        String when = dueMs == null
                ? "before then"
                : "by " + Instant.ofEpochMilli(dueMs).atOffset(ZoneOffset.UTC).toLocalDate();
        return subject + left(status, type) + cause + ". "
                + (level == State.CRITICAL ? "Replace or inspect it " : "Plan to replace or inspect it ") + when + ".";
    }

    static String recovered(Status status, PartType type) {
        return switch (status.remaining().kind()) {
            case FINITE -> "now has " + left(status, type) + ".";
            case UNLIMITED -> "is no longer using up its life.";
            case UNKNOWN -> "has no forecast any more.";
        };
    }

    private static String left(Status status, PartType type) {
        Remaining remaining = status.remaining();
        Alerts.Basis basis = type.alerts().basis();
        String amount = type.clock().format(basis.of(remaining));
        return basis == Alerts.Basis.P05 && !amount.equals(type.clock().format(remaining.p50()))
                ? "about " + type.clock().format(remaining.p50()) + " left, and maybe only " + amount
                : "about " + amount + " left";
    }

    static String condition(Status status, String mechanism, String sentence) {
        return subject(status) + " (" + mechanism + "): " + sentence;
    }
}
