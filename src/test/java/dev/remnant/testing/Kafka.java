package dev.remnant.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.remnant.stream.EmbeddedBroker;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;

/** A real broker, as an outside client sees it. Tests share one, each under a topic prefix of its own. */
public final class Kafka implements AutoCloseable {
    private static final String IMAGE = "apache/kafka:4.1.0";
    private static Kafka shared;

    private final String bootstrap;
    private final Admin admin;
    private final Producer<byte[], byte[]> producer;

    public Kafka(String bootstrap) {
        this.bootstrap = bootstrap;
        admin = Admin.create(Map.<String, Object>of("bootstrap.servers", bootstrap));
        producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", bootstrap, "max.request.size", 8 << 20, "delivery.timeout.ms", 3_600_000),
                new ByteArraySerializer(),
                new ByteArraySerializer());
    }

    /** In a container where Docker runs, and else, or with {@code -Dremnant.broker=embedded}, in this process. */
    public static synchronized Kafka shared() {
        if (shared == null) {
            shared = new Kafka(dockerRuns() ? inContainer() : inProcess());
        }
        return shared;
    }

    private static boolean dockerRuns() {
        boolean installed = System.getenv("DOCKER_HOST") != null
                || Files.exists(Path.of("/var/run/docker.sock"))
                || Files.exists(Path.of(System.getProperty("user.home"), ".docker"));
        return !"embedded".equals(System.getProperty("remnant.broker"))
                && installed
                && DockerClientFactory.instance().isDockerAvailable();
    }

    private static String inContainer() {
        KafkaContainer container = new KafkaContainer(IMAGE).withEnv("KAFKA_AUTO_CREATE_TOPICS_ENABLE", "false");
        container.start();
        return container.getBootstrapServers().replace("PLAINTEXT://", "");
    }

    private static String inProcess() {
        try {
            Path folder = Files.createTempDirectory(Files.createDirectories(Path.of("target")), "broker");
            EmbeddedBroker broker = EmbeddedBroker.claim(folder, 0);
            broker.start();
            return broker.bootstrap();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String newPrefix() {
        return "t" + UUID.randomUUID().toString().substring(0, 8);
    }

    public String bootstrap() {
        return bootstrap;
    }

    public Admin admin() {
        return admin;
    }

    public void create(String topic, int partitions) {
        done(admin.createTopics(List.of(new NewTopic(topic, partitions, (short) 1)))
                .all());
    }

    /** Deletes topics, and waits until they are gone. */
    public void delete(String... topics) {
        done(admin.deleteTopics(List.of(topics)).all());
        Patience.eventually()
                .until(() -> Collections.disjoint(done(admin.listTopics().names()), List.of(topics)));
    }

    /** Sends a record without waiting for it. */
    public java.util.concurrent.Future<RecordMetadata> send(ProducerRecord<byte[], byte[]> record) {
        return producer.send(record);
    }

    /** Sends texts in order, under one key or none, and waits until the broker has them. */
    public void send(String topic, String key, List<String> values) {
        values.stream()
                .map(value -> send(
                        new ProducerRecord<>(topic, key == null ? null : key.getBytes(UTF_8), value.getBytes(UTF_8))))
                .toList()
                .forEach(Kafka::done);
    }

    /** Every record of a topic that is committed now. */
    public List<ConsumerRecord<byte[], byte[]>> committed(String topic) {
        Map<String, Object> config =
                Map.of("bootstrap.servers", bootstrap, "isolation.level", "read_committed", "fetch.max.wait.ms", 10);
        try (var consumer = new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            List<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                    .map(info -> new TopicPartition(topic, info.partition()))
                    .toList();
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
            long deadline = System.nanoTime() + Patience.LIMIT.toNanos();
            while (partitions.stream().anyMatch(partition -> consumer.position(partition) < ends.get(partition))) {
                assertThat(System.nanoTime() - deadline)
                        .as("time left to read " + topic)
                        .isNegative();
                consumer.poll(Duration.ofMillis(50)).forEach(records::add);
            }
            return records;
        }
    }

    /** The committed values under one key, as JSON; a tombstone is a missing node. */
    public List<JsonNode> json(String topic, String key) {
        return committed(topic).stream()
                .filter(record -> Arrays.equals(record.key(), key.getBytes(UTF_8)))
                .map(record -> Http.json(record.value() == null ? "" : new String(record.value(), UTF_8)))
                .toList();
    }

    public static <T> T done(java.util.concurrent.Future<T> future) {
        try {
            return future.get(Patience.LIMIT.toSeconds(), TimeUnit.SECONDS);
        } catch (ExecutionException | InterruptedException | TimeoutException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
        admin.close(Duration.ZERO);
    }
}
