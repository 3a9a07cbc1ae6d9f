package dev.remnant.notify;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.remnant.status.Severity;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An alert and its history.
 *
 * @param latestMs when something last happened to it, which is what reminders count from
 */
record Case(AlertState alert, long latestMs, List<Entry> history) {
    static final String KEYS = "alert/";
    static final int MOST_ENTRIES = 50;

    record Entry(
            Step step,
            long timeMs,
            Severity severity,
            @Nullable String summary,
            @Nullable Mark mark) {
        ObjectNode shown() {
            ObjectNode json = Stored.object()
                    .put("event", step.key())
                    .put("time", Stored.time(timeMs))
                    .put("severity", severity.key());
            if (summary != null) {
                json.put("summary", summary);
            }
            return mark == null ? json : json.setAll(mark.shown());
        }
    }

    Case then(Step step, AlertState next, @Nullable Mark mark, long nowMs) {
        List<Entry> entries = new ArrayList<>(history);
        // Only the latest of a run of reminders stays, or they would push out who did what.
        if (step == Step.REMINDER && !entries.isEmpty() && entries.get(entries.size() - 1).step == step) {
            entries.remove(entries.size() - 1);
        }
        if (entries.size() == MOST_ENTRIES) {
            entries.remove(1);
        }
        String summary = Step.changes().contains(step)
                ? next.change().json().path("summary").asText()
                : null;
        entries.add(new Entry(step, nowMs, next.change().severity(), summary, mark));
        return new Case(next, nowMs, entries);
    }
}
