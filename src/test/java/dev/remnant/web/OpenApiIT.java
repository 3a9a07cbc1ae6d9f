package dev.remnant.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpServer;
import dev.remnant.cli.Served;
import dev.remnant.demo.ExampleFleet;
import dev.remnant.demo.Simulator;
import dev.remnant.event.EventKind;
import dev.remnant.input.EventJson;
import dev.remnant.notify.Step;
import dev.remnant.service.Samples;
import dev.remnant.status.Condition;
import dev.remnant.status.Severity;
import dev.remnant.status.State;
import dev.remnant.testing.Documents;
import dev.remnant.testing.Http;
import dev.remnant.testing.Kafka;
import dev.remnant.testing.Patience;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds /openapi.yaml against the routes of a running service, their parameters and their replies. */
class OpenApiIT {
    private static final Set<String> METHODS = Set.of("get", "put", "post", "delete");
    private static final Set<String> ANSWERED = new HashSet<>();
    private static Served served;
    private static JsonNode api;

    @BeforeAll
    static void start() {
        served = Served.on(Kafka.newPrefix(), Samples.read(Path.of("examples/fleet.yaml")));
        api = Documents.all(served.http.get("/openapi.yaml").expect(200).body()).get(0);
    }

    @AfterAll
    static void stop() {
        served.close();
    }

    private record Operation(String method, String path) {
        JsonNode json() {
            return api.get("paths").path(path).path(method.toLowerCase(Locale.ROOT));
        }

        String role() {
            JsonNode security = json().has("security") ? json().get("security") : api.get("security");
            return security.isEmpty() ? "anyone" : security.get(0).fieldNames().next();
        }

        @Override
        public String toString() {
            return method + " " + path;
        }
    }

    private static Stream<Operation> operations() {
        return api.get("paths")
                .propertyStream()
                .flatMap(path -> path.getValue()
                        .propertyStream()
                        .filter(member -> METHODS.contains(member.getKey()))
                        .map(member -> new Operation(member.getKey().toUpperCase(Locale.ROOT), path.getKey())));
    }

    private static JsonNode resolved(JsonNode node) {
        return node.has("$ref") ? api.at(node.get("$ref").asText().substring(1)) : node;
    }

    @Test
    void itListsJustTheRealRoutesWithTheirTokens() {
        assertThat(operations()
                        .map(operation ->
                                operation.toString().replaceAll("\\{(\\w+)}", ":$1") + " " + operation.role()))
                .containsExactlyInAnyOrderElementsOf(served.service.routes());
        assertThat(api.findParents("$ref"))
                .noneMatch(reference -> resolved(reference).isMissingNode());
    }

    /** A route names the parameters that it knows when it is given another, so the check runs both ways. */
    @Test
    void itListsJustTheRealParameters() {
        List<Operation> queried = operations()
                .filter(operation -> !parameters(operation).isEmpty())
                .toList();
        assertThat(queried).hasSizeGreaterThan(4).allSatisfy(operation -> {
            String refusal = served.http
                    .call(operation.method, operation.path.replaceAll("\\{\\w+}", "x") + "?qqqqqqqqqq=1", null)
                    .expect(400)
                    .detail();
            assertThat(refusal.replaceFirst(".*one of: ", "").split(", ", -1))
                    .as(refusal)
                    .containsExactlyInAnyOrderElementsOf(parameters(operation));
        });
    }

    private static List<String> parameters(Operation operation) {
        return operation
                .json()
                .path("parameters")
                .valueStream()
                .map(OpenApiIT::resolved)
                .filter(parameter -> parameter.get("in").asText().equals("query"))
                .map(parameter -> parameter.get("name").asText())
                .toList();
    }

    @Test
    void itsListsOfNamesAreTheServices() {
        Map<String, Enum<?>[]> lists = Map.of(
                "State",
                State.values(),
                "Severity",
                Severity.values(),
                "Step",
                Step.values(),
                "Conditions/items",
                Condition.values(),
                "Event/properties/event",
                EventKind.values());
        lists.forEach((name, constants) -> assertThat(api.at("/components/schemas/" + name + "/enum"))
                .map(each -> each.asText().toUpperCase(Locale.ROOT))
                .containsExactlyInAnyOrderElementsOf(
                        Stream.of(constants).map(Enum::name).toList()));
    }

