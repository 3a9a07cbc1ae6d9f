package dev.remnant.web;

import dev.remnant.engine.Part;
import dev.remnant.status.HistoryJson;
import dev.remnant.status.PartHistory;
import dev.remnant.stream.FleetView;
import dev.remnant.stream.Node;
import io.vertx.ext.web.RoutingContext;

/** {@code /api/v1/components/ID/history}. */
final class HistoryRoutes {
    private final Node node;

    HistoryRoutes(Node node) {
        this.node = node;
    }

    void addTo(Api api) {
        api.get("/api/v1/components/:id/history", Role.READ, this::history);
    }

    private Response history(RoutingContext request) {
        FleetView view = node.view();
        Part part = view.decode(ComponentRoutes.watched(view, ComponentRoutes.id(request)));
        if (part == null) {
            throw new Problem(409, "a node with another fleet file runs this component; give all nodes the same one");
        }
        PartHistory history = part.history(System.currentTimeMillis());
        return Response.json(200, json -> HistoryJson.fields(json, history));
    }
}
