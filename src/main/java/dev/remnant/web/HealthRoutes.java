package dev.remnant.web;

import dev.remnant.notify.Notifier;
import dev.remnant.stream.Node;
import dev.remnant.stream.Unavailable;
import io.vertx.core.http.HttpMethod;
import java.util.function.Supplier;

/** {@code /health}. These answer on the event loop, so that slow queries cannot make a probe time out. */
final class HealthRoutes {
    private final Node node;
    private final Notifier notifier;

    HealthRoutes(Node node, Notifier notifier) {
        this.node = node;
        this.notifier = notifier;
    }

    void addTo(Api api) {
        probe(api, "/health/live", () -> Response.json(200, json -> json.writeStringField("status", "live")));
        probe(api, "/health/ready", this::ready);
    }

    private static void probe(Api api, String path, Supplier<Response> answer) {
        api.route(HttpMethod.GET, path, Role.ANYONE)
                .method(HttpMethod.HEAD)
                .handler(request -> api.send(request, answer.get()));
    }

    private Response ready() {
        String why = notifier.started() ? node.notReady() : "the service is starting";
        if (why != null) {
            throw new Unavailable(why);
        }
        return Response.json(200, json -> {
            json.writeStringField("status", "ready");
            json.writeArrayFieldStart("warnings");
            for (String warning : node.warnings()) {
                json.writeString(warning);
            }
            json.writeEndArray();
        });
    }
}