    @Test
    void everyOperationAnswersAsDescribed() throws Exception {
        components();
        alerts();
        subscriptions();
        for (String path : List.of(
                "/api/v1/fleet",
                "/api/v1/components.csv",
                "/health/live",
                "/health/ready",
                "/metrics",
                "/openapi.yaml",
                "/")) {
            call(200, "GET", path, null, null);
        }
        call(200, "GET", "/page/{file}", "uplot.js", null);
        call(404, "GET", "/page/{file}", "../simplelogger.properties", null);
        assertThat(ANSWERED)
                .containsExactlyInAnyOrderElementsOf(
                        operations().map(Operation::toString).toList());
    }

    @Test
    void aFieldThatItDoesNotListFailsTheCheck() {
        Http.Reply reply = served.http.get("/api/v1/components");
        Http.Reply grown = new Http.Reply(200, reply.body().replace("\"p05\"", "\"p01\":1,\"p05\""), reply.headers());
        assertThatThrownBy(() -> check(new Operation("GET", "/api/v1/components"), grown))
                .hasMessageContaining("property 'p01' is not defined");
    }

    private static void components() {
        List<String> events = new Simulator(ExampleFleet.load(), 1)
                .tick(System.currentTimeMillis()).stream()
                        .map(event -> new String(EventJson.write(event), StandardCharsets.UTF_8))
                        .toList();
        call(202, "POST", "/api/v1/events", null, events.toString());
        call(400, "POST", "/api/v1/events", null, "{'component': 'nobody', 'event': 'meter', 'usage': 1}");
        call(202, "POST", "/api/v1/events", null, "{'component': 'knife-1', 'event': 'retract', 'target': 'nothing'}");
        Patience.eventually()
                .until(() -> served.http.metric("remnant_events_total") == events.size() + 1
                        && !served.http.items("/api/v1/rejected").isEmpty());
        call(200, "GET", "/api/v1/rejected", null, null);

        String one = "/api/v1/components/{id}";
        call(201, "PUT", one, "new seal", "{'type': 'flange-seal', 'labels': {'site': 'plant'}, 'installed_usage': 5}");
        call(200, "PUT", one, "knife-1", null);
        for (JsonNode status :
                call(200, "GET", "/api/v1/components", null, null).get("items")) {
            call(200, "GET", one, status.get("component").asText(), null);
            call(200, "GET", one + "/history", status.get("component").asText(), null);
        }
        call(204, "DELETE", one, "new seal", null);
        call(404, "GET", one + "/history", "new seal", null);
    }

    private static void alerts() throws Exception {
        call(202, "POST", "/api/v1/events", null, "{'component': 'knife-worn', 'event': 'meter', 'usage': 9000}");
        String alert = Patience.eventually()
                .until(() -> served.http.items("/api/v1/alerts?component=knife-worn"), items -> !items.isEmpty())
                .get(0)
                .get("alert")
                .asText();
        String one = "/api/v1/alerts/{alert}";
        call(200, "POST", one + "/ack", alert, "{'by': 'day shift'}");
        call(
                200,
                "POST",
                one + "/shelve",
                alert,
                "{'by': 'day shift', 'reason': 'ordered', 'until': '"
                        + Instant.now().plusSeconds(3600) + "'}");
        call(200, "GET", "/api/v1/alerts", null, null);
        call(200, "POST", one + "/unshelve", alert, "{'by': 'day shift'}");
        call(200, "GET", one + "/history", alert, null);

        // A stream never ends, so only its head is read.
        Operation stream = new Operation("GET", "/api/v1/alerts/stream");
        HttpResponse<InputStream> reply = HttpClient.newHttpClient()
                .send(
                        HttpRequest.newBuilder(URI.create(served.http.url() + stream.path))
                                .build(),
                        HttpResponse.BodyHandlers.ofInputStream());
        reply.body().close();
        check(stream, new Http.Reply(reply.statusCode(), "", reply.headers()).expect(200));
    }

