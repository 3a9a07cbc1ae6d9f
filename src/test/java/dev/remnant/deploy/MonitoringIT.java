package dev.remnant.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.remnant.cli.Main;
import dev.remnant.service.Samples;
import dev.remnant.testing.Documents;
import dev.remnant.testing.Http;
import dev.remnant.testing.Jvm;
import dev.remnant.testing.Kafka;
import dev.remnant.testing.Outside;
import dev.remnant.testing.Patience;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The demo, started with the commands and variables of docker-compose.yml, and a real Prometheus that scrapes it. */
class MonitoringIT {
    /** What Grafana would put in. The part has a past, so that it has a due date from the start. */
    private static final Map<String, String> VARIABLES = Map.of(
            "$job",
            ".+",
            "$instance",
            ".+",
            "$type",
            ".+",
            "$component",
            "knife-9",
            "$__rate_interval",
            "1m",
            "$__range",
            "1h");

    private static final Pattern METRIC = Pattern.compile("remnant_[a-z_]+");
    private static final Pattern LABEL_VALUES = Pattern.compile("label_values\\((.+), (\\w+)\\)");
    private static final Deque<Runnable> STOPS = new ArrayDeque<>();

    @TempDir
    static Path folder;

    private static Http remnant;
    private static Http prometheus;

    @BeforeAll
    static void start() throws IOException {
        Path program = Outside.program("prometheus");
        String prefix = Kafka.newPrefix();
        remnant = compose("remnant", prefix).awaitReady();
        compose("simulator", prefix);
        long nowMs = System.currentTimeMillis();
        String meter = "{\"component\": \"knife-9\", \"event\": \"meter\", \"usage\": %d, \"time\": %d}";
        remnant.post(List.of(meter.formatted(0, nowMs - Duration.ofDays(10).toMillis()), meter.formatted(40, nowMs)))
                .expect(202);
        // Deliveries have series only once there is a subscription. This one matches no part.
        String hook = "{'kind': 'webhook', 'url': '%s', 'match': {'component': 'none'}}"
                .formatted(remnant.url())
                .replace('\'', '"');
        remnant.call("POST", "/api/v1/subscriptions", hook).expect(201);
        Patience.eventually()
                .until(() -> !remnant.samples("remnant_delivery_backlog").isEmpty());
        startPrometheus(program);
        Patience.eventually().until(() -> remnant.metric("remnant_events_total", "load_samples", "applied") > 0);
    }

    private static Jvm compose(String name, String prefix) {
        JsonNode service = DeployFilesTest.COMPOSE.at("/services/" + name);
        Map<String, String> variables = new HashMap<>();
        service.get("environment")
                .properties()
                .forEach(each -> variables.put(each.getKey(), each.getValue().asText()));
        variables.putAll(Map.of(
                "REMNANT_KAFKA",
                Kafka.shared().bootstrap(),
                "REMNANT_TOPIC_PREFIX",
                prefix,
                "REMNANT_PORT",
                "0",
                "REMNANT_FLEET",
                "examples/fleet.yaml"));
        String[] command =
                service.get("command").valueStream().map(JsonNode::asText).toArray(String[]::new);
        Jvm jvm = new Jvm(folder, Jvm.quickStart(), variables, Main.class, command);
        STOPS.push(jvm::close);
        return jvm;
    }

