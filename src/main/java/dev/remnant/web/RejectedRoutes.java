package dev.remnant.web;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.remnant.stream.Node;
import dev.remnant.stream.Rejection;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.time.Instant;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** {@code /api/v1/rejected}. */
final class RejectedRoutes {
    private static final Page.Order<Rejection> NEWEST_FIRST =
            new Page.Order<>(rejection -> (double) -rejection.timeMs(), Rejection::origin);

    private final Node node;

    RejectedRoutes(Node node) {
        this.node = node;
    }

    void addTo(Api api) {
        api.get("/api/v1/rejected", Role.READ, this::list);
    }

    private Response list(RoutingContext request) {
        Query query = new Query(request, "reason", "limit", "cursor");
        Predicate<String> reasons = query.anyOf("reason");
        Stream<Rejection> chosen =
                node.view().rejected().stream().filter(rejection -> reasons.test(rejection.reason()));
        return Page.of(chosen, NEWEST_FIRST, query).response(RejectedRoutes::write);
    }

    private static void write(JsonGenerator json, Rejection rejection) throws IOException {
        json.writeStartObject();
        json.writeStringField("time", Instant.ofEpochMilli(rejection.timeMs()).toString());
        json.writeStringField("reason", rejection.reason());
        json.writeStringField("message", rejection.message());
        json.writeStringField("origin", rejection.origin());
        json.writeStringField("component", rejection.component());
        json.writeStringField("key", rejection.key());
        json.writeStringField("value", rejection.value());
        json.writeNumberField("size", rejection.sizeBytes());
        json.writeEndObject();
    }
}
