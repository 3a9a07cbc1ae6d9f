package dev.remnant.web;

import io.netty.handler.codec.http.HttpResponseStatus;
import io.vertx.core.buffer.Buffer;

/** A refusal, sent as an RFC 9457 problem. */
final class Problem extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;
    private final transient Response.Fields more;

    Problem(int status, String detail) {
        this(status, detail, json -> {});
    }

    Problem(int status, String detail, Response.Fields more) {
        super(detail, null, false, false);
        this.status = status;
        this.more = more;
    }

    int status() {
        return status;
    }

    Response response() {
        byte[] body = Response.object(json -> {
            json.writeStringField("type", "about:blank");
            json.writeStringField("title", HttpResponseStatus.valueOf(status).reasonPhrase());
            json.writeNumberField("status", status);
            json.writeStringField("detail", getMessage());
            more.write(json);
        });
        return new Response(status, "application/problem+json", Buffer.buffer(body));
    }
}
