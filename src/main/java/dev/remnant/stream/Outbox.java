package dev.remnant.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micrometer.core.instrument.Counter;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** What a shard has to write in its next transaction, and what to count once that is committed. */
final class Outbox {
    private static final int RECORD_OVERHEAD_BYTES = 200;

    private final Topics topics;
    private final int shard;
    private final List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
    private final List<ProducerRecord<byte[], byte[]>> redos = new ArrayList<>();
    private final IdentityHashMap<Counter, long[]> counts = new IdentityHashMap<>();
    private long bytes;
    private boolean holdsAlert;

    Outbox(Topics topics, int shard) {
        this.topics = topics;
        this.shard = shard;
    }

    void add(ProducerRecord<byte[], byte[]> record) {
        records.add(record);
        bytes += RECORD_OVERHEAD_BYTES + length(record.key()) + length(record.value());
    }

    private static int length(byte @Nullable [] field) {
        return field == null ? 0 : field.length;
    }

    void state(String key, byte @Nullable [] value) {
        add(StateKeys.record(topics, shard, key, value));
    }

    /** Goes ahead of every component's record, as {@link RedoLog} needs. */
    void redo(String key, byte @Nullable [] bundle) {
        redos.add(StateKeys.record(topics, shard, key, bundle));
    }

    /** @param json null to withdraw the component's status */
    void status(String component, byte @Nullable [] json) {
        add(new ProducerRecord<>(topics.status(), component.getBytes(UTF_8), json));
    }

    void alert(String component, byte[] json) {
        holdsAlert = true;
        add(new ProducerRecord<>(topics.alerts(), component.getBytes(UTF_8), json));
    }

    void count(Counter counter) {
        counts.computeIfAbsent(counter, first -> new long[1])[0]++;
    }

    boolean holdsAlert() {
        return holdsAlert;
    }

    boolean isEmpty() {
        return records.isEmpty();
    }

    long bytes() {
        return bytes;
    }

    List<ProducerRecord<byte[], byte[]>> records() {
        List<ProducerRecord<byte[], byte[]>> all = new ArrayList<>(redos);
        all.addAll(records);
        return all;
    }

    /** Counting only now keeps work that is done again after a failure from being counted twice. */
    void committed() {
        counts.forEach((counter, count) -> counter.increment((double) count[0]));
    }
}
