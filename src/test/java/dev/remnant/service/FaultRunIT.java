package dev.remnant.service;

import static dev.remnant.service.Samples.FLEET;
import static dev.remnant.testing.Patience.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.remnant.engine.Part;
import dev.remnant.event.Event;
import dev.remnant.event.Header;
import dev.remnant.fleet.Fleet;
import dev.remnant.fleet.FleetFile;
import dev.remnant.input.EventJson;
import dev.remnant.status.AlertChange;
import dev.remnant.status.StatusJson;
import dev.remnant.testing.Http;
import dev.remnant.testing.Jvm;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

/**
 * Kills, freezes and stops real processes under live traffic, and then holds the result to {@code assess}. The
 * properties {@code remnant.faults}, {@code remnant.nodes} and {@code remnant.seed} make the long form, and with
 * {@code remnant.unfenced} the nodes run a copy of the code with fencing taken out, which must fail.
 */
class FaultRunIT {
    private enum Fault {
        KILL_NODE,
        FREEZE_NODE,
        STOP_NODE,
        KILL_BROKER
    }

    private final int faults = Integer.getInteger("remnant.faults", Fault.values().length);
    private final long seed = Long.getLong("remnant.seed", 1);
    private final Random random = new Random(seed);

    @Test
    void nothingIsLostAndNothingCountsTwice() throws IOException {
        // Not a temporary folder: after a failure the processes' logs are wanted.
        Path folder = Files.createTempDirectory(Path.of("target"), "fault-run");
        List<String> options = new ArrayList<>(Jvm.quickStart());
        if (Boolean.getBoolean("remnant.unfenced")) {
            options.addAll(
                    List.of("-cp", unfenced(folder) + File.pathSeparator + System.getProperty("java.class.path")));
        }
        try (Plant plant = new Plant(folder, options)) {
            IntStream.range(0, Integer.getInteger("remnant.nodes", 2)).forEach(node -> plant.startNode());
            Plant.awaitRunning(plant.nodes);
            Traffic traffic = new Traffic(plant, seed);
            List<String> events;
            try {
                injure(plant, traffic);
            } finally {
                events = traffic.finish();
            }
            verify(plant, events);
        }
    }

    private void injure(Plant plant, Traffic traffic) {
        List<Fault> deck = new ArrayList<>();
        for (int done = 0; done < faults; done++) {
            if (deck.isEmpty()) {
                deck.addAll(List.of(Fault.values()));
                Collections.shuffle(deck, random);
            }
            letFlow(traffic);
            Fault fault = deck.remove(0);
            System.out.printf("Fault %d of %d: %s%n", done + 1, faults, fault);
            strike(plant, traffic, fault, plant.nodes.get(random.nextInt(plant.nodes.size())));
            // Half the time the next fault comes while shards are still moving.
            if (random.nextBoolean()) {
                Plant.awaitRunning(plant.nodes);
            }
        }
    }

    private void letFlow(Traffic traffic) {
        int until = traffic.count() + random.nextInt(100, 700);
        eventually().until(() -> traffic.count() >= until);
    }

    private void strike(Plant plant, Traffic traffic, Fault fault, Jvm node) {
        switch (fault) {
            case KILL_NODE -> {
                assertThat(node.alive()).as(node.log()).isTrue();
                plant.nodes.remove(node);
                node.kill();
                plant.startNode();
            }
            case STOP_NODE -> {
                node.awaitReady();
                plant.nodes.remove(node);
                assertThat(node.terminate()).as(node.log()).isZero();
                plant.startNode();
            }
            case FREEZE_NODE -> {
                Plant.awaitRunning(plant.nodes);
                node.freeze();
                // It wakes soon after losing its shards: left longer, its open transactions would time out, which
                // fences it without Remnant's help.
                List<Http> others = plant.nodes.stream()
                        .filter(other -> !other.equals(node))
                        .map(Jvm::awaitReady)
                        .toList();
                eventually()
                        .until(() -> others.stream()
                                        .mapToDouble(http -> http.metric("remnant_shards_owned"))
                                        .sum()
                                == Plant.SHARDS);
                letFlow(traffic);
                node.wake();
            }
            case KILL_BROKER -> {
                List<Http> clients = plant.nodes.stream().map(Jvm::awaitReady).toList();
                plant.broker.kill();
                for (Http http : clients) {
                    eventually().until(() -> http.get("/health/ready").detail().contains("Kafka cannot be used"));
                    http.post(List.of(Samples.meter("beam-refused", 1))).expect(503);
                    http.get("/api/v1/components").expect(200);
                }
                plant.startBroker();
            }
        }
    }

