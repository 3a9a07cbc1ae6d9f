package dev.remnant.bench;

import dev.remnant.fleet.Fleet;
import dev.remnant.fleet.FleetFile;
import dev.remnant.stream.Topics;
import dev.remnant.testing.Patience;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.atomic.LongAdder;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/**
 * The Kafka Streams job that a capable user would write around Remnant's parser and engine. It trusts the events' keys,
 * and so never repartitions. Its settings are Streams' own, and these:
 *
 * <ul>
 *   <li>{@code store}: {@code memory} or {@code rocksdb}
 *   <li>{@code cache}: whether Streams' cache stands before the store
 *   <li>{@code put}: whether a part is put in the store after each {@code event}, or once before each {@code commit}
 *   <li>{@code status.ms}: how long a changed part's status may wait while events keep coming; as long as in Remnant
 * </ul>
 */
final class StreamsJob implements AutoCloseable {
    static final String BEST = "store=memory cache=false put=commit status.ms=2000 num.stream.threads=2"
            + " producer.batch.size=1000000 producer.linger.ms=100 producer.compression.type=lz4"
            + " consumer.max.poll.records=5000 consumer.receive.buffer.bytes=-1 buffered.records.per.partition=20000";

    static final String PARTS = "parts";
    static final String ALERTS = "alerts";
    static final String STATUSES = "statuses";

    private final KafkaStreams streams;

    StreamsJob(String bootstrap, Topics topics, Path fleetFile, Map<String, String> settings) throws IOException {
        Properties config = new Properties();
        config.put("application.id", topics.group());
        config.put("bootstrap.servers", bootstrap);
        config.put("state.dir", fleetFile.resolveSibling("streams").toString());
        config.put("processing.guarantee", "exactly_once_v2");
        config.put("commit.interval.ms", "100");
        config.put("statestore.cache.max.bytes", Long.toString(256 << 20));
        config.put("max.task.idle.ms", "-1");
        config.put("enable.metrics.push", "false");
        config.put("producer.transaction.timeout.ms", "60000");
        // Each transaction waits this long for the last one's markers.
        config.put("producer.retry.backoff.ms", "10");
        // A second batch would overtake one that waits for them, and be refused.
        config.put("producer.max.in.flight.requests.per.connection", "1");
        config.putAll(settings);
        Fleet fleet = FleetFile.parse(Files.readString(fleetFile), "fleet.yaml");
        streams = new KafkaStreams(topology(topics, fleet, settings), config);
        streams.start();
        int threads = Integer.parseInt(settings.get("num.stream.threads"));
        Patience.eventually()
                .until(() -> streams.state() == KafkaStreams.State.RUNNING
                        && streams.metadataForLocalThreads().stream()
                                .allMatch(thread -> thread.activeTasks().size() == Broker.PARTITIONS / threads));
    }

    private static Topology topology(Topics topics, Fleet fleet, Map<String, String> settings) {
        StoreBuilder<KeyValueStore<String, byte[]>> store = Stores.keyValueStoreBuilder(
                settings.get("store").equals("rocksdb")
                        ? Stores.persistentKeyValueStore(PARTS)
                        : Stores.inMemoryKeyValueStore(PARTS),
                Serdes.String(),
                Serdes.ByteArray());
        boolean putAtCommit = settings.get("put").equals("commit");
        boolean cached = Boolean.parseBoolean(settings.get("cache"));
        if (putAtCommit && cached) {
            throw new IllegalArgumentException("with put=commit, a cache could hold a part back from its commit");
        }
        long statusMs = Long.parseLong(settings.get("status.ms"));
        LongAdder events = new LongAdder();
        return new Topology()
                .addSource("events", new StringDeserializer(), new ByteArrayDeserializer(), topics.events())
                .addProcessor("engine", () -> new StreamsProcessor(fleet, putAtCommit, statusMs, events), "events")
                .addStateStore(cached ? store.withCachingEnabled() : store, "engine")
                .addStateStore(new BeforeCommit.Builder(), "engine")
                .addSink(ALERTS, topics.alerts(), new StringSerializer(), new ByteArraySerializer(), "engine")
                .addSink(STATUSES, topics.status(), new StringSerializer(), new ByteArraySerializer(), "engine");
    }

    @Override
    public void close() {
        streams.close();
        streams.cleanUp();
    }
}
