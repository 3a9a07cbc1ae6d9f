package dev.remnant.web;

import dev.remnant.stream.Unavailable;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.WorkerExecutor;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Route;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Where resources add their routes. Each route names the role it needs, so none is open by oversight. */
final class Api {
    private static final Logger LOG = LoggerFactory.getLogger(Api.class);
    private static final int QUERY_THREADS = 4;

    /** Few, because a parsed body takes many times its size. */
    private static final int WRITE_THREADS = 2;

    /** Runs on a worker thread, and refuses by throwing {@link Problem}, {@link BadInput} or {@link Unavailable}. */
    interface Read {
        Response answer(RoutingContext request);
    }

    /** As {@link Read}, for a change that Kafka has to confirm. */
    interface Write {
        CompletionStage<Response> answer(RoutingContext request, byte[] body);
    }

    private final Router router;
    private final Access access;
    private final MeterRegistry registry;
    private final Bodies bodies = new Bodies();
    private final List<String> routes = new ArrayList<>();
    private final WorkerExecutor queries;
    private final WorkerExecutor writes;

    Api(Vertx vertx, Access access, Connections connections, MeterRegistry registry) {
        this.router = Router.router(vertx);
        this.access = access;
        this.registry = registry;
        this.queries = vertx.createSharedWorkerExecutor("remnant-query", QUERY_THREADS);
        this.writes = vertx.createSharedWorkerExecutor("remnant-write", WRITE_THREADS);
        router.route()
                .handler(request -> {
                    connections.check(request.request());
                    access.checkOrigin(request.request());
                    request.next();
                })
                .failureHandler(request -> refuse(request, request.failure()));
        for (int status : new int[] {400, 404, 405}) {
            router.errorHandler(status, request -> refuse(request, unrouted(request, status)));
        }
    }

    Router router() {
        return router;
    }

    List<String> routes() {
        return List.copyOf(routes);
    }

    /** A route whose handler runs on the event loop and writes its own reply. */
    Route route(HttpMethod method, String path, Role role) {
        routes.add(method + " " + path + " " + role.key());
        return router.route(method, path).handler(request -> {
            access.checkToken(request.request().getHeader(HttpHeaders.AUTHORIZATION), role);
            request.next();
        });
    }

    void get(String path, Role role, Read read) {
        route(HttpMethod.GET, path, role)
                .method(HttpMethod.HEAD)
                .handler(request -> reply(request, queries.executeBlocking(() -> read.answer(request), false)));
    }

    void write(HttpMethod method, String path, Role role, int mostBytes, Write write) {
        route(method, path, role).handler(request -> {
            Context context = request.vertx().getOrCreateContext();
            reply(
                    request,
                    bodies.read(
                            request,
                            mostBytes,
                            body -> writes.executeBlocking(() -> write.answer(request, body), false)
                                    .compose(answer -> Future.fromCompletionStage(answer, context))));
        });
    }

    private void reply(RoutingContext request, Future<Response> answer) {
        answer.onComplete(response -> send(request, response), failure -> refuse(request, failure));
    }

    void send(RoutingContext request, Response response) {
        HttpServerResponse out = request.response();
        if (out.closed() || out.headWritten()) {
            return;
        }
        Counter.builder("remnant.http.responses")
                .description("Replies sent")
                .tag("code", Integer.toString(response.status()))
                .register(registry)
                .increment();
        if (response.contentType() != null) {
            out.putHeader(HttpHeaders.CONTENT_TYPE, response.contentType());
        }
        out.setStatusCode(response.status())
                .putHeader("X-Content-Type-Options", "nosniff")
                .putHeader(HttpHeaders.CACHE_CONTROL, "no-store")
                .end(response.body());
    }

    private void refuse(RoutingContext request, @Nullable Throwable failure) {
        Problem problem = problem(request, failure instanceof CompletionException ? failure.getCause() : failure);
        if (!request.response().headWritten()) {
            if (problem.status() == 401) {
                request.response().putHeader("WWW-Authenticate", "Bearer");
            } else if (problem.status() == 503) {
                request.response().putHeader("Retry-After", "2");
            }
        }
        send(request, problem.response());
    }

    private static Problem problem(RoutingContext request, @Nullable Throwable failure) {
        if (failure instanceof Problem problem) {
            return problem;
        } else if (failure instanceof BadInput bad) {
            return new Problem(400, bad.getMessage());
        } else if (failure instanceof Unavailable) {
            return new Problem(503, failure.getMessage() + "; try again shortly");
        }
        int status = failure instanceof io.vertx.ext.web.handler.HttpException http
                ? http.getStatusCode()
                : request.statusCode();
        if (status >= 400 && status < 500) {
            return unrouted(request, status);
        }
        LOG.error(
                "Failed on {} {}",
                request.request().method(),
                Words.quote(request.request().path()),
                failure);
        return new Problem(500, "Remnant failed on this request; please report it, with the service's log");
    }

    private static Problem unrouted(RoutingContext request, int status) {
        String path = Words.quote(String.valueOf(request.request().path()));
        return new Problem(
                status,
                switch (status) {
                    case 404 -> "there is nothing at " + path + "; the fleet is at /api/v1/components";
                    case 405 -> path + " does not take " + request.request().method();
                    default -> "the request cannot be read; check its Host and the percent signs in its address";
                });
    }
}
