package dev.remnant.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** The keys of the state topic. */
final class StateKeys {
    /** Followed by the component's id: a {@link StoredPart}. */
    static final String PART = "part/";

    /** Followed by a number: a bundle of {@link Arrivals}, as {@link RedoLog} has it. */
    static final String REDO = "redo/";

    static final String CHECKPOINT = "checkpoint";
    static final String REPLY = "reply";

    /** Present from the start of an import to its end, so that half a fleet is never served. */
    static final String IMPORTING = "importing";

    private StateKeys() {}

    static ProducerRecord<byte[], byte[]> record(Topics topics, int shard, String key, byte @Nullable [] value) {
        return new ProducerRecord<>(topics.state(), shard, key.getBytes(UTF_8), value);
    }
}
