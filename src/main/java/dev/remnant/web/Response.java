package dev.remnant.web;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.vertx.core.buffer.Buffer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** A whole reply, made off the event loop. */
record Response(int status, @Nullable String contentType, Buffer body) {
    private static final JsonFactory FACTORY = new JsonFactory();

    /** Writes the members of a JSON object. */
    interface Fields {
        void write(JsonGenerator json) throws IOException;
    }

    static Response empty() {
        return new Response(204, null, Buffer.buffer());
    }

    static Response json(int status, Fields fields) {
        return json(status, object(fields));
    }

    static Response json(int status, byte[] body) {
        return new Response(status, "application/json", Buffer.buffer(body));
    }

    static byte[] object(Fields fields) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (JsonGenerator json = FACTORY.createGenerator(out)) {
            json.writeStartObject();
            fields.write(json);
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        out.write('\n');
        return out.toByteArray();
    }
}
