package dev.remnant.stream;

import dev.remnant.stream.Routed.Arrival;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Many records of the input topics in a few of Remnant's own, since Kafka's cost goes by the record. */
final class Arrivals {
    private static final int FORMAT = 1;

    /** Well under the size from which the JVM keeps an array apart. One larger record gets a bundle of its own. */
    private static final int BUNDLE_BYTES = 192 << 10;

    /** Two bundles in a row hold over twice this. */
    static final int HALF_A_BUNDLE = BUNDLE_BYTES / 2 - 512;

    private static final int FIRST_BYTES = 1 << 10;
    private static final int MOST_FIELD_BYTES = 60;
    private static final int ABSENT = -1;

    private final List<byte[]> bundles = new ArrayList<>();
    private ByteBuffer buffer = ByteBuffer.allocate(0);
    private long bytes;

    // Each entry gives these as a change from the one before.
    private String topic = "";
    private long offset;
    private long timeMs;

    void add(Arrival arrival) {
        int room = 1 + MOST_FIELD_BYTES + arrival.topic().length() + arrival.size();
        if (buffer.position() + room > BUNDLE_BYTES) {
            close();
        }
        if (buffer.remaining() < room) {
            int doubled = Math.min(BUNDLE_BYTES, Math.max(FIRST_BYTES, 2 * buffer.capacity()));
            buffer = ByteBuffer.allocate(Math.max(doubled, buffer.position() + room))
                    .put(buffer.flip());
        }
        int start = buffer.position();
        if (start == 0) {
            buffer.put((byte) FORMAT);
        }
        put(arrival.topic().equals(topic) ? null : arrival.topic().getBytes(StandardCharsets.UTF_8));
        Wire.whole(buffer, arrival.partition());
        Wire.whole(buffer, arrival.offset() - offset);
        Wire.whole(buffer, arrival.timeMs() - timeMs);
        put(arrival.key());
        put(arrival.value());
        topic = arrival.topic();
        offset = arrival.offset();
        timeMs = arrival.timeMs();
        bytes += buffer.position() - start;
    }

    private void put(byte @Nullable [] field) {
        Wire.whole(buffer, field == null ? ABSENT : field.length);
        if (field != null) {
            buffer.put(field);
        }
    }

    private void close() {
        if (buffer.position() > 0) {
            bundles.add(Arrays.copyOf(buffer.array(), buffer.position()));
        }
        restart();
    }

    private void restart() {
        buffer = buffer.capacity() > BUNDLE_BYTES ? ByteBuffer.allocate(0) : buffer.clear();
        topic = "";
        offset = 0;
        timeMs = 0;
    }

    /** Of all that was added since it was last emptied. */
    long bytes() {
        return bytes;
    }

    /** Empties it, and returns the bundles in order. */
    List<byte[]> drain() {
        close();
        List<byte[]> drained = List.copyOf(bundles);
        clear();
        return drained;
    }

    void clear() {
        restart();
        bundles.clear();
        bytes = 0;
    }

    static List<Arrival> read(byte[] bundle) {
        List<Arrival> arrivals = new ArrayList<>();
        ByteBuffer in = ByteBuffer.wrap(bundle);
        String topic = "";
        long offset = 0;
        long timeMs = 0;
        try {
            Halt.ifNewer("a bundle of events", Byte.toUnsignedInt(in.get()), FORMAT);
            while (in.hasRemaining()) {
                byte[] name = field(in);
                topic = name == null ? topic : new String(name, StandardCharsets.UTF_8);
                int partition = Math.toIntExact(Wire.whole(in));
                offset += Wire.whole(in);
                timeMs += Wire.whole(in);
                arrivals.add(new Arrival(topic, partition, offset, timeMs, field(in), field(in)));
            }
        } catch (BufferUnderflowException | ArithmeticException e) {
            throw new Halt("a bundle of events is damaged; import a backup");
        }
        return arrivals;
    }

    private static byte @Nullable [] field(ByteBuffer in) {
        int length = Math.toIntExact(Wire.whole(in));
        return length == ABSENT ? null : Wire.bytes(in, length);
    }
}
