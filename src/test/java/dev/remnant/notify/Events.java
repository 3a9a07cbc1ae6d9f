package dev.remnant.notify;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.remnant.testing.Http;
import dev.remnant.testing.Patience;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.charset.StandardCharsets;

/** A client of the server-sent stream. */
final class Events implements AutoCloseable {
    record Sent(String id, JsonNode data) {}

    private final HttpURLConnection connection;
    private final BufferedReader lines;

    Events(Http http, String query, String lastEventId) throws IOException {
        connection = (HttpURLConnection)
                URI.create(http.url() + "/api/v1/alerts/stream" + query).toURL().openConnection();
        connection.setReadTimeout((int) Patience.LIMIT.toMillis());
        if (lastEventId != null) {
            connection.setRequestProperty("Last-Event-ID", lastEventId);
        }
        assertThat(connection.getContentType()).isEqualTo("text/event-stream");
        lines = new BufferedReader(new InputStreamReader(connection.getInputStream(), StandardCharsets.UTF_8));
    }

    Sent next() throws IOException {
        long deadline = System.nanoTime() + Patience.LIMIT.toNanos();
        String id = null;
        while (true) {
            assertThat(System.nanoTime() - deadline).as("time left").isNegative();
            String line = lines.readLine();
            if (line.startsWith("id: ")) {
                id = line.substring(4);
            } else if (line.startsWith("data: ")) {
                return new Sent(id, Http.json(line.substring(6)));
            }
        }
    }

    @Override
    public void close() {
        connection.disconnect();
    }
}
