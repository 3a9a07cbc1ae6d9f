package dev.remnant.engine;

import dev.remnant.event.Header;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;

/**
 * Writes the fields of stored state, each without loss and in few bytes; {@link In} reads them.
 *
 * <p>A time, an order, a usage and an id are each written as the step from the last of their kind, and a text that was
 * written before as its number. So fields must be read in the order, and as the kind, that they were written in.
 */
final class Out {
    static final VarHandle EIGHT_BYTES = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    // A number whose first byte is even is a decimal of up to three places. Otherwise half that byte is one of these:

    /** From 0 to this: the double's first byte, if its size is usual. The other seven follow. */
    static final int LAST_USUAL = 63;

    /** All eight bytes follow. */
    static final int UNUSUAL = 64;

    static final int INFINITE = 65;

    /** The guess itself. The tags around it are the doubles next to the guess. */
    static final int GUESSED = 96;

    static final int MOST_OFF_GUESS = 30;

    /** The first byte of the least double of usual size, about 1e-77. */
    static final int LEAST_USUAL = 0x30;

    static final long NO_DECIMAL = Long.MIN_VALUE;

    // The last three bits of a time: the step's unit of 1 ms, a second, a minute or an hour, or one of these.
    static final int TIME_NONE = 4;
    static final int TIME_IN_FULL = 5;

    static final int MOST_TEXTS = 64;

    private static final double LARGEST_DECIMAL = 1e10;
    private static final long LONGEST_STEP_MS = 1L << 50;

    private byte[] buffer = new byte[1024];
    private int size;

    private final List<String> texts = new ArrayList<>();
    private byte[] lastId = {};
    private long lastMs;
    private long lastOrder;
    private long lastThousandths;

    private void room(int bytes) {
        if (buffer.length - size < bytes) {
            buffer = Arrays.copyOf(buffer, 3 * buffer.length + bytes);
        }
    }

    private static long zigzag(long value) {
        return (value << 1) ^ (value >> 63);
    }

    private Out unsigned(long value) {
        room(10);
        byte[] to = buffer;
        int at = size;
        long rest = value;
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            to[at++] = (byte) (rest | 0x80);
        }
        to[at] = (byte) rest;
        size = at + 1;
        return this;
    }

    Out whole(long value) {
        return unsigned(zigzag(value));
    }

    Out flag(boolean value) {
        return whole(value ? 1 : 0);
    }

    /** Eight bytes, as a hash has no shorter form. */
    Out hash(long value) {
        room(Long.BYTES);
        EIGHT_BYTES.set(buffer, size, value);
        size += Long.BYTES;
        return this;
    }

    Out order(long order) {
        long step = order - lastOrder;
        lastOrder = order;
        return whole(step);
    }

    Out time(long timeMs) {
        if (timeMs == Header.NO_TIME) {
            return unsigned(TIME_NONE);
        }
        long step = timeMs - lastMs;
        lastMs = timeMs;
        if (step > LONGEST_STEP_MS || step < -LONGEST_STEP_MS) {
            return unsigned(TIME_IN_FULL).hash(timeMs);
        } else if (step % 1000 != 0) {
            return unsigned(zigzag(step) << 3);
        } else if (step % 60_000 != 0) {
            return unsigned(zigzag(step / 1000) << 3 | 1);
        }
        return unsigned(step % 3_600_000 != 0 ? zigzag(step / 60_000) << 3 | 2 : zigzag(step / 3_600_000) << 3 | 3);
    }

    /** The value in thousandths, if dividing those gives back its every bit. */
    private static long thousandths(double value) {
        long scaled = (long) Math.rint(value * 1000);
        boolean exact = Double.doubleToRawLongBits((double) scaled / 1000) == Double.doubleToRawLongBits(value);
        return exact && Math.abs(value) <= LARGEST_DECIMAL ? scaled : NO_DECIMAL;
    }

    /** In up to 9 bytes. */
    Out number(double value) {
        long scaled = thousandths(value);
        return scaled == NO_DECIMAL ? binary(value) : decimal(scaled);
    }

    /** In one byte if the guess, which the reader must make alike, is right but for rounding. */
    Out number(double value, double guess) {
        long off = Double.doubleToRawLongBits(value) - Double.doubleToRawLongBits(guess);
        // The bits of a NaN that arithmetic gave differ from one processor to another.
        boolean near = off >= -MOST_OFF_GUESS && off <= MOST_OFF_GUESS && !Double.isNaN(guess);
        return near ? tag(GUESSED + (int) off) : number(value);
    }

    Out usage(double value) {
        long scaled = thousandths(value);
        if (scaled == NO_DECIMAL) {
            return binary(value);
        }
        long step = scaled - lastThousandths;
        lastThousandths = scaled;
        return decimal(step);
    }

    /** The digits, and two bits for how many zeros follow them. */
    private Out decimal(long thousandths) {
        long digits = thousandths;
        int zeros = 0;
        for (; zeros < 3 && digits % 10 == 0; zeros++) {
            digits /= 10;
        }
        return unsigned(zigzag(digits) << 3 | zeros << 1);
    }

    private Out binary(double value) {
        long bits = Double.doubleToRawLongBits(value);
        long magnitude = (bits >>> 56 & 0x7F) - LEAST_USUAL;
        if (magnitude >= 0 && magnitude <= LAST_USUAL / 2) {
            long tag = magnitude << 1 | bits >>> 63;
            return hash((tag << 1 | 1) << 56 | bits << 8 >>> 8);
        }
        return value == Double.POSITIVE_INFINITY ? tag(INFINITE) : tag(UNUSUAL).hash(bits);
    }

    private Out tag(int tag) {
        room(1);
        buffer[size++] = (byte) (tag << 1 | 1);
        return this;
    }

    Out text(String value) {
        int known = texts.indexOf(value);
        if (known >= 0) {
            return whole(-1 - known);
        }
        if (texts.size() < MOST_TEXTS) {
            texts.add(value);
        }
        return tail(value.getBytes(StandardCharsets.UTF_8), 0);
    }

    /** The id of the event of that order. */
    Out id(String id, long order) {
        if (Part.isGenerated(id) && id.equals(Part.generatedId(order))) {
            return whole(-1);
        }
        byte[] bytes = id.getBytes(StandardCharsets.UTF_8);
        int shared = Math.max(0, Arrays.mismatch(bytes, lastId));
        lastId = bytes;
        return whole(shared).tail(bytes, shared);
    }

    private Out tail(byte[] bytes, int from) {
        int length = bytes.length - from;
        whole(length).room(length);
        System.arraycopy(bytes, from, buffer, size, length);
        size += length;
        return this;
    }

    Out numbers(double[] values) {
        whole(values.length);
        for (double value : values) {
            number(value);
        }
        return this;
    }

    Out hashes(long[] values) {
        whole(values.length);
        for (long value : values) {
            hash(value);
        }
        return this;
    }

    <T> Out list(Collection<T> items, Consumer<T> write) {
        whole(items.size());
        items.forEach(write);
        return this;
    }

    byte[] bytes() {
        return Arrays.copyOf(buffer, size);
    }
}
