package dev.remnant.stream;

import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** How to reach Kafka, and the settings of each kind of client. Not a record, so that no secret shows in a string. */
public final class KafkaSettings {
    /** The largest record that Remnant writes: an event or a part's state, with room to spare. */
    static final int LARGEST_RECORD_BYTES = 8 << 20;

    static final int REQUEST_TIMEOUT_MS = 10_000;

    private static final Pattern SECRET_KEY = Pattern.compile("password|secret|jaas|\\.key$");
    private static final Pattern ADDRESS = Pattern.compile("([A-Za-z_]+://)?[^\\s,/@]+:\\d{1,5}");

    private final String bootstrap;
    private final Map<String, String> own;

    /** @param own the operator's client properties, such as SASL and TLS; they never override what exactness needs */
    public KafkaSettings(String bootstrap, Map<String, String> own) {
        if (!Arrays.stream(bootstrap.split(",", -1))
                .allMatch(address -> ADDRESS.matcher(address.strip()).matches())) {
            throw new BadInput("--kafka: is not an address; give HOST:PORT, or several with commas between");
        }
        this.bootstrap = bootstrap;
        this.own = new HashMap<>(own);
        this.own.keySet().removeAll(Set.of("group.id", "group.instance.id", "transactional.id", "partitioner.class"));
    }

    public String bootstrap() {
        return bootstrap;
    }

    /** The root cause of a client's failure, on one line and without the secrets that clients like to quote. */
    public String explain(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        if (Arrays.stream(root.getStackTrace())
                .anyMatch(frame -> frame.getClassName().contains(".Jaas"))) {
            // The parser quotes the word it stopped at, which can be part of a password.
            return "sasl.jaas.config is missing or cannot be read; check its quotes and its closing semicolon";
        }
        String text = root.getMessage() == null ? root.getClass().getSimpleName() : root.getMessage();
        if (root instanceof NoSuchFileException) {
            text = "no such file: " + text;
        }
        for (Map.Entry<String, String> property : own.entrySet()) {
            if (SECRET_KEY.matcher(property.getKey()).find()
                    && !property.getValue().isEmpty()) {
                text = text.replace(property.getValue(), "[hidden]");
            }
        }
        return Words.oneLine(text).replaceFirst("\\.$", "");
    }

    Map<String, Object> admin() {
        Map<String, Object> config = common();
        config.put("default.api.timeout.ms", REQUEST_TIMEOUT_MS);
        config.put("request.timeout.ms", REQUEST_TIMEOUT_MS);
        return config;
    }

    /** For a consumer that is assigned its partitions, and told where to start. */
    Map<String, Object> reader() {
        return reader(5000);
    }

    /** The same, for polls of up to so many records. */
    Map<String, Object> reader(int records) {
        Map<String, Object> config = common();
        config.put("key.deserializer", ByteArrayDeserializer.class.getName());
        config.put("value.deserializer", ByteArrayDeserializer.class.getName());
        config.put("isolation.level", "read_committed");
        config.put("enable.auto.commit", false);
        config.put("allow.auto.create.topics", false);
        config.put("auto.offset.reset", "none");
        config.put("default.api.timeout.ms", REQUEST_TIMEOUT_MS);
        config.putIfAbsent("max.poll.records", records);
        config.putIfAbsent("max.partition.fetch.bytes", Math.max(1 << 20, 160 * records));
        config.putIfAbsent("fetch.max.bytes", 4 << 20);
        config.putIfAbsent("fetch.max.wait.ms", 250);
        // The system then sizes the buffer by the traffic; Kafka's own 64 KiB would have a backlog read in sips.
        config.putIfAbsent("receive.buffer.bytes", -1);
        return config;
    }

    /** For the consumer whose only work is to be given shards. */
    Map<String, Object> member(String group, String clientId) {
        Map<String, Object> config = reader();
        config.put("group.id", group);
        config.put("client.id", clientId);
        config.put("group.protocol", "classic");
        config.put("partition.assignment.strategy", CooperativeStickyAssignor.class.getName());
        config.put("auto.offset.reset", "latest");
        // The least that brokers allow by default. It is most of the time that a takeover takes.
        config.putIfAbsent("session.timeout.ms", 6000);
        config.putIfAbsent("heartbeat.interval.ms", 500);
        config.putIfAbsent("max.poll.interval.ms", 30_000);
        return config;
    }

    Map<String, Object> writer() {
        Map<String, Object> config = common();
        config.put("key.serializer", ByteArraySerializer.class.getName());
        config.put("value.serializer", ByteArraySerializer.class.getName());
        config.put("acks", "all");
        config.put("enable.idempotence", true);
        config.put("partitioner.ignore.keys", false);
        config.put("max.request.size", LARGEST_RECORD_BYTES);
        config.put("buffer.memory", 2L * LARGEST_RECORD_BYTES);
        config.put("max.block.ms", REQUEST_TIMEOUT_MS);
        config.put("request.timeout.ms", REQUEST_TIMEOUT_MS);
        config.put("delivery.timeout.ms", REQUEST_TIMEOUT_MS + 5000);
        config.put("linger.ms", 2);
        config.putIfAbsent("send.buffer.bytes", -1);
        config.putIfAbsent("batch.size", 128 << 10);
        config.putIfAbsent("compression.type", "lz4");
        return config;
    }

    /** For a shard, which may write much at once. */
    Map<String, Object> transactional(String id, int batchBytes) {
        Map<String, Object> config = transactional(id);
        if (!own.containsKey("batch.size")) {
            config.put("batch.size", batchBytes);
        }
        return config;
    }

    Map<String, Object> transactional(String id) {
        Map<String, Object> config = writer();
        config.put("transactional.id", id);
        config.put("transaction.timeout.ms", 30_000);
        // A commit sends at once whatever lingers.
        config.put("linger.ms", 100);
        // Each transaction waits this long for the last one's markers.
        config.putIfAbsent("retry.backoff.ms", 10);
        // A second batch would overtake one that waits for them, and be refused with an error in the broker's log.
        config.putIfAbsent("max.in.flight.requests.per.connection", 1);
        return config;
    }

    private Map<String, Object> common() {
        Map<String, Object> config = new HashMap<>(own);
        config.put("bootstrap.servers", bootstrap);
        config.putIfAbsent("enable.metrics.push", false);
        config.putIfAbsent("metric.reporters", "");
        return config;
    }
}
