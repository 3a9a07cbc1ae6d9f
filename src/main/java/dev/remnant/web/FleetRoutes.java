package dev.remnant.web;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.remnant.status.Severity;
import dev.remnant.status.State;
import dev.remnant.status.Status;
import dev.remnant.status.StatusCsv;
import dev.remnant.stream.FleetView;
import dev.remnant.stream.Node;
import dev.remnant.stream.StoredPart;
import dev.remnant.text.BadInput;
import io.vertx.core.buffer.Buffer;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.util.Collection;
import java.util.stream.Stream;

/** The fleet as a whole: {@code /api/v1/fleet} and {@code /api/v1/components.csv}. */
final class FleetRoutes {
    /** The sheet is made in memory. */
    private static final int MOST_ROWS = 100_000;

    private final Node node;

    FleetRoutes(Node node) {
        this.node = node;
    }

    void addTo(Api api) {
        api.get("/api/v1/fleet", Role.READ, request -> overview());
        api.get("/api/v1/components.csv", Role.READ, this::sheet);
    }

    private Response overview() {
        FleetCounts counts = new FleetCounts(node.fleet().types().keySet(), System.currentTimeMillis());
        node.view().scan(counts::add);
        return Response.json(200, json -> {
            json.writeNumberField("total", counts.watched());
            json.writeNumberField("in_use", counts.inUse());
            json.writeObjectFieldStart("states");
            for (State state : State.values()) {
                json.writeNumberField(
                        state.key(),
                        counts.types().stream()
                                .mapToInt(type -> counts.of(type, state))
                                .sum());
            }
            json.writeEndObject();
            json.writeObjectFieldStart("alerts");
            for (Severity severity : Severity.values()) {
                json.writeNumberField(severity.key(), counts.of(severity));
            }
            json.writeEndObject();
            texts(json, "types", counts.types());
            texts(json, "patterns", node.fleet().patterns());
            texts(json, "warnings", node.warnings());
            json.writeStringField("not_ready", node.notReady());
        });
    }

    private static void texts(JsonGenerator json, String name, Collection<String> texts) throws IOException {
        json.writeArrayFieldStart(name);
        for (String text : texts) {
            json.writeString(text);
        }
        json.writeEndArray();
    }

    /** In one pass, where reading page after page could miss a part that moves up meanwhile. */
    private Response sheet(RoutingContext request) {
        long nowMs = System.currentTimeMillis();
        Selection selection = Selection.of(new Query(request, Selection.parameters()), nowMs);
        Page.Picker<StoredPart> picker = new Page.Picker<>(MOST_ROWS, null);
        FleetView view = node.view();
        view.scan(block -> selection.offer(block, picker));
        Page<StoredPart> all = picker.page();
        if (all.total() > MOST_ROWS) {
            throw new BadInput("that is " + all.total() + " components, and a sheet holds " + MOST_ROWS
                    + "; narrow it by type, label or due_within_days");
        }
        Stream<Status> statuses = all.items().stream().map(part -> view.status(part, nowMs));
        return new Response(200, "text/csv; charset=utf-8", Buffer.buffer(StatusCsv.bytes(statuses)));
    }
}
