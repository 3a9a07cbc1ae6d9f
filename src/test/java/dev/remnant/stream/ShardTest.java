package dev.remnant.stream;

import static dev.remnant.service.Samples.meter;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.remnant.fleet.FleetFile;
import dev.remnant.service.Samples;
import dev.remnant.testing.Http;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

/** A shard's decisions, which need no broker. */
class ShardTest {
    private static final Topics TOPICS = new Topics("t", List.of());
    private static final TopicPartition EVENTS = new TopicPartition(TOPICS.events(), 0);
    private static final long NOW_MS = Instant.parse("2026-01-01T00:00:00Z").toEpochMilli();
    private static final long HOUR_MS = 3_600_000;

    private final Set<String> poison = new HashSet<>();
    private long offset;

    private Shard shard(String fleet, int maxMatched) {
        Map<String, Layout.Shape> shapes = new HashMap<>();
        Layout.names(TOPICS).forEach(topic -> shapes.put(topic, new Layout.Shape("id", 1)));
        Shared shared = new Shared(
                new Site(new KafkaSettings("unused:1", Map.of()), TOPICS, false, 1),
                new Policy(maxMatched, false),
                new Catalog(FleetFile.parse(fleet, "fleet.yaml"), maxMatched),
                null,
                new Replica(1),
                new StreamMetrics(new SimpleMeterRegistry()),
                poison,
                halt -> {});
        return new Shard(shared, new Layout(TOPICS, shapes), 0, Map.of(), NOW_MS);
    }

    private void take(Shard shard, long nowMs, String... values) {
        List<ConsumerRecord<byte[], byte[]>> records = Arrays.stream(values)
                .map(value ->
                        new ConsumerRecord<byte[], byte[]>(EVENTS.topic(), 0, offset++, null, value.getBytes(UTF_8)))
                .toList();
        shard.take(
                new ConsumerRecords<>(Map.of(EVENTS, records), Map.of(EVENTS, new OffsetAndMetadata(offset))), nowMs);
    }

    private static List<ProducerRecord<byte[], byte[]>> to(String topic, Outbox outbox) {
        return outbox.records().stream()
                .filter(record -> record.topic().equals(topic))
                .toList();
    }

    private static String header(ProducerRecord<byte[], byte[]> record, String name) {
        return new String(record.headers().lastHeader(name).value(), UTF_8);
    }

    private static JsonNode onlyStatus(Outbox outbox) {
        assertThat(to(TOPICS.status(), outbox)).hasSize(1);
        return Http.json(new String(to(TOPICS.status(), outbox).get(0).value(), UTF_8));
    }

    @Test
    void aRecordThatOnceMetAFaultIsRejectedWhenItIsReadAgain() {
        poison.add("t.events-0@1");
        Shard shard = shard(Samples.FLEET, 10);
        take(shard, NOW_MS, meter("pad-1", 5), meter("pad-1", 900), meter("pad-1", 7));
        Outbox outbox = shard.drain(NOW_MS);
        assertThat(to(TOPICS.rejected(), outbox))
                .extracting(record -> header(record, "reason"))
                .containsExactly("internal_error");
        assertThat(onlyStatus(outbox).get("usage").asInt()).isEqualTo(7);
    }

    @Test
    void onlySoManyComponentsRegisterThemselvesAndListedOnesDoNotCount() {
        Shard shard = shard(Samples.FLEET, 2);
        take(shard, NOW_MS, meter("spare", 1), meter("pad-1", 1), meter("pad-1", 2));
        shard.drain(NOW_MS);
        take(shard, NOW_MS, meter("pad-2", 1), meter("pad-3", 1), meter("pad-1", 3));
        assertThat(to(TOPICS.rejected(), shard.drain(NOW_MS)))
                .extracting(record -> header(record, "component") + " " + header(record, "reason"))
                .containsExactly("pad-3 over_limit");
    }

    @Test
    void aRecordTooLargeToWriteAgainIsCutAndSaysSo() {
        Shard shard = shard(Samples.FLEET, 10);
        take(shard, NOW_MS, "x".repeat(KafkaSettings.LARGEST_RECORD_BYTES + 1));
        ProducerRecord<byte[], byte[]> rejected =
                to(TOPICS.rejected(), shard.drain(NOW_MS)).get(0);
        assertThat(rejected.value().length).isEqualTo(6 << 20);
        assertThat(header(rejected, "truncated_from")).isEqualTo("8388609");
    }

