package dev.remnant.web;

import dev.remnant.stream.Unavailable;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.http.HttpServerRequest;
import java.util.HashSet;
import java.util.Set;

/** Caps the open connections. Use it from one event loop. */
final class Connections {
    static final int MOST = 1000;

    /** A few more are let in, briefly, to be told why they are refused. */
    private static final int MOST_TOLD = 100;

    private static final long TELLING_MS = 2000;

    private final Set<HttpConnection> excess = new HashSet<>();
    private int open;

    void opened(Vertx vertx, HttpConnection connection) {
        if (open < MOST) {
            open++;
            connection.closeHandler(closed -> open--);
        } else if (excess.size() < MOST_TOLD) {
            excess.add(connection);
            connection.closeHandler(closed -> excess.remove(connection));
            vertx.setTimer(TELLING_MS, timer -> connection.close());
        } else {
            connection.close();
        }
    }

    void check(HttpServerRequest request) {
        if (excess.contains(request.connection())) {
            throw new Unavailable("the limit of " + MOST + " open connections is reached; close some, or reuse them");
        }
    }
}
