package dev.remnant.notify;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.remnant.fleet.Glob;
import dev.remnant.status.Severity;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a subscription asks for. Every field must hold, by any one of its values; an empty one always holds. */
record Match(
        List<Step> events,
        List<Severity> severities,
        List<String> names,
        List<String> types,
        List<String> components,
        Map<String, List<String>> labels) {
    static final Match ALL = new Match(List.of(), List.of(), List.of(), List.of(), List.of(), Map.of());

    /** Whether the change is one of those asked for, whatever its severity. */
    boolean concerns(Change change) {
        return fits(names, change.name())
                && fits(types, change.type())
                && fits(components, change.component())
                && labels.entrySet().stream().allMatch(label -> {
                    String value = change.labels().get(label.getKey());
                    return value != null && fits(label.getValue(), value);
                });
    }

    boolean takes(Severity severity) {
        return severities.isEmpty() || severities.contains(severity);
    }

    boolean takes(Change change) {
        return takes(change.severity()) && concerns(change);
    }

    /** @param usual the events that are sent if none is named */
    boolean takes(Notice notice, Set<Step> usual) {
        return (events.isEmpty() ? usual : events).contains(notice.step())
                && notice.severities().stream().anyMatch(this::takes)
                && concerns(notice.change());
    }

    private static boolean fits(List<String> patterns, String text) {
        return patterns.isEmpty() || patterns.stream().anyMatch(pattern -> Glob.matches(pattern, text));
    }

    ObjectNode shown() {
        ObjectNode json = Stored.object();
        put(json, "event", events.stream().map(Step::key).toList());
        put(json, "severity", severities.stream().map(Severity::key).toList());
        put(json, "name", names);
        put(json, "type", types);
        put(json, "component", components);
        labels.forEach((name, values) -> put(json.withObjectProperty("labels"), name, values));
        return json;
    }

    private static void put(ObjectNode json, String name, List<String> values) {
        values.forEach(value -> json.withArrayProperty(name).add(value));
    }
}
