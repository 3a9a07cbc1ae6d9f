package dev.remnant.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.remnant.event.Header;
import dev.remnant.status.StatusJson;
import dev.remnant.stream.FleetView;
import dev.remnant.stream.Node;
import dev.remnant.stream.Reply;
import dev.remnant.stream.StoredPart;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.concurrent.CompletableFuture;

/** {@code /api/v1/components}. */
final class ComponentRoutes {

    private static final String ONE = "/api/v1/components/:id";
    private static final int MOST_DEFINITION_BYTES = 64 << 10;

    private final Node node;

    ComponentRoutes(Node node) {
        this.node = node;
    }

    void addTo(Api api) {
        api.get("/api/v1/components", Role.READ, this::list);
        api.get(ONE, Role.READ, request -> status(200, id(request)));
        api.write(HttpMethod.PUT, ONE, Role.ADMIN, MOST_DEFINITION_BYTES, this::put);
        api.write(HttpMethod.DELETE, ONE, Role.ADMIN, MOST_DEFINITION_BYTES, (request, body) -> delete(request));
    }

    private Response list(RoutingContext request) {
        long nowMs = System.currentTimeMillis();
        Query query = new Query(request, Selection.parameters("limit", "cursor"));
        Selection selection = Selection.of(query, nowMs);
        Page.Picker<StoredPart> picker = new Page.Picker<>(query);
        FleetView view = node.view();
        view.scan(block -> selection.offer(block, picker));
        return picker.page().response((json, part) -> StatusJson.write(json, view.status(part, nowMs)));
    }

    private Response status(int code, String id) {
        FleetView view = node.view();
        return Response.json(code, StatusJson.bytes(view.status(watched(view, id), System.currentTimeMillis())));
    }

    /** The component, or a 404 that says why there is none. */
    static StoredPart watched(FleetView view, String id) {
        StoredPart part = view.find(id);
        if (part == null) {
            throw unknown(id);
        }
        return switch (part.standing()) {
            case ACTIVE -> part;
            case RETIRED ->
                throw new Problem(404, Words.quote(id) + " is retired; its damage is kept, and PUT brings it back");
            case UNNAMED ->
                throw new Problem(
                        404,
                        "the fleet file no longer describes " + Words.quote(id)
                                + "; its damage is kept for when it does");
        };
    }

    private static Problem unknown(String id) {
        return new Problem(
                404,
                "there is no component " + Words.quote(id) + "; one that is only matched appears with its first event");
    }

    private CompletableFuture<Response> put(RoutingContext request, byte[] body) {
        String id = id(request);
        String definition = text(body);
        return node.register(id, definition.isBlank() ? null : definition)
                .thenApplyAsync(reply -> status(done(reply, id) == Reply.Result.CREATED ? 201 : 200, id));
    }

    private CompletableFuture<Response> delete(RoutingContext request) {
        String id = id(request);
        return node.retire(id, new Query(request, "forget").flag("forget")).thenApply(reply -> {
            done(reply, id);
            return Response.empty();
        });
    }

    private static Reply.Result done(Reply reply, String id) {
        return switch (reply.result()) {
            case CREATED, DONE -> reply.result();
            case NOT_FOUND -> throw unknown(id);
            case CONFLICT ->
                throw new Problem(
                        409,
                        reply.message() + " (nothing was changed; DELETE with ?forget=true drops the stored damage)");
        };
    }

    private static String text(byte[] body) {
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(body)).toString().replaceFirst("^\uFEFF", "");
        } catch (CharacterCodingException e) {
            throw new BadInput("the body is not UTF-8; send JSON or YAML in that encoding");
        }
    }

    /** The id in the path, held to the rules of an event's, or no event could ever name it. */
    static String id(RoutingContext request) {
        return new Header(request.pathParam("id"), Header.NO_TIME, null, null, null, null).component();
    }
}
