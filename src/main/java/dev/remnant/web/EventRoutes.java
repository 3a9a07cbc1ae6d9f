package dev.remnant.web;

import dev.remnant.engine.Part;
import dev.remnant.fleet.Component;
import dev.remnant.input.EventBatch;
import dev.remnant.input.FileIds;
import dev.remnant.input.LoggerOptions;
import dev.remnant.input.ReadOptions;
import dev.remnant.stream.EventProducer;
import dev.remnant.stream.FleetView;
import dev.remnant.stream.Node;
import dev.remnant.text.BadInput;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** {@code /api/v1/events}. */
final class EventRoutes {
    private static final int MOST_BODY_BYTES = 8 << 20;
    private static final String[] PARAMETERS = Stream.of(
                    ReadOptions.NAMES, LoggerOptions.NAMES, List.of("once", "source"))
            .flatMap(List::stream)
            .toArray(String[]::new);

    private final Node node;

    private record Checked(List<EventProducer.Encoded> events, List<EventBatch.Problem> problems) {}

    EventRoutes(Node node) {
        this.node = node;
    }

    void addTo(Api api) {
        api.write(HttpMethod.POST, "/api/v1/events", Role.INGEST, MOST_BODY_BYTES, this::post);
    }

    private CompletableFuture<Response> post(RoutingContext request, byte[] body) {
        EventProducer producer = node.producer();
        EventBatch batch = read(request, body);
        Checked checked = check(batch);
        if (checked.problems.size() > batch.problems().size()) {
            // The component may have been registered through another node a moment ago.
            node.view().catchUp();
            checked = check(batch);
        }
        if (!checked.problems.isEmpty()) {
            throw refusal(checked.problems);
        }
        int accepted = checked.events.size();
        return producer.writeEncoded(checked.events)
                .thenApply(stored -> Response.json(202, json -> json.writeNumberField("accepted", accepted)));
    }

    private EventBatch read(RoutingContext request, byte[] body) {
        Query query = new Query(request, PARAMETERS);
        Map<String, String> given = new HashMap<>();
        ReadOptions.NAMES.forEach(name -> given.compute(name, (same, none) -> query.text(name)));
        ReadOptions options = ReadOptions.parse("?", given).with(node.fleet());
        LoggerOptions logger = LoggerOptions.parse(query::all, options);
        EventBatch batch =
                EventBatch.read(body, request.request().getHeader(HttpHeaders.CONTENT_TYPE), options, logger);
        String source = query.text("source");
        if (!query.flag("once") && source == null) {
            return batch;
        }
        FileIds ids = new FileIds(source == null ? "" : source, logger);
        return new EventBatch(
                batch.events().stream()
                        .map(row -> new EventBatch.Located(row.line(), ids.identify("", row.event())))
                        .toList(),
                batch.problems());
    }

    private Checked check(EventBatch batch) {
        FleetView view = node.view();
        long nowMs = System.currentTimeMillis();
        Checked checked = new Checked(new ArrayList<>(), new ArrayList<>(batch.problems()));
        Map<String, Component> components = new HashMap<>();
        int newlyMatched = 0;
        for (EventBatch.Located located : batch.events()) {
            if (checked.problems.size() >= EventBatch.MAX_PROBLEMS) {
                break;
            }
            String id = located.event().component();
            try {
                Component component = components.get(id);
                if (component == null) {
                    component = view.forEvent(id, newlyMatched);
                    components.put(id, component);
                    newlyMatched += view.wouldMatch(id) ? 1 : 0;
                }
                Part.check(component, located.event(), nowMs);
                checked.events.add(new EventProducer.Encoded(located.event()));
            } catch (BadInput e) {
                checked.problems.add(new EventBatch.Problem(located.line(), e));
            }
        }
        checked.problems.sort(Comparator.comparingLong(EventBatch.Problem::line));
        return checked;
    }

    private static Problem refusal(List<EventBatch.Problem> problems) {
        EventBatch.Problem first = problems.get(0);
        String detail = "nothing was stored; line " + first.line() + ": "
                + first.cause().getMessage() + (problems.size() > 1 ? " (more are under \"errors\")" : "");
        return new Problem(400, detail, json -> {
            json.writeArrayFieldStart("errors");
            for (EventBatch.Problem problem : problems) {
                json.writeStartObject();
                json.writeNumberField("line", problem.line());
                json.writeStringField("reason", problem.cause().reason().key());
                json.writeStringField("detail", problem.cause().getMessage());
                json.writeEndObject();
            }
            json.writeEndArray();
        });
    }
}
