package dev.remnant.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The fields of Remnant's binary records: big-endian numbers, and bytes or UTF-8 behind their length. */
final class Wire {
    private static final int ABSENT = -1;

    interface Fields {
        void write(DataOutputStream out) throws IOException;
    }

    private Wire() {}

    static byte[] encode(int expectedBytes, Fields fields) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(expectedBytes);
        try {
            fields.write(new DataOutputStream(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static void bytes(DataOutputStream out, byte[] bytes) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    static void text(DataOutputStream out, @Nullable String text) throws IOException {
        if (text == null) {
            out.writeInt(ABSENT);
        } else {
            bytes(out, text.getBytes(UTF_8));
        }
    }

    /** In as few bytes as its size needs: seven bits in each, the lowest first, and the sign in the lowest bit. */
    static void whole(ByteBuffer out, long value) {
        long rest = (value << 1) ^ (value >> 63);
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            out.put((byte) (rest | 0x80));
        }
        out.put((byte) rest);
    }

    static long whole(ByteBuffer in) {
        long value = 0;
        int next = -1;
        for (int shift = 0; next < 0; shift += 7) {
            next = in.get();
            value |= (next & 0x7FL) << shift;
        }
        return (value >>> 1) ^ -(value & 1);
    }

    static byte[] bytes(ByteBuffer in) {
        return bytes(in, in.getInt());
    }

    static byte[] bytes(ByteBuffer in, int length) {
        if (length < 0 || length > in.remaining()) {
            throw new BufferUnderflowException();
        }
        byte[] bytes = new byte[length];
        in.get(bytes);
        return bytes;
    }

    static String text(ByteBuffer in) {
        return new String(bytes(in), UTF_8);
    }

    static @Nullable String optionalText(ByteBuffer in) {
        in.mark();
        return in.getInt() == ABSENT ? null : text(in.reset());
    }
}
