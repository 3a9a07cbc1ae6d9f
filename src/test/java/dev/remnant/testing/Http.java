package dev.remnant.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A client of one running service. */
public final class Http {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient PLAIN =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final HttpClient client;
    private final String url;
    private final Duration timeout;

    public record Reply(int status, String body, java.net.http.HttpHeaders headers) {
        public JsonNode json() {
            return Http.json(body);
        }

        public String detail() {
            return json().path("detail").asText();
        }

        /** This reply, once its status is checked. */
        public Reply expect(int expected) {
            assertThat(status).as(body).isEqualTo(expected);
            return this;
        }
    }

    public Http(String url) {
        this(PLAIN, url, Patience.LIMIT);
    }

    public Http(HttpClient client, String url, Duration timeout) {
        this.client = client;
        this.url = url;
        this.timeout = timeout;
    }

    public Http within(Duration limit) {
        return new Http(client, url, limit);
    }

    public String url() {
        return url;
    }

    public static JsonNode json(String text) {
        try {
            return JSON.readTree(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The headers are names and values in turn. */
    public Reply call(String method, String path, String body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + path))
                .timeout(timeout)
                .method(
                        method,
                        body == null ? HttpRequest.BodyPublishers.noBody() : HttpRequest.BodyPublishers.ofString(body));
        if (headers.length > 0) {
            request.headers(headers);
        }
        try {
            HttpResponse<String> response = client.send(request.build(), HttpResponse.BodyHandlers.ofString());
            return new Reply(response.statusCode(), response.body(), response.headers());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    public Reply get(String path) {
        return call("GET", path, null);
    }

    public Reply post(List<String> events) {
        return call("POST", "/api/v1/events", String.join("\n", events));
    }

    public static String path(String component) {
        return "/api/v1/components/" + URLEncoder.encode(component, UTF_8).replace("+", "%20");
    }

    public JsonNode status(String component) {
        return get(path(component)).expect(200).json();
    }

    /** Waits until a component shows this usage, and returns its status. */
    public JsonNode awaitUsage(String component, double usage) {
        Patience.eventually()
                .untilAsserted(() ->
                        assertThat(status(component).path("usage").asDouble()).isEqualTo(usage));
        return status(component);
    }

    /** Every page of a list. */
    public List<JsonNode> items(String path) {
        List<JsonNode> items = new ArrayList<>();
        JsonNode page = get(path).expect(200).json();
        page.get("items").forEach(items::add);
        while (!page.get("next").isNull()) {
            page = get(path + (path.contains("?") ? "&" : "?") + "cursor="
                            + page.get("next").asText())
                    .expect(200)
                    .json();
            page.get("items").forEach(items::add);
        }
        return items;
    }

    /** The samples of a metric that have all these labels, each as {@code name="value"}. */
    public List<Double> samples(String name, String... labels) {
        return get("/metrics")
                .expect(200)
                .body()
                .lines()
                .filter(line -> line.startsWith(name + "{") || line.startsWith(name + " "))
                .filter(line -> Arrays.stream(labels).allMatch(line::contains))
                .map(line -> Double.valueOf(line.substring(line.lastIndexOf(' ') + 1)))
                .toList();
    }

    /** The sum of {@link #samples}. */
    public double metric(String name, String... labels) {
        return samples(name, labels).stream().mapToDouble(Double::doubleValue).sum();
    }
}
