package dev.remnant.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** What a shard reads: a record of an input topic, or a command. Either can travel through the routed topic. */
sealed interface Routed {
    String HEADER = "remnant";
    int FORMAT = 1;
    String FORWARDED = "FORWARDED";
    String BUNDLED = "BUNDLED";

    ProducerRecord<byte[], byte[]> toShard(Topics topics, int shard);

    /** A record as its producer wrote it, and where. Forwarding changes none of this. */
    @SuppressWarnings("ArrayRecordComponent") // The bytes are passed on, never compared.
    record Arrival(
            String topic, int partition, long offset, long timeMs, byte @Nullable [] key, byte @Nullable [] value)
            implements Routed {

        static Arrival of(ConsumerRecord<byte[], byte[]> record, long nowMs) {
            long timeMs = record.timestamp() < 0 ? nowMs : record.timestamp();
            return new Arrival(
                    record.topic(), record.partition(), record.offset(), timeMs, record.key(), record.value());
        }

        /** One of the several events that it holds, as a record of its own. */
        Arrival holding(byte[] event) {
            return new Arrival(topic, partition, offset, timeMs, null, event);
        }

        String origin() {
            return topic + "-" + partition + "@" + offset;
        }

        int size() {
            return (key == null ? 0 : key.length) + (value == null ? 0 : value.length);
        }

        @Override
        public ProducerRecord<byte[], byte[]> toShard(Topics topics, int shard) {
            ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(topics.routed(), shard, key, value);
            record.headers().add(HEADER, Wire.encode(64, out -> {
                out.writeByte(FORMAT);
                Wire.text(out, FORWARDED);
                Wire.text(out, topic);
                out.writeInt(partition);
                out.writeLong(offset);
                out.writeLong(timeMs);
            }));
            return record;
        }
    }

    enum Action {
        REGISTER,
        RETIRE,
        FORGET
    }

    /** A registration without a definition follows the fleet file. */
    record Command(
            Action action,
            String request,
            String component,
            @Nullable String definition) implements Routed {
        @Override
        public ProducerRecord<byte[], byte[]> toShard(Topics topics, int shard) {
            byte[] value = definition == null ? null : definition.getBytes(UTF_8);
            ProducerRecord<byte[], byte[]> record =
                    new ProducerRecord<>(topics.routed(), shard, component.getBytes(UTF_8), value);
            record.headers().add(HEADER, Wire.encode(64, out -> {
                out.writeByte(FORMAT);
                Wire.text(out, action.name());
                Wire.text(out, request);
            }));
            return record;
        }
    }

    /** The record for a bundle of {@link Arrivals} that all belong to that shard. */
    static ProducerRecord<byte[], byte[]> toShard(Topics topics, int shard, byte[] bundle) {
        ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(topics.routed(), shard, null, bundle);
        record.headers().add(HEADER, Wire.encode(16, out -> {
            out.writeByte(FORMAT);
            Wire.text(out, BUNDLED);
        }));
        return record;
    }

    /**
     * All that a record holds. Only the routed topic's headers are believed, or any producer of events could retire a
     * component.
     */
    static List<? extends Routed> read(String routedTopic, ConsumerRecord<byte[], byte[]> record, long nowMs) {
        org.apache.kafka.common.header.Header header =
                record.topic().equals(routedTopic) ? record.headers().lastHeader(HEADER) : null;
        if (header == null) {
            return List.of(Arrival.of(record, nowMs));
        }
        return kind(ByteBuffer.wrap(header.value())).equals(BUNDLED)
                ? Arrivals.read(record.value())
                : List.of(decode(header.value(), record.key(), record.value()));
    }

    private static String kind(ByteBuffer header) {
        Halt.ifNewer("a routed record", Byte.toUnsignedInt(header.get()), FORMAT);
        return Wire.text(header);
    }

    static Routed decode(byte[] header, byte @Nullable [] key, byte @Nullable [] value) {
        ByteBuffer in = ByteBuffer.wrap(header);
        String kind = kind(in);
        if (kind.equals(FORWARDED)) {
            return new Arrival(Wire.text(in), in.getInt(), in.getLong(), in.getLong(), key, value);
        }
        String component = new String(Objects.requireNonNull(key), UTF_8);
        return new Command(
                Action.valueOf(kind), Wire.text(in), component, value == null ? null : new String(value, UTF_8));
    }
}
