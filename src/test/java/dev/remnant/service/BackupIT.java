package dev.remnant.service;

import static dev.remnant.service.Samples.FLEET;
import static dev.remnant.service.Samples.meter;
import static dev.remnant.service.Samples.signal;
import static dev.remnant.testing.Patience.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.remnant.cli.Served;
import dev.remnant.stream.Topics;
import dev.remnant.testing.Http;
import dev.remnant.testing.Kafka;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.Yaml;

/** Export and import, and the state that version 1 wrote. */
class BackupIT {
    private static final Path FIXTURE = Path.of("src/test/resources/state-v1");

    private final Kafka kafka = Kafka.shared();

    @TempDir
    Path folder;

    private Samples.Ran run(String command, Path file, String prefix, int shards) {
        return Samples.run(
                command,
                file.toString(),
                "--kafka",
                kafka.bootstrap(),
                "--topic-prefix",
                prefix,
                "--partitions=" + shards);
    }

    private void succeed(String command, Path file, String prefix, int shards) {
        Samples.Ran ran = run(command, file, prefix, shards);
        assertThat(ran.code()).as(ran.err()).isZero();
    }

    @Test
    void aBackupTakesUnreadEventsAlongAndCatchesUpWhereItWasMade() throws IOException {
        Topics old = new Topics(Kafka.newPrefix(), List.of());
        Path file = folder.resolve("backup.jsonl");
        try (Served served = Served.on(old.prefix(), FLEET)) {
            served.http.call("PUT", Http.path("own"), "type: pad").expect(201);
            served.http.post(List.of(meter("own", 5500))).expect(202);
            kafka.send(old.events(), "host", signal("beam-1", 1, 100));
            served.http.awaitUsage("own", 5500);
        }
        kafka.send(old.events(), "host", signal("beam-1", 101, 200));
        succeed("export", file, old.prefix(), 3);
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
        kafka.send(old.events(), "host", signal("beam-1", 201, 300));

        String moved = Kafka.newPrefix();
        Path cut = Files.write(
                folder.resolve("cut.jsonl"), Files.readAllLines(file).subList(0, 3));
        assertThat(run("import", cut, moved, 5).err()).contains("cut short");
        succeed("import", file, moved, 5);
        assertThat(run("import", file, moved, 5).err()).contains("never overwrites");
        try (Served served = Served.on(moved, FLEET, "--partitions=5")) {
            Samples.awaitAssessed(served.http, FLEET, signal("beam-1", 1, 200));
            assertThat(served.http.items("/api/v1/alerts?component=own")).hasSize(1);
            eventually()
                    .untilAsserted(() -> assertThat(kafka.json(served.topics().status(), "own"))
                            .containsExactly(served.http.status("own")));
            assertThat(kafka.json(served.topics().alerts(), "own")).isEmpty();
        }

        // As if an import had been cut short.
        Kafka.done(kafka.send(new ProducerRecord<>(moved + ".state", 0, "importing".getBytes(UTF_8), new byte[] {1})));
        assertThatThrownBy(() -> Served.on(moved, FLEET, "--partitions=5")).hasMessageContaining("has not finished");
        succeed("import", file, moved, 5);
        try (Served served = Served.on(moved, FLEET, "--partitions=5")) {
            Samples.awaitAssessed(served.http, FLEET, signal("beam-1", 1, 200));
        }

        kafka.delete(old.state(), old.status());
        succeed("import", file, old.prefix(), 3);
        try (Served served = Served.on(old.prefix(), FLEET)) {
            Samples.awaitAssessed(served.http, FLEET, signal("beam-1", 1, 300));
        }
    }

    /** The fixture is never written again once released: a later release that fails here cannot open users' data. */
    @Test
    void stateOfVersionOneOpensAndCountsOn() throws IOException {
        if (Boolean.getBoolean("remnant.writeFixture")) {
            writeFixture();
        }
        String fleet = Samples.read(FIXTURE.resolve("fleet.yaml"));
        List<String> stored = Files.readAllLines(FIXTURE.resolve("stored.jsonl"));
        List<String> later = Files.readAllLines(FIXTURE.resolve("later.jsonl"));
        String prefix = Kafka.newPrefix();
        succeed("import", FIXTURE.resolve("export.jsonl"), prefix, 3);

        try (Served served = Served.on(prefix, fleet)) {
            Samples.awaitAssessed(served.http, fleet, stored);
            assertThat(served.http.status("registered").get("usage").asDouble()).isEqualTo(5500);
            assertThat(served.http.items("/api/v1/alerts?component=registered")).hasSize(1);
            assertThat(served.http.get(Http.path("retired")).expect(404).detail())
                    .contains("retired");
            served.http.post(later).expect(202);
            Samples.awaitAssessed(
                    served.http,
                    fleet,
                    Stream.concat(stored.stream(), later.stream()).toList());
        }
    }

    /** Every model, from the reference cases, each component stopped two thirds of the way through its events. */
    private void writeFixture() throws IOException {
        Map<String, Object> types = new LinkedHashMap<>();
        List<Object> components = new ArrayList<>();
        Map<String, List<String>> events = new LinkedHashMap<>();
        for (String name : List.of("crack", "fatigue", "wear", "seal", "coupled", "joint", "tribo")) {
            Path from = Path.of("src/test/resources/cases", name);
            JsonNode fleet = new ObjectMapper().valueToTree(new Yaml().load(Samples.read(from.resolve("fleet.yaml"))));
            fleet.get("types")
                    .properties()
                    .forEach(type -> assertThat(types.put(type.getKey(), type.getValue()))
                            .as(type.getKey())
                            .isNull());
            fleet.get("components").forEach(components::add);
            Files.readAllLines(from.resolve("events.jsonl"))
                    .forEach(event -> events.computeIfAbsent(
                                    Http.json(event).get("component").asText(), id -> new ArrayList<>())
                            .add(event));
        }
        String fleet = new ObjectMapper()
                .writerWithDefaultPrettyPrinter()
                .writeValueAsString(new TreeMap<>(Map.of("version", 1, "types", types, "components", components)));
        List<String> stored = new ArrayList<>();
        List<String> later = new ArrayList<>();
        events.values().forEach(own -> {
            int cut = own.size() - own.size() / 3;
            stored.addAll(own.subList(0, cut));
            later.addAll(own.subList(cut, own.size()));
        });

        Topics topics = new Topics(Kafka.newPrefix(), List.of());
        try (Served served = Served.on(topics.prefix(), fleet)) {
            served.http.post(stored).expect(202);
            served.http.call("PUT", Http.path("retired"), "type: pad").expect(201);
            served.http.call("DELETE", Http.path("retired"), null).expect(204);
            served.http
                    .call("PUT", Http.path("registered"), "{type: pad, alerts: {warning: 1000}, labels: {a: b}}")
                    .expect(201);
            served.http.post(List.of(meter("registered", 5400))).expect(202);
            served.http.awaitUsage("registered", 5400);
            Samples.awaitAssessed(served.http, fleet, stored);
        }
        kafka.send(topics.events(), "registered", List.of(meter("registered", 5500)));
        Files.createDirectories(FIXTURE);
        Files.writeString(FIXTURE.resolve("fleet.yaml"), fleet + "\n");
        Files.write(FIXTURE.resolve("stored.jsonl"), stored);
        Files.write(FIXTURE.resolve("later.jsonl"), later);
        succeed("export", FIXTURE.resolve("export.jsonl"), topics.prefix(), 3);
    }
}
