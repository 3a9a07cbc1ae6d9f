package dev.remnant.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.remnant.input.EventFiles;
import dev.remnant.input.Problems;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;

/** Posts events to a service. They must have ids, as a request whose fate is unknown is made again. */
final class EventPoster {
    private static final String ROUTE = "/api/v1/events";
    private static final String SAFE = "Send the files again; nothing will count twice.";
    private static final Set<Integer> PASSING = Set.of(408, 429, 500, 502, 503, 504);
    private static final long FIRST_WAIT_MS = 250;
    private static final long LONGEST_WAIT_MS = 8000;
    private static final long PATIENCE_AT_FIRST_MS = 3000;

    private final Duration patience;
    private final Consumer<String> notes;
    private boolean reached;
    private final URI uri;
    private final @Nullable String token;
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();

    EventPoster(String url, @Nullable String token, Duration patience, Consumer<String> notes) {
        this.patience = patience;
        this.notes = notes;
        this.uri = address(url.strip());
        this.token = token == null || token.isBlank() ? null : token.strip();
        if (this.token != null && !this.token.matches("[!-~]+")) {
            throw new BadInput(
                    "--token: holds a space or a character outside ASCII; copy the service's ingest token again");
        }
    }

    private static URI address(String url) {
        BadInput refusal = new BadInput("--url: is not the address of a service; write it as in http://127.0.0.1:8080");
        try {
            URI uri = new URI((url.contains("://") ? url : "http://" + url).replaceFirst("(" + ROUTE + ")?/*$", ROUTE));
            if (!uri.getScheme().matches("(?i)https?")
                    || uri.getHost() == null
                    || uri.getPort() > 65_535
                    || uri.getUserInfo() != null
                    || !uri.getPath().endsWith(ROUTE)) {
                throw refusal;
            }
            return uri;
        } catch (URISyntaxException e) {
            throw refusal;
        }
    }

    /** Returns once the service has stored the JSON Lines of these rows. */
    void post(byte[] lines, List<EventFiles.Row> rows) {
        HttpResponse<String> response = exchange(lines);
        JsonNode answer = json(response.body());
        if (response.statusCode() == 202 && answer.path("accepted").asLong() == rows.size()) {
            return;
        }
        Problems problems = new Problems();
        for (JsonNode error : answer.path("errors")) {
            int line = error.path("line").asInt();
            String detail = Words.oneLine(error.path("detail").asText());
            if (line >= 1 && line <= rows.size()) {
                EventFiles.Row row = rows.get(line - 1);
                problems.addOnce(row.place(), row.event().component(), new BadInput(detail));
            }
        }
        try {
            problems.throwIfAny();
        } catch (BadInput e) {
            throw new BadInput(e.getMessage() + "\nThe service stored none of this request's "
                    + Console.count(rows.size(), "event") + ".");
        }
        int status = response.statusCode();
        throw new BadInput(uri + " answered " + status + ": "
                + Words.oneLine(answer.path("detail").asText("that is not how Remnant answers; check --url"))
                + (status == 401
                        ? "\nGive the token with --token, or in REMNANT_INGEST_TOKEN."
                        : status >= 500 ? "\n" + SAFE : ""));
    }

    private HttpResponse<String> exchange(byte[] lines) {
        HttpRequest.Builder request = HttpRequest.newBuilder(uri)
                .timeout(Duration.ofMinutes(2))
                .header("Content-Type", "application/x-ndjson")
                .POST(HttpRequest.BodyPublishers.ofByteArray(lines));
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        long waitedMs = 0;
        try {
            for (long waitMs = FIRST_WAIT_MS; ; waitMs = Math.min(2 * waitMs, LONGEST_WAIT_MS)) {
                boolean last = waitedMs >= patience.toMillis();
                String trouble;
                long askedMs = 0;
                long began = System.nanoTime();
                try {
                    HttpResponse<String> response = client.send(request.build(), HttpResponse.BodyHandlers.ofString());
                    reached = true;
                    if (last || !PASSING.contains(response.statusCode())) {
                        return response;
                    }
                    trouble = uri + " answered " + response.statusCode();
                    askedMs = retryAfterMs(response);
                } catch (SSLHandshakeException e) {
                    throw new BadInput("No secure connection to " + uri
                            + " could be made; check that it serves HTTPS, and that Java trusts its certificate.");
                } catch (ConnectException | HttpConnectTimeoutException e) {
                    trouble = "Nothing answers at " + uri;
                    // A service that was never there is more likely a wrong address than a restart.
                    if (last || (!reached && waitedMs >= PATIENCE_AT_FIRST_MS)) {
                        throw new BadInput(trouble + "; start `remnant serve`, or give its address with --url.");
                    }
                } catch (IOException e) {
                    trouble = "The connection to " + uri + " broke before the service answered";
                    if (last) {
                        throw new BadInput(trouble + ". " + SAFE);
                    }
                }
                if (waitedMs == 0 && (reached || !trouble.startsWith("Nothing"))) {
                    notes.accept(trouble + "; trying again for " + patience.toSeconds() + " s.");
                }
                Thread.sleep(Math.min(Math.max(waitMs, askedMs), Math.max(1, patience.toMillis() - waitedMs)));
                waitedMs += Duration.ofNanos(System.nanoTime() - began).toMillis();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new BadInput("Stopped before the service answered. " + SAFE);
        }
    }

    private static long retryAfterMs(HttpResponse<String> response) {
        String seconds = response.headers().firstValue("Retry-After").orElse("");
        return seconds.matches("\\d{1,6}") ? 1000 * Long.parseLong(seconds) : 0;
    }

    private static JsonNode json(String body) {
        try {
            return new ObjectMapper().readTree(body);
        } catch (IOException e) {
            return MissingNode.getInstance();
        }
    }
}
