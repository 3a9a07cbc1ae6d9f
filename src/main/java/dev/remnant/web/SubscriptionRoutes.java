package dev.remnant.web;

import com.fasterxml.jackson.databind.JsonNode;
import dev.remnant.notify.Answer;
import dev.remnant.notify.Notifier;
import dev.remnant.notify.Subscriptions;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** {@code /api/v1/subscriptions}. Even reading needs the admin token, as they name people and inner hosts. */
final class SubscriptionRoutes {
    private static final String ALL = "/api/v1/subscriptions";
    private static final String ONE = ALL + "/:id";
    private static final int MOST_BODY_BYTES = 64 << 10;
    private static final Page.Order<JsonNode> OLDEST_FIRST = new Page.Order<>(
            item -> item.path("number").asDouble(), item -> item.path("id").asText());

    private final Notifier notifier;

    SubscriptionRoutes(Notifier notifier) {
        this.notifier = notifier;
    }

    void addTo(Api api) {
        api.get(ALL, Role.ADMIN, request -> Answers.list(subscriptions().all()));
        api.get(ONE, Role.ADMIN, request -> Answers.json(200, shown(id(request))));
        api.get(ONE + "/given-up", Role.ADMIN, this::givenUp);
        write(
                api,
                HttpMethod.POST,
                ALL,
                (request, body) -> saved(subscriptions().create(body)));
        write(api, HttpMethod.PUT, ONE, (request, body) -> saved(subscriptions().replace(id(request), body)));
        write(
                api,
                HttpMethod.DELETE,
                ONE,
                (request, body) -> done(subscriptions().delete(id(request)), Response::empty));
        write(api, HttpMethod.POST, ONE + "/retry", (request, body) -> retry(id(request)));
        write(api, HttpMethod.POST, ONE + "/test", (request, body) -> test(id(request)));
    }

    private static void write(Api api, HttpMethod method, String path, Api.Write write) {
        api.write(method, path, Role.ADMIN, MOST_BODY_BYTES, write);
    }

    private Subscriptions subscriptions() {
        return notifier.subscriptions();
    }

    private static String id(RoutingContext request) {
        return request.pathParam("id");
    }

    private JsonNode shown(String id) {
        JsonNode subscription = subscriptions().find(id);
        if (subscription == null) {
            throw new Problem(404, Subscriptions.unknown(id).message());
        }
        return subscription;
    }

    private Response givenUp(RoutingContext request) {
        Query query = new Query(request, "limit", "cursor");
        String id = shown(id(request)).path("id").asText();
        return Page.of(subscriptions().givenUp(id), OLDEST_FIRST, query)
                .response((json, item) -> json.writeRawValue(item.toString()));
    }

    private CompletableFuture<Response> retry(String id) {
        return done(subscriptions().retry(id), () -> Answers.json(200, shown(id)));
    }

    private CompletableFuture<Response> test(String id) {
        return done(
                subscriptions().test(id), () -> Response.json(200, json -> json.writeBooleanField("delivered", true)));
    }

    private CompletableFuture<Response> saved(CompletableFuture<Subscriptions.Saved> saving) {
        return saving.thenApply(saved ->
                Answers.json(Answers.require(saved.answer()) == Answer.Result.CREATED ? 201 : 200, shown(saved.id())));
    }

    private static CompletableFuture<Response> done(CompletableFuture<Answer> asked, Supplier<Response> reply) {
        return asked.thenApply(answer -> {
            Answers.require(answer);
            return reply.get();
        });
    }
}
