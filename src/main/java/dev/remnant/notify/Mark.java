package dev.remnant.notify;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.remnant.config.Setting;
import dev.remnant.input.Times;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Who did something to an alert, why and when.
 *
 * @param untilMs the end of a shelving
 */
record Mark(
        String by,
        @Nullable String reason,
        long timeMs,
        @Nullable Long untilMs) {
    private static final int LONGEST_NAME = 100;
    private static final int LONGEST_REASON = 500;
    private static final Duration LONGEST_SHELF = Duration.ofDays(366);

    /** From a request's body. */
    static Mark read(Setting body, Step step, long nowMs) {
        if (step != Step.SHELVED) {
            body.only("by", "reason");
        } else {
            body.only("by", "reason", "until");
        }
        Setting reason = body.get("reason");
        return new Mark(
                Fields.text(body.get("by").required("the name of who does this"), LONGEST_NAME),
                Fields.blank(reason) ? null : Fields.text(reason, LONGEST_REASON),
                nowMs,
                step == Step.SHELVED ? until(body.get("until"), nowMs) : null);
    }

    private static long until(Setting until, long nowMs) {
        long untilMs = until.required("the time at which the alert returns").as(Times::parse);
        if (untilMs <= nowMs) {
            throw until.error("has passed; give a time after " + Stored.time(nowMs));
        }
        if (untilMs - nowMs > LONGEST_SHELF.toMillis()) {
            throw until.error("is too far off; shelve for at most " + LONGEST_SHELF.toDays() + " days");
        }
        return untilMs;
    }

    ObjectNode shown() {
        ObjectNode json = Stored.object().put("by", by).put("reason", reason).put("time", Stored.time(timeMs));
        return untilMs == null ? json : json.put("until", Stored.time(untilMs));
    }
}
