package dev.remnant.stream;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * The notices topic: all that has happened to alerts, numbered from 1 with no gap. A reader keeps only a number, so one
 * that is far behind costs no memory. The latest notices are at hand, and older ones are fetched. Any thread may ask.
 *
 * <p>Numbers outlast an export, as offsets would not. Offsets rise at least as fast as numbers, so from any notice
 * before the wanted one a jump by the difference never passes it, and a few jumps find it.
 */
public final class NoticeLog {
    private static final int AT_HAND = 2000;
    private static final int BATCH = 500;
    private static final int MOST_LANDMARKS = 1000;
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    /**
     * The next notices, in order.
     *
     * @param through the number to go on after; those up to it that are not here were deleted by retention
     */
    public record Batch(List<JsonNode> notices, long through) {}

    private final Shared shared;
    private final TopicPartition partition;
    private final NavigableMap<Long, byte[]> latest = new TreeMap<>();
    private final AtomicLong last = new AtomicLong();

    /** Offsets by number. Its lock also guards the consumer. */
    private final NavigableMap<Long, Long> landmarks = new TreeMap<>();

    private @Nullable KafkaConsumer<byte[], byte[]> consumer;
    private boolean closed;

    NoticeLog(Shared shared) {
        this.shared = shared;
        this.partition = DeskRecords.notices(shared.topics());
    }

    void append(ConsumerRecord<byte[], byte[]> record) {
        long number = number(decode(record.value()));
        synchronized (latest) {
            latest.put(number, record.value());
            if (latest.size() > AT_HAND) {
                latest.pollFirstEntry();
            }
        }
        knowOf(number);
    }

    void knowOf(long number) {
        last.accumulateAndGet(number, Math::max);
    }

    /** The number of the latest notice that this node knows of. */
    public long last() {
        return last.get();
    }

    boolean isEmpty() {
        return fetch(1).isEmpty();
    }

    /** May block, and throws {@link Unavailable} if Kafka does not answer. */
    public Batch after(long number) {
        long known = last();
        if (number >= known) {
            return new Batch(List.of(), number);
        }
        List<byte[]> held;
        synchronized (latest) {
            held = latest.containsKey(number + 1)
                    ? latest.tailMap(number + 1).values().stream().limit(BATCH).toList()
                    : List.of();
        }
        try {
            List<JsonNode> notices = held.isEmpty()
                    ? fetch(number + 1)
                    : held.stream().map(this::decode).toList();
            return new Batch(notices, notices.isEmpty() ? known : number(notices.get(notices.size() - 1)));
        } catch (KafkaException e) {
            throw new Unavailable(
                    "cannot read " + partition.topic() + ": " + shared.kafka().explain(e));
        }
    }

    private List<JsonNode> fetch(long wanted) {
        synchronized (landmarks) {
            KafkaConsumer<byte[], byte[]> reader = consumer();
            long end = Objects.requireNonNull(
                    shared.cluster().ends(List.of(partition)).get(partition));
            long deadline = System.nanoTime() + PATIENCE.toNanos();
            reader.seek(partition, notPast(wanted));
            List<JsonNode> found = new ArrayList<>();
            while (found.isEmpty() && reader.position(partition) < end) {
                if (System.nanoTime() - deadline > 0) {
                    throw new KafkaException("no records came for " + PATIENCE.toSeconds() + " s");
                }
                List<ConsumerRecord<byte[], byte[]>> records = reader.poll(POLL).records(partition);
                records.stream()
                        .map(record -> decode(record.value()))
                        .filter(notice -> number(notice) >= wanted)
                        .forEach(found::add);
                if (!records.isEmpty()) {
                    mark(records.get(records.size() - 1));
                    reader.seek(partition, Math.max(reader.position(partition), notPast(wanted)));
                }
            }
            return found;
        }
    }

    private void mark(ConsumerRecord<byte[], byte[]> record) {
        if (landmarks.size() >= MOST_LANDMARKS) {
            landmarks.clear();
        }
        landmarks.put(number(decode(record.value())), record.offset());
    }

    private long notPast(long wanted) {
        Map.Entry<Long, Long> before = landmarks.floorEntry(wanted);
        return before == null ? 0 : before.getValue() + (wanted - before.getKey());
    }

    private KafkaConsumer<byte[], byte[]> consumer() {
        if (closed) {
            throw new Unavailable("the service is stopping");
        }
        if (consumer == null) {
            Map<String, Object> config = shared.kafka().reader();
            config.put("auto.offset.reset", "earliest");
            config.put("max.poll.records", BATCH);
            // A seek waits behind the fetch that the last poll left open.
            config.put("fetch.max.wait.ms", 10);
            consumer = new KafkaConsumer<>(config);
            consumer.assign(List.of(partition));
        }
        return consumer;
    }

    private JsonNode decode(byte[] value) {
        return DeskRecords.decode("a record of " + partition.topic(), value);
    }

    private static long number(JsonNode notice) {
        return notice.path("number").asLong();
    }

    void close() {
        synchronized (landmarks) {
            closed = true;
            if (consumer != null) {
                consumer.close(org.apache.kafka.clients.consumer.CloseOptions.timeout(Duration.ZERO));
            }
        }
    }
}
