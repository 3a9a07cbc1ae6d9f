package dev.remnant.notify;

import com.fasterxml.jackson.databind.node.ObjectNode;

/** A notice that a subscription did not get. The notice itself stays in the log. */
record GivenUp(long number, String id, Step step, String alert, String component, long timeMs, String error) {
    /** For each subscription. */
    static final int MOST = 5000;

    static String keys(String subscription) {
        return "given-up/" + subscription + "/";
    }

    static String key(String subscription, long number) {
        return keys(subscription) + number;
    }

    static GivenUp of(Notice notice, String error, long nowMs) {
        Change change = notice.change();
        return new GivenUp(
                notice.number(), notice.id(), notice.step(), change.alert(), change.component(), nowMs, error);
    }

    ObjectNode shown() {
        return Stored.object()
                .put("id", id)
                .put("event", step.key())
                .put("alert", alert)
                .put("component", component)
                .put("time", Stored.time(timeMs))
                .put("error", error)
                .put("number", number);
    }
}
