package dev.remnant.bench;

import dev.remnant.service.BrokerMain;
import dev.remnant.testing.Jvm;
import dev.remnant.testing.Kafka;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** A broker in a process of its own, and a folder for it and its clients. Closing deletes all. */
final class Broker implements AutoCloseable {
    static final int PARTITIONS = 4;

    final Path folder;
    final Kafka kafka;

    private final Jvm process;

    Broker() throws IOException {
        folder = Files.createTempDirectory(Files.createDirectories(Path.of("target")), "bench")
                .toAbsolutePath();
        int port;
        try (var socket = new java.net.ServerSocket(0, 1, java.net.InetAddress.getLoopbackAddress())) {
            port = socket.getLocalPort();
        }
        List<String> options = List.of("-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch");
        process = new Jvm(
                folder,
                options,
                Map.of(),
                BrokerMain.class,
                folder.resolve("data").toString(),
                "" + port);
        process.awaitLog(BrokerMain.READY);
        kafka = new Kafka("127.0.0.1:" + port);
        // As a cluster's brokers are by default. The embedded one, having no replicas, flushes every write.
        var noFlush = new AlterConfigOp(
                new ConfigEntry("log.flush.interval.messages", "" + Long.MAX_VALUE), AlterConfigOp.OpType.SET);
        Kafka.done(kafka.admin()
                .incrementalAlterConfigs(Map.of(new ConfigResource(ConfigResource.Type.BROKER, ""), List.of(noFlush)))
                .all());
    }

    Duration cpu() {
        return process.cpu();
    }

    static List<TopicPartition> partitions(String topic) {
        return IntStream.range(0, PARTITIONS)
                .mapToObj(i -> new TopicPartition(topic, i))
                .toList();
    }

    /** A producer that costs little for each record, unless {@code more} says otherwise. */
    Producer<byte[], byte[]> producer(Map<String, Object> more) {
        Map<String, Object> config = new HashMap<>();
        config.put("bootstrap.servers", kafka.bootstrap());
        config.put("batch.size", 512 << 10);
        config.put("linger.ms", 200);
        config.put("max.in.flight.requests.per.connection", 1);
        config.putAll(more);
        return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    }

    /** A consumer of all that is committed to these topics. */
    KafkaConsumer<byte[], byte[]> reader(String... topics) {
        Map<String, Object> config = Map.of(
                "bootstrap.servers",
                kafka.bootstrap(),
                "isolation.level",
                "read_committed",
                "auto.offset.reset",
                "earliest",
                "max.poll.records",
                10_000,
                "fetch.max.wait.ms",
                100);
        var consumer = new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        consumer.assign(Stream.of(topics)
                .flatMap(topic -> consumer.partitionsFor(topic).stream())
                .map(info -> new TopicPartition(info.topic(), info.partition()))
                .toList());
        return consumer;
    }

    void deleteTopics(String prefix) {
        kafka.delete(Kafka.done(kafka.admin().listTopics().names()).stream()
                .filter(topic -> topic.startsWith(prefix))
                .toArray(String[]::new));
    }

    @Override
    public void close() throws IOException {
        kafka.close();
        process.close();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
