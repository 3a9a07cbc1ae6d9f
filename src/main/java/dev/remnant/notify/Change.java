package dev.remnant.notify;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.remnant.status.Severity;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A record of the alerts topic, with the fields that delivery goes by.
 *
 * @param level rises as the alert gets worse: warning, critical, no life left
 */
public record Change(
        String text,
        String id,
        String alert,
        String component,
        String type,
        String name,
        boolean firing,
        Severity severity,
        int level,
        Map<String, String> labels) {
    private static final Pattern PLAIN = Pattern.compile("[A-Za-z0-9_-]+");
    private static final Pattern TIME = Pattern.compile("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d.*Z");
    private static final Pattern ORDINAL = Pattern.compile("-(\\d{1,9})");

    /** Throws {@link IllegalArgumentException} for what is no alert change. */
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static Change of(JsonNode json) {
        Severity severity = Severity.valueOf(json.required("severity").asText().toUpperCase(Locale.ROOT));
        boolean exhausted = json.path("threshold").asDouble(1) == 0;
        // Refused here, since a message that cannot be written would hold up all behind it.
        if (!PLAIN.matcher(json.path("id").asText()).matches()
                || !TIME.matcher(json.path("time").asText()).matches()) {
            throw new IllegalArgumentException("no id or time");
        }
        Map<String, String> labels = new TreeMap<>();
        json.path("labels").forEachEntry((name, value) -> labels.put(name, value.asText()));
        return new Change(
                json.toString(),
                json.required("id").asText(),
                json.required("alert").asText(),
                json.required("component").asText(),
                json.path("type").asText(),
                json.required("name").asText(),
                json.required("status").asText().equals("firing"),
                severity,
                severity == Severity.WARNING ? 1 : exhausted ? 3 : 2,
                labels);
    }

    static Change parse(String text) {
        return of(Stored.object(text));
    }

    /** A copy that the caller may add to. */
    @JsonValue
    ObjectNode json() {
        return Stored.object(text);
    }

    /** Which change of its alert this is, from 1. */
    int ordinal() {
        Matcher number = ORDINAL.matcher(id);
        return number.find(Math.min(alert.length(), id.length())) ? Integer.parseInt(number.group(1)) : 0;
    }

    /** The end of an alert whose own last change was never seen. */
    Change withdrawn(long nowMs) {
        return of(json().put("id", id + "-withdrawn")
                .put("status", "resolved")
                .put("time", Stored.time(nowMs))
                .put("summary", component + " no longer has this alert."));
    }
}
