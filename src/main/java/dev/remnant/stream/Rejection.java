package dev.remnant.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.Arrays;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * A refused record, as read back from the rejected topic.
 *
 * @param origin where it was first written, as {@code topic-partition@offset}
 * @param value the start of its bytes, as text
 */
public record Rejection(
        long timeMs,
        String reason,
        String message,
        String origin,
        @Nullable String component,
        @Nullable String key,
        @Nullable String value,
        int sizeBytes) {
    /** The reason for a record that met a fault in Remnant itself. */
    static final String INTERNAL_ERROR = "internal_error";

    private static final int EXCERPT_BYTES = 1024;
    private static final int KEPT_KEY_BYTES = 1 << 20;
    private static final int KEPT_VALUE_BYTES = KafkaSettings.LARGEST_RECORD_BYTES - 2 * KEPT_KEY_BYTES;

    /** A record too large to write again is cut, as it would otherwise stop its partition for good. */
    static ProducerRecord<byte[], byte[]> record(
            Topics topics, Routed.Arrival arrival, @Nullable String component, String reason, String message) {
        byte[] key = head(arrival.key(), KEPT_KEY_BYTES);
        byte[] value = head(arrival.value(), KEPT_VALUE_BYTES);
        ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(topics.rejected(), key, value);
        add(record, "reason", reason);
        add(record, "message", message);
        add(record, "origin", arrival.origin());
        add(record, "origin_time", Instant.ofEpochMilli(arrival.timeMs()).toString());
        if (component != null) {
            add(record, "component", component);
        }
        if ((key == null ? 0 : key.length) + (value == null ? 0 : value.length) < arrival.size()) {
            add(record, "truncated_from", Integer.toString(arrival.size()));
        }
        return record;
    }

    static Rejection read(ConsumerRecord<byte[], byte[]> record) {
        return new Rejection(
                record.timestamp(),
                Objects.requireNonNullElse(header(record, "reason"), ""),
                Objects.requireNonNullElse(header(record, "message"), ""),
                Objects.requireNonNullElse(header(record, "origin"), ""),
                header(record, "component"),
                excerpt(record.key()),
                excerpt(record.value()),
                Math.max(0, record.serializedValueSize()));
    }

    private static void add(ProducerRecord<byte[], byte[]> record, String name, String value) {
        record.headers().add(name, value.getBytes(UTF_8));
    }

    private static @Nullable String header(ConsumerRecord<byte[], byte[]> record, String name) {
        org.apache.kafka.common.header.Header header = record.headers().lastHeader(name);
        return header == null ? null : excerpt(header.value());
    }

    private static @Nullable String excerpt(byte @Nullable [] bytes) {
        return bytes == null ? null : new String(bytes, 0, Math.min(bytes.length, EXCERPT_BYTES), UTF_8);
    }

    private static byte @Nullable [] head(byte @Nullable [] bytes, int most) {
        return bytes == null || bytes.length <= most ? bytes : Arrays.copyOf(bytes, most);
    }
}
