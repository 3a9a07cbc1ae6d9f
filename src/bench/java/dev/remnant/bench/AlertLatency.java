package dev.remnant.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.stream.Topics;
import dev.remnant.testing.Kafka;
import dev.remnant.testing.Patience;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.Producer;

/**
 * Times alerts under steady traffic. Each probe is a new part whose one event raises an alert. It is timed from when
 * it was due to be sent, so that a stall on this side cannot hide one on the other, until a {@code read_committed}
 * consumer has that alert.
 */
final class AlertLatency {
    static final int SECONDS_PER_PASS = Integer.getInteger("bench.seconds", 7);

    private static final int ALL_PASSES = Race.WARM_UPS + Race.PASSES;
    private static final int PROBES_PER_PASS = 60 * SECONDS_PER_PASS;
    private static final int PROBES = PROBES_PER_PASS * ALL_PASSES;
    private static final long PASS_NANOS = TimeUnit.SECONDS.toNanos(SECONDS_PER_PASS);
    private static final Duration TRAFFIC_TICK = Duration.ofMillis(10);
    private static final String PROBE = "probe-";

    /** The milliseconds that each probe of a pass took, in rising order. */
    record Pass(List<Double> sortedMs) {
        double percentile(int percent) {
            return sortedMs.get((sortedMs.size() * percent + 99) / 100 - 1);
        }
    }

    private final Broker broker;
    private final Topics topics = new Topics(Kafka.newPrefix(), List.of());
    private final long[] dueNanos = new long[PROBES];
    private final AtomicReference<Exception> failed = new AtomicReference<>();
    private long beganNanos;

    AlertLatency(Broker broker) {
        this.broker = broker;
        // At random moments, or probes could fall in step with the commits.
        SplittableRandom random = new SplittableRandom(1);
        Arrays.setAll(dueNanos, probe -> probe / PROBES_PER_PASS * PASS_NANOS + random.nextLong(PASS_NANOS));
        Arrays.sort(dueNanos);
    }

    /** The fleet, with the probes' type added. */
    static String withProbes(String fleetYaml) {
        String type = "  probe: {clock: h, alerts: {warning: 500, critical: 150},"
                + " mechanisms: {cover: {model: wear, limit: 15 mm, rate: 0.004 mm/h}}}\n";
        return fleetYaml
                .replace("\ntypes:\n", "\ntypes:\n" + type)
                .replace("\ncomponents:\n", "\ncomponents:\n  - {match: \"" + PROBE + "*\", type: probe}\n");
    }

    static int eventsNeeded(double perSecond) {
        return (int) (perSecond * SECONDS_PER_PASS * ALL_PASSES);
    }

    /** Spreads the traffic evenly over the warm-up and the passes, and returns the passes. */
    List<Pass> run(Contender remnant, List<Keyed> traffic) {
        remnant.start(topics);
        // Or this side would pause again and again to copy the traffic that it has just made.
        System.gc();
        double[] tookMs;
        try (var alerts = broker.reader(topics.alerts());
                var bulk = broker.producer(Map.of("linger.ms", 20));
                var prompt = broker.producer(Map.of("linger.ms", 0, "batch.size", 1024))) {
            bulk.partitionsFor(topics.events());
            prompt.partitionsFor(topics.events());
            alerts.poll(Duration.ofMillis(200));
            beganNanos = System.nanoTime();
            var sending = CompletableFuture.allOf(
                    inThread(() -> sendTraffic(bulk, traffic)), inThread(() -> sendProbes(prompt)));
            tookMs = awaitAlerts(alerts);
            sending.join();
        }
        assertThat(failed.get()).isNull();
        remnant.stop(topics);
        broker.deleteTopics(topics.prefix());
        return IntStream.range(Race.WARM_UPS, ALL_PASSES)
                .mapToObj(pass -> new Pass(Arrays.stream(tookMs, pass * PROBES_PER_PASS, (pass + 1) * PROBES_PER_PASS)
                        .sorted()
                        .boxed()
                        .toList()))
                .toList();
    }

    private static CompletableFuture<Void> inThread(Runnable work) {
        return CompletableFuture.runAsync(work, task -> new Thread(task).start());
    }

    private long elapsedNanos() {
        return System.nanoTime() - beganNanos;
    }

    private void sendTraffic(Producer<byte[], byte[]> producer, List<Keyed> traffic) {
        String topic = topics.events();
        double perNano = (double) traffic.size() / (PASS_NANOS * ALL_PASSES);
        for (int sent = 0; sent < traffic.size(); ) {
            LockSupport.parkNanos(TRAFFIC_TICK.toNanos());
            for (double due = Math.min(traffic.size(), perNano * elapsedNanos()); sent < due; sent++) {
                send(producer, topic, traffic.get(sent));
            }
        }
    }

    private void sendProbes(Producer<byte[], byte[]> producer) {
        for (int probe = 0; probe < PROBES; probe++) {
            while (elapsedNanos() < dueNanos[probe]) {
                LockSupport.parkNanos(dueNanos[probe] - elapsedNanos());
            }
            String json = "{\"component\":\"" + PROBE + probe
                    + "\",\"event\":\"wear_reading\",\"usage\":3500,\"depth\":14.5}";
            send(producer, topics.events(), new Keyed((PROBE + probe).getBytes(UTF_8), json.getBytes(UTF_8)));
        }
    }

    private void send(Producer<byte[], byte[]> producer, String topic, Keyed event) {
        var unused = producer.send(
                event.to(topic, Keyed.Partitioner.MURMUR2), (where, failure) -> failed.compareAndSet(null, failure));
    }

    private double[] awaitAlerts(KafkaConsumer<byte[], byte[]> alerts) {
        double[] tookMs = new double[PROBES];
        for (int left = PROBES; left > 0; ) {
            assertThat(elapsedNanos())
                    .as("the wait for the last %d alerts", left)
                    .isLessThan(dueNanos[PROBES - 1] + Patience.LIMIT.toNanos());
            var records = alerts.poll(Duration.ofMillis(100));
            long readNanos = elapsedNanos();
            for (ConsumerRecord<byte[], byte[]> record : records) {
                String id = new String(record.key(), UTF_8);
                if (id.startsWith(PROBE)) {
                    int probe = Integer.parseInt(id.substring(PROBE.length()));
                    assertThat(new String(record.value(), UTF_8)).contains("\"firing\"");
                    assertThat(tookMs[probe]).as("an earlier alert of " + id).isZero();
                    tookMs[probe] = (readNanos - dueNanos[probe]) / 1e6;
                    left--;
                }
            }
        }
        return tookMs;
    }
}