    private static void verify(Plant plant, List<String> events) {
        Plant.awaitRunning(plant.nodes);
        Map<String, JsonNode> expected = Samples.assess(FLEET, events);
        List<Http> clients = plant.nodes.stream().map(Jvm::awaitReady).toList();
        eventually()
                .until(() -> clients.stream()
                        .allMatch(http -> http.metric("remnant_lag_records") == 0
                                && expected.keySet().stream()
                                        .allMatch(id -> http.status(id)
                                                .get("usage")
                                                .equals(expected.get(id).get("usage")))));

        for (Http http : clients) {
            List<String> wrong = expected.keySet().stream()
                    .filter(id -> !http.status(id).equals(expected.get(id)))
                    .toList();
            assertThat(wrong)
                    .as("of %d components, those that differ from assess", expected.size())
                    .isEmpty();
            http.get(Http.path("beam-refused")).expect(404);
        }
        Map<String, List<JsonNode>> alerts = alertsByEngine(events);
        assertThat(alerts.values().stream().flatMap(List::stream))
                .anyMatch(change -> change.get("status").asText().equals("resolved"));
        eventually().untilAsserted(() -> {
            assertThat(byKey(plant, Plant.TOPICS.alerts())).isEqualTo(alerts);
            Map<String, List<JsonNode>> statuses = byKey(plant, Plant.TOPICS.status());
            expected.forEach((id, status) -> assertThat(statuses.get(id)).last().isEqualTo(status));
        });
        assertThat(plant.kafka.committed(Plant.TOPICS.rejected())).isEmpty();
        System.out.printf(
                "%d events, %d components equal to assess, %d alert changes once each%n",
                events.size(),
                expected.size(),
                alerts.values().stream().mapToInt(List::size).sum());
    }

    /** The alert changes of one undisturbed pass over the events. */
    private static Map<String, List<JsonNode>> alertsByEngine(List<String> events) {
        Fleet fleet = FleetFile.parse(FLEET, "fleet.yaml");
        Map<String, Part> parts = new HashMap<>();
        Map<String, List<JsonNode>> alerts = new TreeMap<>();
        for (String line : events) {
            Event event = EventJson.parse(line.getBytes(UTF_8), Header.NO_TIME);
            Part part = parts.computeIfAbsent(event.component(), id -> new Part(fleet.require(id)));
            part.apply(event, System.currentTimeMillis());
            for (AlertChange change : part.review(event.header().timeMs()).changes()) {
                alerts.computeIfAbsent(event.component(), id -> new ArrayList<>())
                        .add(Http.json(new String(StatusJson.bytes(change), UTF_8)));
            }
        }
        return alerts;
    }

    private static Map<String, List<JsonNode>> byKey(Plant plant, String topic) {
        Map<String, List<JsonNode>> values = new TreeMap<>();
        plant.kafka
                .committed(topic)
                .forEach(record -> values.computeIfAbsent(new String(record.key(), UTF_8), id -> new ArrayList<>())
                        .add(Http.json(new String(record.value(), UTF_8))));
        return values;
    }

    /** Compiles a copy of {@link Topics} in which each process has transactional ids of its own, and so fences no other. */
    private static Path unfenced(Path folder) throws IOException {
        String source = Samples.read(Path.of("src/main/java/dev/remnant/stream/Topics.java"));
        String fenced = "\".shard-\" + shard";
        assertThat(source).containsOnlyOnce(fenced);
        Path classes = Files.createDirectory(folder.resolve("unfenced"));
        Path copy = Files.writeString(
                classes.resolve("Topics.java"),
                source.replace(fenced, fenced + " + \"-\" + ProcessHandle.current().pid()"));
        String classPath = System.getProperty("java.class.path");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-cp",
                                classPath,
                                "-d",
                                classes.toString(),
                                copy.toString()))
                .isZero();
        return classes;
    }
}
