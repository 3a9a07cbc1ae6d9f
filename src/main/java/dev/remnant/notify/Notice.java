package dev.remnant.notify;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.remnant.status.Severity;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One thing that happened to one alert.
 *
 * @param number its place in the log
 * @param alert as it was afterwards
 * @param previous the change that this one followed, if it is a change and not the first
 */
record Notice(
        long number,
        Step step,
        long timeMs,
        AlertState alert,
        @Nullable Change previous) {

    Change change() {
        return alert.change();
    }

    /** Whoever heard of an alert under any severity hears of its end. */
    Set<Severity> severities() {
        return step == Step.RESOLVED ? alert.severities() : Set.of(change().severity());
    }

    /** The same on every attempt, from every node. */
    String id() {
        return Step.changes().contains(step) ? change().id() : change().alert() + "-" + step.key() + "-" + number;
    }

    /** As machines get it: the alert change, and what the desk adds. */
    ObjectNode shown(Links links) {
        return alert.shown().put("id", id()).put("event", step.key()).put("link", links.to(change().component()));
    }
}
