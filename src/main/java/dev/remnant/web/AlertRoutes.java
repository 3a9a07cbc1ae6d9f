package dev.remnant.web;

import dev.remnant.status.Severity;
import dev.remnant.stream.Node;
import dev.remnant.stream.OpenAlert;
import io.vertx.ext.web.RoutingContext;
import java.util.Map;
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

    private final Node node;

    AlertRoutes(Node node) {
        this.node = node;
    }

    void addTo(Api api) {
        api.get("/api/v1/alerts", Role.READ, this::list);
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
        return Page.of(chosen, URGENT_FIRST, query).response((json, alert) -> json.writeRawValue(alert.json()));
    }
}