    private static void subscriptions() throws IOException {
        HttpServer receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        receiver.createContext("/", exchange -> {
            exchange.sendResponseHeaders(exchange.getRequestURI().getPath().equals("/good") ? 204 : 500, -1);
            exchange.close();
        });
        receiver.start();
        try {
            int port = receiver.getAddress().getPort();
            String one = "/api/v1/subscriptions/{id}";
            // They match no part, so only the test is ever sent.
            String match = "'match': {'component': 'none', 'severity': ['critical'], 'labels': {'site': 'farm'}}";
            String hook = "{'kind': '%s', 'url': 'http://127.0.0.1:%d/%s', %s}";
            call(201, "POST", "/api/v1/subscriptions", null, hook.formatted("slack", port, "good", match));
            call(
                    201,
                    "PUT",
                    one,
                    "mail",
                    "{'kind': 'email', 'to': 'shop@example.com', 'from': 'remnant@example.com', 'smtp': {'host': '127.0.0.1', 'port': %d}, %s}"
                            .formatted(port, match));
            call(201, "PUT", one, "hook", hook.formatted("webhook", port, "bad", match));
            call(502, "POST", one + "/test", "hook", null);
            call(200, "PUT", one, "hook", hook.formatted("webhook", port, "good", match));
            call(200, "POST", one + "/test", "hook", null);
            call(200, "GET", "/api/v1/subscriptions", null, null);
            call(200, "GET", one, "hook", null);
            call(200, "GET", one + "/given-up", "hook", null);
            call(200, "POST", one + "/retry", "hook", null);
            call(204, "DELETE", one, "hook", null);
        } finally {
            receiver.stop(0);
        }
    }

    /** Checks the request's body and the reply. The body's apostrophes stand for quotes. */
    private static JsonNode call(int status, String method, String path, String name, String body) {
        Operation operation = new Operation(method, path);
        String json = body == null ? null : body.replace('\'', '"');
        if (json != null) {
            conform(
                    resolved(operation.json().get("requestBody")).at("/content/application~1json/schema"),
                    json,
                    operation);
        }
        String address = name == null
                ? path
                : path.replaceFirst(
                        "\\{\\w+}",
                        URLEncoder.encode(name, StandardCharsets.UTF_8).replace("+", "%20"));
        return check(operation, served.http.call(method, address, json).expect(status));
    }

    private static JsonNode check(Operation operation, Http.Reply reply) {
        JsonNode described =
                resolved(operation.json().at("/responses/" + (reply.status() < 300 ? reply.status() : "default")));
        assertThat(described.has("description"))
                .as(operation + " describes " + reply.status())
                .isTrue();
        if (reply.status() < 300) {
            ANSWERED.add(operation.toString());
        }
        String type = reply.headers().firstValue("Content-Type").orElse("").replaceFirst(";.*", "");
        assertThat(
                        type.isEmpty()
                                ? !described.has("content")
                                : described.path("content").has(type))
                .as(operation + " gives " + type)
                .isTrue();
        return type.endsWith("json")
                ? conform(described.get("content").get(type).get("schema"), reply.body(), operation)
                : null;
    }

    private static JsonNode conform(JsonNode schema, String body, Operation operation) {
        ObjectNode whole = (ObjectNode) closed(schema);
        ObjectNode schemas = whole.putObject("$defs");
        api.at("/components/schemas").properties().forEach(each -> schemas.set(each.getKey(), closed(each.getValue())));
        JsonNode json = Http.json(body);
        assertThat(Documents.faults(Http.json(whole.toString().replace("#/components/schemas/", "#/$defs/")), json))
                .as(operation + ": " + body)
                .isEmpty();
        return json;
    }

    /** The published schemas leave room for later fields. Here a field that they do not list is a fault. */
    private static JsonNode closed(JsonNode schema) {
        ObjectNode copy = schema.deepCopy();
        if (copy.has("$ref") && copy.has("properties")) {
            // It adds to another schema, which must then allow what it adds.
            ObjectNode base = resolved(copy).deepCopy();
            copy.remove("$ref");
            base.withObject("/properties").setAll((ObjectNode) copy.get("properties"));
            copy.path("required").forEach(base.withArray("/required")::add);
            copy = base;
        }
        if (copy.get("properties") instanceof ObjectNode properties) {
            properties.properties().forEach(each -> each.setValue(closed(each.getValue())));
            copy.putIfAbsent("additionalProperties", copy.booleanNode(false));
        }
        for (String keyword : List.of("items", "additionalProperties")) {
            if (copy.path(keyword).isObject()) {
                copy.set(keyword, closed(copy.get(keyword)));
            }
        }
        return copy;
    }
}
