package dev.remnant.web;

import com.fasterxml.jackson.databind.JsonNode;
import dev.remnant.notify.Handling;
import dev.remnant.notify.Notifier;
import dev.remnant.notify.Step;
import dev.remnant.status.Severity;
import dev.remnant.stream.Node;
import dev.remnant.stream.OpenAlert;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** {@code /api/v1/alerts}. */
final class AlertRoutes {
    /** More than any time in milliseconds, and small enough to add to one exactly. */
    private static final double BEFORE_ALL_WARNINGS = 1e15;

    /** The critical first, and within each severity the newest. */
    private static final Page.Order<OpenAlert> URGENT_FIRST = new Page.Order<>(
            alert -> -(alert.timeMs() + (alert.severity() == Severity.CRITICAL ? BEFORE_ALL_WARNINGS : 0)),
            OpenAlert::alert);

    private static final String ONE = "/api/v1/alerts/:alert";
    private static final int MOST_BODY_BYTES = 16 << 10;

    private final Node node;
    private final Notifier notifier;

    AlertRoutes(Node node, Notifier notifier) {
        this.node = node;
        this.notifier = notifier;
    }

    void addTo(Api api) {
        api.get("/api/v1/alerts", Role.READ, this::list);
        api.route(HttpMethod.GET, "/api/v1/alerts/stream", Role.READ).handler(new AlertStream(notifier)::open);
        api.get(ONE + "/history", Role.READ, this::history);
        api.write(HttpMethod.POST, ONE + "/ack", Role.ADMIN, MOST_BODY_BYTES, handle(Step.ACKNOWLEDGED));
        api.write(HttpMethod.POST, ONE + "/shelve", Role.ADMIN, MOST_BODY_BYTES, handle(Step.SHELVED));
        api.write(HttpMethod.POST, ONE + "/unshelve", Role.ADMIN, MOST_BODY_BYTES, handle(Step.RETURNED));
    }

    private Api.Write handle(Step step) {
        return (request, body) -> {
            String alert = request.pathParam("alert");
            Handling handling = notifier.handling();
            return handling.handle(alert, step, body).thenApply(answer -> {
                Answers.require(answer);
                return Answers.json(200, Objects.requireNonNull(handling.shown(alert)));
            });
        };
    }

    private Response history(RoutingContext request) {
        String alert = request.pathParam("alert");
        List<JsonNode> history = notifier.handling().history(alert);
        if (history == null) {
            throw new Problem(404, Handling.unknown(alert).message());
        }
        return Answers.list(history);
    }

    private Response list(RoutingContext request) {
        Query query = new Query(request, "severity", "name", "component", "type", "label", "limit", "cursor");
        Set<Severity> severities = query.constants("severity", Severity.class);
        Predicate<String> names = query.anyOf("name");
        Predicate<String> components = query.anyOf("component");
        Predicate<String> types = query.anyOf("type");
        Predicate<Map<String, String>> labels = query.labels();
        Stream<OpenAlert> chosen = node.view()
                .alerting()
                .filter(part -> components.test(part.id())
                        && types.test(part.summary().type())
                        && labels.test(part.summary().labels()))
                .flatMap(part -> part.alerts().stream())
                .filter(alert -> severities.contains(alert.severity()) && names.test(alert.name()));
        Handling handling = notifier.handling();
        return Page.of(chosen, URGENT_FIRST, query)
                .response((json, alert) ->
                        json.writeRawValue(handling.shown(alert).toString()));
    }
}
