package dev.remnant.notify;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * One node of a Prometheus Alertmanager. It knows an alert by its labels, so when they change, as with the severity, the
 * old set is resolved. A shelved alert is resolved there too, until it returns.
 */
record Alertmanager(Endpoint endpoint) implements Target {
    static final String KIND = "alertmanager";

    private static final String API = "/api/v2/alerts";

    /** Several rounds of sending again, so that a takeover does not let an alert lapse. */
    private static final long LAPSE_MS = 5 * Pace.InBatches.REPEAT_MS;

    private static final Set<Step> STEPS = Set.of(Step.FIRING, Step.RESOLVED, Step.SHELVED, Step.RETURNED);

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public String host() {
        return endpoint.host();
    }

    @Override
    public boolean wants(Notice notice, Match match) {
        return STEPS.contains(notice.step())
                && (match.takes(notice.change()) || (notice.previous() != null && match.takes(notice.previous())));
    }

    @Override
    public Pace pace() {
        return new Pace.InBatches();
    }

    @Override
    public Sender sender(Subscription subscription, Network network, Links links) {
        String[] given = endpoint.resource().split("\\?", 2);
        String resource =
                given[0].replaceFirst("(" + API + ")?/*$", "") + API + (given.length > 1 ? "?" + given[1] : "");
        return new HttpSender(
                endpoint,
                resource,
                network,
                (notices, nowMs) -> HttpSender.Post.json(alerts(notices, subscription.match(), links, nowMs)));
    }

    static ArrayNode alerts(List<Notice> notices, Match match, Links links, long nowMs) {
        // Within one request Alertmanager cannot tell which came later, so only the last word on each is sent.
        Map<Map<String, String>, JsonNode> byLabels = new LinkedHashMap<>();
        for (Notice notice : notices) {
            AlertState alert = notice.alert();
            Change previous = notice.previous();
            long endedMs = Math.max(notice.timeMs(), alert.openedMs());
            if (previous != null && match.takes(previous)) {
                byLabels.put(labels(previous), alert(previous, alert, endedMs, links));
            }
            if (match.takes(notice.change())) {
                byLabels.put(
                        labels(notice.change()),
                        alert(notice.change(), alert, alert.sounding() ? nowMs + LAPSE_MS : endedMs, links));
            }
        }
        return Stored.object().arrayNode().addAll(byLabels.values());
    }

    private static JsonNode alert(Change change, AlertState alert, long endsMs, Links links) {
        JsonNode fields = change.json();
        ObjectNode json = Stored.object();
        labels(change).forEach(json.putObject("labels")::put);
        ObjectNode annotations = json.putObject("annotations")
                .put("summary", fields.path("summary").asText())
                .put("alert", change.alert());
        if (fields.hasNonNull("due")) {
            annotations.set("due", fields.get("due"));
        }
        if (alert.acknowledged() != null) {
            annotations.put("acknowledged_by", alert.acknowledged().by());
        }
        return json.put("startsAt", Stored.time(alert.openedMs()))
                .put("endsAt", Stored.time(endsMs))
                .put("generatorURL", links.to(change.component()));
    }

    private static Map<String, String> labels(Change change) {
        Map<String, String> labels = new TreeMap<>(Map.of(
                "alertname", change.name(),
                "severity", change.severity().key(),
                "component", change.component(),
                "type", change.type(),
                "mechanism", change.json().path("mechanism").asText("")));
        change.labels().forEach((name, value) -> {
            String legal = name.replaceAll("[^A-Za-z0-9_]", "_");
            while (labels.containsKey(legal) || !legal.matches("[A-Za-z].*")) {
                legal = "label_" + legal;
            }
            labels.put(legal, value);
        });
        labels.values().removeIf(String::isEmpty);
        return labels;
    }

    @Override
    public void show(ObjectNode json) {
        json.put("target", endpoint.origin());
    }
}