    @Test
    void loadsAreRefusedBeforeAPartOutgrowsARecord() {
        String mechanisms = IntStream.range(0, 16)
                .mapToObj(i -> "m" + i
                        + ": {model: sn-fatigue, curve: ec3-90, mean_stress: {rule: goodman, strength: 600 MPa}}")
                .collect(Collectors.joining(", "));
        Shard shard = shard(
                "{version: 1, types: {t: {clock: h, mechanisms: {" + mechanisms
                        + "}}}, components: [{id: a, type: t}]}",
                0);
        // Cycles of every size fill the classes, and a ring-down in each of three lives fills the residues.
        List<Double> noise =
                new Random(2).doubles(3000, 0, 20).map(Math::exp).boxed().toList();
        List<Double> ringDown = IntStream.range(0, 11_900)
                .mapToObj(i -> (12_000 - i) * (i % 2 == 0 ? 1e8 : -1e8) / 3)
                .toList();
        for (int usage = 1; usage <= 33; usage++) {
            if (usage % 11 == 1) {
                take(shard, NOW_MS, Samples.event("a", "replaced", usage - 1, ""));
            }
            List<Double> values = usage % 11 == 0 ? ringDown : noise;
            take(shard, NOW_MS, Samples.event("a", "load_samples", usage, "\"rate\": 10, \"values\": " + values));
        }
        take(shard, NOW_MS, Samples.event("a", "load_cycles", 34, "\"range\": 1"));
        Outbox outbox = shard.drain(NOW_MS);
        assertThat(to(TOPICS.rejected(), outbox))
                .as(
                        "rejections at %d bytes",
                        to(TOPICS.state(), outbox).stream()
                                .mapToInt(record -> record.value().length)
                                .max()
                                .orElse(0))
                .isNotEmpty()
                .allMatch(record -> header(record, "message").contains("divide its mechanisms"));
        assertThat(to(TOPICS.state(), outbox))
                .allMatch(record -> record.value().length < KafkaSettings.LARGEST_RECORD_BYTES);
    }

    @Test
    void aShardThatCannotCommitFillsUp() {
        Shard shard = shard(Samples.FLEET, 10);
        for (int megabytes = 0; !shard.full(); megabytes++) {
            assertThat(megabytes).isLessThan(32);
            take(shard, NOW_MS, "x".repeat(1 << 20));
        }
        shard.drain(NOW_MS);
        assertThat(shard.full()).isFalse();
    }

    @Test
    void aPartThatWasLetGoCountsOnFromWhereItWas() {
        Shard shard = shard(Samples.FLEET, 10);
        List<String> signal = Samples.signal("beam-1", 1, 20);
        for (int i = 0; i < signal.size() - 1; i++) {
            take(shard, NOW_MS + i * HOUR_MS, signal.get(i));
            // A commit so long after the event lets the part go.
            shard.drain(NOW_MS + (i + 1) * HOUR_MS);
        }
        take(shard, NOW_MS + 20 * HOUR_MS, signal.get(19));
        assertThat(onlyStatus(shard.drain(NOW_MS + 20 * HOUR_MS)))
                .isEqualTo(Samples.assess(Samples.FLEET, signal).get("beam-1"));
    }

    @Test
    void timeDoesNotPassBehindABacklog() {
        Shard shard = shard(Samples.FLEET + "  - {id: hose, type: hose, installed: 2026-01-01}\n", 10);
        shard.upkeep().step(NOW_MS);
        shard.drain(NOW_MS);

        long later = NOW_MS + 950 * HOUR_MS;
        shard.upkeep().readUpTo(later - HOUR_MS);
        shard.upkeep().step(later);
        assertThat(to(TOPICS.alerts(), shard.drain(later))).isEmpty();

        shard.upkeep().readUpTo(later);
        shard.upkeep().step(later);
        Outbox caughtUp = shard.drain(later);
        assertThat(to(TOPICS.alerts(), caughtUp)).hasSize(1);
        assertThat(onlyStatus(caughtUp).get("state").asText()).isEqualTo("warning");
    }
}
