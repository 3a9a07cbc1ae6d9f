package dev.remnant.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.remnant.fleet.FleetFile;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/** The only shard of an installation, with the test deciding when it commits, how much it writes, and when it fails. */
final class ShardRig {
    static final long INTERVAL_MS = 100;

    final Topics topics;
    final List<ProducerRecord<byte[], byte[]>> committed = new ArrayList<>();
    String fleet;
    long startMs;

    private final TopicPartition source;
    private final Layout layout;

    private Replica replica;
    private Shard shard;
    private List<ProducerRecord<byte[], byte[]>> unreplicated = List.of();
    private long commits;

    ShardRig(String fleet, long nowMs) {
        this(fleet, new Topics("t", List.of()), nowMs);
    }

    ShardRig(String fleet, Topics topics, long nowMs) {
        this.fleet = fleet;
        this.topics = topics;
        startMs = nowMs;
        // Only the routed topic can hold both events and commands.
        source = new TopicPartition(topics.routed(), 0);
        layout = new Layout(
                topics,
                Layout.names(topics).stream()
                        .collect(Collectors.toMap(name -> name, name -> new Layout.Shape("id", 1))));
        fail(false);
    }

    /** Loses all that is not committed, and returns how many events the next owner applies again. */
    int fail(boolean compacted) {
        replica = new Replica(1);
        Map<String, ProducerRecord<byte[], byte[]>> kept = new LinkedHashMap<>();
        for (ProducerRecord<byte[], byte[]> record : to(topics.state(), committed)) {
            String key = compacted ? new String(record.key(), UTF_8) : "" + kept.size();
            kept.remove(key);
            kept.put(key, record);
        }
        kept.values().forEach(record -> replica.read(read(record, 0)));
        unreplicated = List.of();
        Shared shared = new Shared(
                new Site(new KafkaSettings("unused:1", Map.of()), topics, false, 1),
                new Policy(1000, false),
                new Catalog(FleetFile.parse(fleet, "fleet.yaml"), 1000),
                null,
                replica,
                new StreamMetrics(new SimpleMeterRegistry()),
                new HashSet<>(),
                halt -> {});
        Checkpoint checkpoint = replica.checkpoint(0);
        var start = Map.of(source, new Checkpoint.Position(layout.shape(source.topic()), 0));
        shard = new Shard(shared, layout, 0, checkpoint == null ? start : checkpoint.positions(), startMs);
        return replica.redos(0).unwritten().size();
    }

    long offset() {
        return shard.offset(source);
    }

    /** Each is an event's JSON, or a command. The time stands still, since alerts of commands would show it. */
    void take(List<?> steps) {
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        for (Object step : steps) {
            records.add(read(
                    step instanceof Routed.Command command
                            ? command.toShard(topics, 0)
                            : new ProducerRecord<>(source.topic(), null, ((String) step).getBytes(UTF_8)),
                    offset() + records.size()));
        }
        var next = Map.of(source, new OffsetAndMetadata(offset() + records.size()));
        shard.take(new ConsumerRecords<>(Map.of(source, records), next), startMs);
    }

    /** With time to write so many components more than it must. The replica stays one commit behind. */
    void commit(int writes) {
        if (!unreplicated.isEmpty()) {
            to(topics.state(), unreplicated).forEach(record -> replica.read(read(record, 0)));
            shard.replicated();
        }
        AtomicInteger left = new AtomicInteger(writes);
        unreplicated = shard.drain(startMs + ++commits * INTERVAL_MS, () -> left.getAndDecrement() > 0)
                .records();
        committed.addAll(unreplicated);
    }

    private static ConsumerRecord<byte[], byte[]> read(ProducerRecord<byte[], byte[]> written, long offset) {
        var record = new ConsumerRecord<>(written.topic(), 0, offset, written.key(), written.value());
        written.headers().forEach(record.headers()::add);
        return record;
    }

    private static List<ProducerRecord<byte[], byte[]>> to(String topic, List<ProducerRecord<byte[], byte[]>> records) {
        return records.stream().filter(record -> record.topic().equals(topic)).toList();
    }

    /** The committed values of a topic, by key. */
    Map<String, List<String>> all(String topic) {
        Map<String, List<String>> values = new TreeMap<>();
        to(topic, committed)
                .forEach(record -> values.computeIfAbsent(text(record.key()), key -> new ArrayList<>())
                        .add(text(record.value())));
        return values;
    }

    Map<String, String> latest(String topic) {
        Map<String, String> latest = new TreeMap<>();
        all(topic).forEach((key, values) -> latest.put(key, values.get(values.size() - 1)));
        return latest;
    }

    /** The engine's committed record of each component. */
    Map<String, String> parts() {
        Replica whole = new Replica(1);
        to(topics.state(), committed).forEach(record -> whole.read(read(record, 0)));
        return whole.parts()
                .collect(Collectors.toMap(StoredPart::id, part -> HexFormat.of().formatHex(part.part())));
    }

    private static String text(byte[] bytes) {
        return bytes == null ? "" : new String(bytes, UTF_8);
    }
}
