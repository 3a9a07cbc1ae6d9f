package dev.remnant.web;

import dev.remnant.stream.Unavailable;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.util.function.Function;

/** Reads request bodies, within a limit for each and a budget for all at once. Use it from one event loop. */
final class Bodies {
    private static final long BUDGET_BYTES = 32 << 20;

    /** Without a deadline, a client that trickles could hold its share of the budget for ever. */
    private static final long DEADLINE_MS = 120_000;

    private long heldBytes;

    /** Reads the body and passes it on. Its bytes count against the budget until {@code use} is done with them. */
    <T> Future<T> read(RoutingContext routing, int mostBytes, Function<byte[], Future<T>> use) {
        HttpServerRequest request = routing.request();
        String length = request.getHeader(HttpHeaders.CONTENT_LENGTH);
        if (length != null && Long.parseLong(length.strip()) > mostBytes) {
            return Future.failedFuture(tooLarge(mostBytes));
        }
        String encoding = request.getHeader(HttpHeaders.CONTENT_ENCODING);
        if (encoding != null && !encoding.equalsIgnoreCase("identity")) {
            return Future.failedFuture(new Problem(415, "the body is compressed; send it as it is"));
        }
        if (request.headers().contains(HttpHeaders.EXPECT, HttpHeaders.CONTINUE, true)) {
            request.response().writeContinue();
        }
        Buffer body = Buffer.buffer();
        Promise<Void> whole = Promise.promise();
        request.handler(chunk -> {
            if (body.length() + chunk.length() > mostBytes) {
                whole.tryFail(tooLarge(mostBytes));
            } else if (heldBytes + chunk.length() > BUDGET_BYTES) {
                whole.tryFail(
                        new Unavailable("too many large requests are under way, and nothing of this one was stored"));
            } else {
                heldBytes += chunk.length();
                body.appendBuffer(chunk);
            }
        });
        request.exceptionHandler(cut -> whole.tryFail(new Problem(400, "the body was cut short")));
        request.endHandler(end -> whole.tryComplete());
        long deadline = routing.vertx()
                .setTimer(
                        DEADLINE_MS,
                        late -> whole.tryFail(new Problem(408, "the body came too slowly; send it in parts")));
        return whole.future()
                .andThen(read -> {
                    routing.vertx().cancelTimer(deadline);
                    if (!request.isEnded()) {
                        request.handler(null);
                    }
                })
                .compose(read -> use.apply(body.getBytes()))
                .andThen(used -> heldBytes -= body.length());
    }

    private static Problem tooLarge(int mostBytes) {
        return new Problem(413, "the body is over the limit of " + mostBytes + " bytes; send it in parts");
    }
}
