package dev.remnant.engine;

import dev.remnant.model.Tally;
import dev.remnant.signal.Spectrum;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Reads what {@link Out} wrote. */
final class In {
    private final ByteBuffer buffer;

    In(byte[] bytes) {
        buffer = ByteBuffer.wrap(bytes);
    }

    long whole() {
        long value = 0;
        int next;
        int shift = 0;
        do {
            next = buffer.get();
            value |= (next & 0x7FL) << shift;
            shift += 7;
        } while (next < 0);
        return (value >>> 1) ^ -(value & 1);
    }

    int small() {
        return Math.toIntExact(whole());
    }

    /** A count of items, which damage must not turn into a huge allocation. */
    private int length() {
        long length = whole();
        if (length < 0 || length > buffer.remaining()) {
            throw new BufferUnderflowException();
        }
        return (int) length;
    }

    boolean flag() {
        return whole() != 0;
    }

    double number() {
        return Double.longBitsToDouble(Long.reverseBytes(whole()));
    }

    String text() {
        byte[] bytes = new byte[length()];
        buffer.get(bytes);
        return new String(bytes, StandardCharsets.UTF_8);
    }

    double[] numbers() {
        double[] values = new double[length()];
        Arrays.setAll(values, i -> number());
        return values;
    }

    long[] wholes() {
        long[] values = new long[length()];
        Arrays.setAll(values, i -> whole());
        return values;
    }

    <T> List<T> list(Supplier<T> read) {
        int length = length();
        List<T> items = new ArrayList<>(length);
        for (int i = 0; i < length; i++) {
            items.add(read.get());
        }
        return items;
    }

    Tally tally() {
        return new Tally(number(), number(), number(), flag() ? new Spectrum(small(), wholes(), numbers()) : null);
    }

    boolean atEnd() {
        return !buffer.hasRemaining();
    }
}
