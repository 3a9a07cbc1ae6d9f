package dev.remnant.stream;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;

/**
 * How far a shard has read, stored in the same transaction as what it made of that.
 *
 * @param shards how many shards the state was divided into
 */
record Checkpoint(int shards, Map<TopicPartition, Position> positions) {
    private static final int FORMAT = 1;

    /** @param offset of the next record to read, in the topic as {@code shape} describes it */
    record Position(Layout.Shape shape, long offset) {}

    byte[] encode() {
        return Wire.encode(256, out -> {
            out.writeByte(FORMAT);
            out.writeInt(shards);
            out.writeInt(positions.size());
            for (Map.Entry<TopicPartition, Position> entry : positions.entrySet()) {
                Wire.text(out, entry.getKey().topic());
                out.writeInt(entry.getKey().partition());
                Wire.text(out, entry.getValue().shape().id());
                out.writeInt(entry.getValue().shape().partitions());
                out.writeLong(entry.getValue().offset());
            }
        });
    }

    static Checkpoint decode(byte[] record) {
        try {
            ByteBuffer in = ByteBuffer.wrap(record);
            Halt.ifNewer("a shard's checkpoint", Byte.toUnsignedInt(in.get()), FORMAT);
            int shards = in.getInt();
            Map<TopicPartition, Position> positions = new HashMap<>();
            for (int left = in.getInt(); left > 0; left--) {
                positions.put(
                        new TopicPartition(Wire.text(in), in.getInt()),
                        new Position(new Layout.Shape(Wire.text(in), in.getInt()), in.getLong()));
            }
            return new Checkpoint(shards, positions);
        } catch (BufferUnderflowException e) {
            throw new Halt("a shard's checkpoint is damaged; import a backup");
        }
    }
}
