package dev.remnant.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.remnant.cli.Main;
import dev.remnant.testing.Http;
import dev.remnant.testing.Patience;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The fleet and the events that the service's tests use, and what {@code assess} makes of them. */
public final class Samples {
    public static final Path FLEET_FILE = Path.of("src/test/resources/service/fleet.yaml");
    public static final String FLEET = read(FLEET_FILE);

    private static final long START_MS = Instant.parse("2024-01-01T00:00:00Z").toEpochMilli();

    /** How a command ended. */
    public record Ran(int code, String out, String err) {}

    private Samples() {}

    public static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** An event whose time follows its usage, a minute for each unit. */
    public static String event(String component, String kind, long usage, String more) {
        return "{\"component\": \"%s\", \"event\": \"%s\", \"usage\": %s, \"time\": %s%s}"
                .formatted(component, kind, usage, START_MS + usage * 60_000, more.isEmpty() ? "" : ", " + more);
    }

    public static String meter(String component, long usage) {
        return event(component, "meter", usage, "");
    }

    /** A piece of a random signal, whose damage depends on the pieces before it, and on their order. */
    public static String samples(String component, long usage, Random random) {
        String values = random.ints(5, -1500, 1500).mapToObj(Integer::toString).collect(Collectors.joining(","));
        return event(component, "load_samples", usage, "\"rate\": 10, \"values\": [" + values + "]");
    }

    public static List<String> signal(String component, int fromUsage, int toUsage) {
        return IntStream.rangeClosed(fromUsage, toUsage)
                .mapToObj(
                        usage -> samples(component, usage, new Random(component.hashCode() * 7919L + usage * 104_729L)))
                .toList();
    }

    public static Ran run(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = Main.run(new PrintWriter(out, true), new PrintWriter(err, true), arguments);
        return new Ran(code, out.toString(), err.toString());
    }

    /** The status that {@code assess} gives each component that these events name. */
    public static Map<String, JsonNode> assess(String fleet, List<String> events) {
        try {
            Path folder = Files.createTempDirectory(Path.of("target"), "assess");
            Path fleetFile = Files.writeString(folder.resolve("fleet.yaml"), fleet);
            Path eventFile = Files.write(folder.resolve("events.jsonl"), events);
            Ran ran = run("assess", "--json", "--fleet", fleetFile.toString(), eventFile.toString());
            assertThat(ran.code).as(ran.err).isZero();
            Set<String> named = events.stream()
                    .map(event -> Http.json(event).get("component").asText())
                    .collect(Collectors.toSet());
            Map<String, JsonNode> statuses = new TreeMap<>();
            Http.json(ran.out)
                    .forEach(status -> statuses.put(status.get("component").asText(), status));
            statuses.keySet().retainAll(named);
            assertThat(statuses).hasSameSizeAs(named);
            return statuses;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits until the service shows exactly what {@code assess} gives. */
    public static void awaitAssessed(Http http, String fleet, List<String> events) {
        Map<String, JsonNode> expected = assess(fleet, events);
        Patience.eventually()
                .untilAsserted(() -> expected.forEach(
                        (id, status) -> assertThat(http.status(id)).isEqualTo(status)));
    }
}
