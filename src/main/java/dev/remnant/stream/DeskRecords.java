package dev.remnant.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** The records of the desk and notices topics: JSON objects that start with their format, all in partition 0. */
final class DeskRecords {
    static final ObjectMapper JSON = new ObjectMapper();
    static final String REQUEST = "request/";
    static final String REPLY = "reply";
    static final String CHECKPOINT = "checkpoint";

    /** Of every record, the clerk's too. A new kind of record or of subscription needs a new one. */
    private static final int FORMAT = 1;

    private DeskRecords() {}

    static TopicPartition desk(Topics topics) {
        return new TopicPartition(topics.desk(), 0);
    }

    static TopicPartition notices(Topics topics) {
        return new TopicPartition(topics.notices(), 0);
    }

    static ProducerRecord<byte[], byte[]> desk(Topics topics, String key, @Nullable JsonNode value) {
        return new ProducerRecord<>(topics.desk(), 0, key.getBytes(UTF_8), value == null ? null : encode(value));
    }

    static ProducerRecord<byte[], byte[]> notice(Topics topics, JsonNode notice) {
        return new ProducerRecord<>(topics.notices(), 0, null, encode(notice));
    }

    static byte[] encode(JsonNode fields) {
        ObjectNode record = JSON.createObjectNode().put("format", FORMAT);
        record.setAll((ObjectNode) fields);
        try {
            return JSON.writeValueAsBytes(record);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The fields but for the format. */
    static JsonNode decode(String what, byte[] value) {
        try {
            if (JSON.readTree(value) instanceof ObjectNode record
                    && record.path("format").isInt()) {
                Halt.ifNewer(what, record.remove("format").asInt(), FORMAT);
                return record;
            }
        } catch (IOException e) {
            // The parser's message is left out, as it may quote a secret.
        }
        throw new Halt(what + " is damaged; import a backup");
    }
}
