package dev.remnant.service;

import static dev.remnant.testing.Patience.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.remnant.testing.Http;
import dev.remnant.testing.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

/**
 * Times a takeover: from {@code kill -9} of one of two nodes until the other shows a new event on every shard. It is no
 * part of {@code mvn verify}; docs/guarantees.md has the command.
 */
class TakeoverMeasurement {
    private static final int COMPONENTS = Integer.getInteger("remnant.components", 100_000);
    private static final int EVENTS_EACH = 3;
    private static final int ROUNDS = 3;

    /** So many that every shard has some. */
    private static final int PROBES = 40;

    @Test
    void measure() throws IOException {
        List<String> options =
                List.of("-Xmx" + System.getProperty("remnant.heap", "512m"), "-XX:+ExitOnOutOfMemoryError");
        try (Plant plant = new Plant(Files.createTempDirectory(Path.of("target"), "takeover"), options)) {
            plant.startNode();
            plant.startNode();
            Plant.awaitRunning(plant.nodes);
            fill(plant);
            for (int round = 1; round <= ROUNDS; round++) {
                Jvm victim = plant.nodes.remove(0);
                Http survivor = plant.nodes.get(0).awaitReady();
                int usage = EVENTS_EACH + round;

                long killed = System.nanoTime();
                victim.kill();
                survivor.post(IntStream.range(0, PROBES)
                                .mapToObj(i -> Samples.meter("beam-" + i, usage))
                                .toList())
                        .expect(202);
                IntStream.range(0, PROBES).forEach(i -> survivor.awaitUsage("beam-" + i, usage));
                double takeover = (System.nanoTime() - killed) / 1e9;

                long started = System.nanoTime();
                plant.startNode().awaitReady();
                System.out.printf(
                        "%d components: takeover %.1f s; a new node ready in %.1f s%n",
                        COMPONENTS, takeover, (System.nanoTime() - started) / 1e9);
                Plant.awaitRunning(plant.nodes);
            }
        }
    }

    private static void fill(Plant plant) {
        Random random = new Random(1);
        for (int usage = 1; usage <= EVENTS_EACH; usage++) {
            for (int i = 0; i < COMPONENTS; i++) {
                String load = Samples.event("beam-" + i, "load_cycles", usage, "\"range\": " + random.nextInt(20, 200));
                var unused = plant.kafka.send(new ProducerRecord<>(
                        Plant.TOPICS.events(), ("beam-" + i).getBytes(UTF_8), load.getBytes(UTF_8)));
            }
        }
        List<Http> clients = plant.nodes.stream().map(Jvm::awaitReady).toList();
        eventually()
                .atMost(Duration.ofMinutes(30))
                .pollInterval(Duration.ofSeconds(1))
                .until(() -> clients.stream()
                        .allMatch(http -> http.metric("remnant_lag_records") == 0
                                && http.get("/api/v1/components?limit=1")
                                                .json()
                                                .get("total")
                                                .asInt()
                                        == COMPONENTS + 1));
    }
}
