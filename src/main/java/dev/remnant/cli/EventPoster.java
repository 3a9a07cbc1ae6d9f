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
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;

/** Posts events to a service. It never tries again by itself, since a load without an id would then count twice. */
final class EventPoster {
    private static final String ROUTE = "/api/v1/events";
    private static final String UNSURE =
            "It may have stored some of this request's events; look before you send them again.";

    private final URI uri;
    private final @Nullable String token;
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();

    EventPoster(String url, @Nullable String token) {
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
        Set<String> said = new HashSet<>();
        for (JsonNode error : answer.path("errors")) {
            int line = error.path("line").asInt();
            String detail = Words.oneLine(error.path("detail").asText());
            if (line >= 1
                    && line <= rows.size()
                    && said.add(rows.get(line - 1).event().component() + '\n' + detail)) {
                problems.add(rows.get(line - 1).place(), new BadInput(detail));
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
                        : status >= 500 ? "\n" + UNSURE : ""));
    }

    private HttpResponse<String> exchange(byte[] lines) {
        HttpRequest.Builder request = HttpRequest.newBuilder(uri)
                .timeout(Duration.ofMinutes(2))
                .header("Content-Type", "application/x-ndjson")
                .POST(HttpRequest.BodyPublishers.ofByteArray(lines));
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        try {
            return client.send(request.build(), HttpResponse.BodyHandlers.ofString());
        } catch (ConnectException | HttpConnectTimeoutException e) {
            throw new BadInput(
                    "Nothing answers at " + uri + "; start `remnant serve`, or give its address with --url.");
        } catch (SSLHandshakeException e) {
            throw new BadInput("No secure connection to " + uri
                    + " could be made; check that it serves HTTPS, and that Java trusts its certificate.");
        } catch (IOException e) {
            throw new BadInput("The connection to " + uri + " broke before the service answered. " + UNSURE);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new BadInput("Stopped before the service answered. " + UNSURE);
        }
    }

    private static JsonNode json(String body) {
        try {
            return new ObjectMapper().readTree(body);
        } catch (IOException e) {
            return MissingNode.getInstance();
        }
    }
}
