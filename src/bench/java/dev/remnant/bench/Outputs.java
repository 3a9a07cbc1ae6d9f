package dev.remnant.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.stream.Topics;
import dev.remnant.testing.Http;
import dev.remnant.testing.Kafka;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Watches a contender from outside, as its users would. While it works only the ends of its topics are asked for, which
 * takes next to nothing from it; what it wrote is read once it has gone quiet.
 */
final class Outputs implements AutoCloseable {
    private static final Duration LOOK = Duration.ofMillis(20);
    private static final long QUIET_MS = 500;
    private static final long STUCK_MS = 30_000;

    private final Broker broker;
    private final Topics topics;
    private final Expected expected;
    private final KafkaConsumer<byte[], byte[]> reader;
    private final Map<String, byte[]> statuses = new HashMap<>();
    private final Map<String, List<String>> alerts = new HashMap<>();

    /** Components that are not expected are passed over, and so is all that was written before. */
    Outputs(Broker broker, Topics topics, Expected expected) {
        this.broker = broker;
        this.topics = topics;
        this.expected = expected;
        reader = broker.reader(topics.status(), topics.alerts());
        ends().forEach(reader::seek);
    }

    private Map<TopicPartition, Long> ends() {
        return reader.endOffsets(reader.assignment());
    }

    /**
     * Waits until every event is committed and every result is the expected one, and returns when the last status or
     * alert became readable. An event's status is never committed before its offset, so that is the end of the work.
     */
    long awaitEndMs() {
        Map<TopicPartition, Long> seen = ends();
        long movedMs = System.currentTimeMillis();
        while (true) {
            LockSupport.parkNanos(LOOK.toNanos());
            Map<TopicPartition, Long> ends = ends();
            long nowMs = System.currentTimeMillis();
            if (!ends.equals(seen)) {
                seen = ends;
                movedMs = nowMs;
            } else if (nowMs - movedMs > QUIET_MS) {
                String wrong = eventsCommitted() ? difference(ends) : "not every event is committed";
                if (wrong == null && ends().equals(seen)) {
                    return movedMs;
                }
                assertThat(nowMs - movedMs).as(wrong).isLessThan(STUCK_MS);
            }
        }
    }

    private boolean eventsCommitted() {
        Map<TopicPartition, OffsetAndMetadata> committed = Kafka.done(
                broker.kafka.admin().listConsumerGroupOffsets(topics.group()).partitionsToOffsetAndMetadata());
        // The last offset of each partition is the backlog's marker, which a consumer need not pass.
        return reader.endOffsets(Broker.partitions(topics.events())).entrySet().stream()
                .allMatch(end -> committed.get(end.getKey()) != null
                        && committed.get(end.getKey()).offset() >= end.getValue() - 1);
    }

    /** The first result that is not as expected, or null. */
    private @Nullable String difference(Map<TopicPartition, Long> ends) {
        while (ends.entrySet().stream().anyMatch(end -> reader.position(end.getKey()) < end.getValue())) {
            reader.poll(LOOK).forEach(this::note);
        }
        for (Map.Entry<String, String> wanted : expected.statuses().entrySet()) {
            String id = wanted.getKey();
            String status = new String(statuses.getOrDefault(id, new byte[0]), UTF_8);
            if (!same(status, wanted.getValue())) {
                return "the status of " + id + " is\n" + status + "\nand should be\n" + wanted.getValue();
            }
            List<String> changes = alerts.getOrDefault(id, List.of());
            List<String> wantedChanges = expected.alerts().getOrDefault(id, List.of());
            if (changes.size() != wantedChanges.size()
                    || !IntStream.range(0, changes.size()).allMatch(i -> same(changes.get(i), wantedChanges.get(i)))) {
                return "the alert changes of " + id + " are\n" + changes + "\nand should be\n" + wantedChanges;
            }
        }
        return null;
    }

    /** The order of labels can differ between processes. */
    private static boolean same(String json, String other) {
        return json.equals(other) || Http.json(json).equals(Http.json(other));
    }

    private void note(ConsumerRecord<byte[], byte[]> record) {
        String id = new String(record.key(), UTF_8);
        if (!expected.statuses().containsKey(id)) {
            return;
        }
        if (record.topic().equals(topics.status())) {
            statuses.put(id, record.value());
        } else {
            alerts.computeIfAbsent(id, first -> new ArrayList<>()).add(new String(record.value(), UTF_8));
        }
    }

    @Override
    public void close() {
        reader.close();
    }
}
