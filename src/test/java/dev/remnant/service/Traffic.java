package dev.remnant.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.testing.Http;
import dev.remnant.testing.Jvm;
import dev.remnant.testing.Kafka;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;

/**
 * Seeded events, sent without pause until it is finished. Most go straight to Kafka with no id, so that nothing but the
 * transactions keeps them from counting twice. The rest go over HTTP, with ids, and again until a node says 202.
 */
final class Traffic {
    private static final int DIRECT_PARTS = 24;
    private static final int HTTP_PARTS = 4;
    private static final Duration PACE = Duration.ofMillis(50);

    private final Plant plant;
    private final List<String> sent = Collections.synchronizedList(new ArrayList<>());
    private final List<CompletableFuture<Void>> senders = new ArrayList<>();
    private volatile boolean finished;

    Traffic(Plant plant, long seed) {
        this.plant = plant;
        senders.add(CompletableFuture.runAsync(() -> direct(new Random(seed)), Traffic::inBackground));
        senders.add(CompletableFuture.runAsync(() -> overHttp(new Random(seed + 1)), Traffic::inBackground));
    }

    private static void inBackground(Runnable work) {
        Thread thread = new Thread(work);
        thread.setDaemon(true);
        thread.start();
    }

    /** Now and then a part is replaced, so that alerts keep firing and resolving. */
    private static String next(String component, long usage, Random random) {
        return random.nextInt(400) == 0
                ? Samples.event(component, "replaced", usage, "")
                : Samples.samples(component, usage, random);
    }

    private void direct(Random random) {
        List<java.util.concurrent.Future<RecordMetadata>> writes = new ArrayList<>();
        for (long usage = 1; !finished; usage++) {
            for (int part = 0; part < DIRECT_PARTS; part++) {
                String component = "beam-" + part;
                String event = next(component, usage, random);
                // A third are keyed by component. The others have to be forwarded, from one topic or the other.
                String topic = part % 3 == 2 ? "gateways" : Plant.TOPICS.events();
                String key = part % 3 == 0 ? component : "host-" + part;
                writes.add(plant.kafka.send(new ProducerRecord<>(topic, key.getBytes(UTF_8), event.getBytes(UTF_8))));
                sent.add(event);
            }
            LockSupport.parkNanos(PACE.toNanos());
        }
        writes.forEach(Kafka::done);
    }

    /** Only loads counted at the source: a request that timed out may still land, later, and samples have an order. */
    private void overHttp(Random random) {
        for (int usage = 1; !finished; usage++) {
            String load = "\"range\": %d, \"count\": 100, \"id\": \"%d\"".formatted(random.nextInt(50, 900), usage);
            String event = Samples.event("beam-http-" + usage % HTTP_PARTS, "load_cycles", usage, load);
            do {
                LockSupport.parkNanos(4 * PACE.toNanos());
            } while (!accepted(event) && !Thread.currentThread().isInterrupted());
            sent.add(event);
        }
    }

    private boolean accepted(String event) {
        List<Jvm> nodes = new ArrayList<>(plant.nodes);
        Collections.shuffle(nodes);
        Optional<Http> http = nodes.stream()
                .filter(Jvm::alive)
                .flatMap(node -> node.http().stream())
                .findFirst();
        try {
            int status = http.map(node -> node.within(Duration.ofSeconds(3))
                            .post(List.of(event))
                            .status())
                    .orElse(503);
            assertThat(status).isIn(202, 503);
            return status == 202;
        } catch (UncheckedIOException killedOrFrozen) {
            return false;
        }
    }

    int count() {
        return sent.size();
    }

    /** Stops, and returns every event that Kafka or a node acknowledged, in each component's order. */
    List<String> finish() {
        finished = true;
        senders.forEach(Kafka::done);
        return List.copyOf(sent);
    }
}