    /** On the shipped configuration, but quicker, at the test's address and without Alertmanager. */
    private static void startPrometheus(Path program) throws IOException {
        ObjectNode config = (ObjectNode) Documents.read(Path.of("deploy/prometheus/prometheus.yml"));
        config.remove("alerting");
        config.withObject("/global").put("scrape_interval", "1s").put("evaluation_interval", "1s");
        config.withObject("/scrape_configs/0/static_configs/0")
                .putArray("targets")
                .add(URI.create(remnant.url()).getAuthority());
        Files.copy(Path.of("deploy/prometheus/rules.yml"), folder.resolve("rules.yml"));
        Path file = Files.writeString(folder.resolve("prometheus.yml"), config.toPrettyString());
        String address;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            address = "127.0.0.1:" + free.getLocalPort();
        }
        Process process = new ProcessBuilder(
                        program.toString(),
                        "--config.file=" + file,
                        "--storage.tsdb.path=" + folder.resolve("tsdb"),
                        "--web.listen-address=" + address)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("prometheus.log").toFile())
                .start();
        STOPS.push(() -> Kafka.done(process.destroyForcibly().onExit()));
        prometheus = new Http("http://" + address);
        Patience.eventually()
                .ignoreException(UncheckedIOException.class)
                .until(() -> prometheus.get("/-/ready").status() == 200);
    }

    @AfterAll
    static void stop() {
        STOPS.forEach(Runnable::run);
    }

    private static JsonNode query(String template) {
        String query = template;
        for (Map.Entry<String, String> variable : VARIABLES.entrySet()) {
            query = query.replace(variable.getKey(), variable.getValue());
        }
        return prometheus
                .get("/api/v1/query?query=" + URLEncoder.encode(query, StandardCharsets.UTF_8))
                .expect(200)
                .json()
                .at("/data/result");
    }

    private static Stream<JsonNode> dashboards() {
        return Stream.of("fleet", "part", "service").map(DeployFilesTest::dashboard);
    }

    @TestFactory
    Stream<DynamicTest> everyPanelsQueriesReturnNumbersWithTheLabelsOfTheirLegends() {
        return dashboards()
                .flatMap(dashboard -> dashboard.get("panels").valueStream())
                .map(panel -> DynamicTest.dynamicTest(
                        panel.get("title").asText(), () -> panel.get("targets").forEach(MonitoringIT::awaitData)));
    }

    private static void awaitData(JsonNode target) {
        String query = target.get("expr").asText();
        List<String> labels = Pattern.compile("\\{\\{(\\w+)}}")
                .matcher(target.path("legendFormat").asText())
                .results()
                .map(found -> found.group(1))
                .toList();
        Patience.eventually()
                .untilAsserted(() -> assertThat(query(query))
                        .as(query)
                        .isNotEmpty()
                        .allSatisfy(series -> {
                            assertThat(Double.parseDouble(series.at("/value/1").asText()))
                                    .isFinite();
                            assertThat(labels).allMatch(series.get("metric")::has);
                        }));
    }

    @Test
    void everyVariableHasValues() {
        List<String> definitions = dashboards()
                .flatMap(dashboard -> dashboard.get("templating").findValuesAsText("definition").stream())
                .toList();
        assertThat(definitions).isNotEmpty().allSatisfy(definition -> {
            MatchResult parts =
                    LABEL_VALUES.matcher(definition).results().findFirst().orElseThrow();
            Patience.eventually()
                    .untilAsserted(() -> assertThat(query(parts.group(1)).findValues(parts.group(2)))
                            .as(definition)
                            .isNotEmpty());
        });
    }

    /** A misspelt metric would otherwise hide behind "or vector(0)", or make a rule that never fires. */
    @Test
    void everyMetricThatIsUsedIsServedAndEveryOneServedIsDocumented() {
        String scrape = remnant.get("/metrics").body();
        String queries = dashboards()
                .map(dashboard -> dashboard.findValuesAsText("expr").toString())
                .collect(Collectors.joining());
        assertThat(names(scrape)).containsAll(names(queries + Samples.read(Path.of("deploy/prometheus/rules.yml"))));

        String families = scrape.lines()
                .filter(line -> line.startsWith("# TYPE") && !line.contains("_seconds_max"))
                .collect(Collectors.joining("\n"));
        assertThat(names(Samples.read(Path.of("docs/metrics.md")))).containsAll(names(families));
    }

    private static Set<String> names(String text) {
        return METRIC.matcher(text).results().map(MatchResult::group).collect(Collectors.toSet());
    }

    @Test
    void promtoolAcceptsTheMetrics() throws IOException {
        Programs.accept(remnant.get("/metrics").expect(200).body(), "promtool", "check", "metrics");
    }
}
