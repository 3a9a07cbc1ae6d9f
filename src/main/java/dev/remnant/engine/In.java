package dev.remnant.engine;

import dev.remnant.event.Header;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * Reads what {@link Out} wrote. Damaged bytes end in an {@link IllegalArgumentException}, an
 * {@link ArithmeticException} or an {@link IndexOutOfBoundsException}.
 */
final class In {
    private static final long[] WITH_ZEROS = {1, 10, 100, 1000};
    private static final long[] STEP_MS = {1, 1000, 60_000, 3_600_000};

    private final byte[] bytes;
    private int position;

    private final List<String> texts = new ArrayList<>();
    private byte[] lastId = {};
    private long lastMs;
    private long lastOrder;
    private long lastThousandths;

    In(byte[] bytes) {
        this.bytes = bytes;
    }

    static void require(boolean sound) {
        if (!sound) {
            throw new IllegalArgumentException("damaged");
        }
    }

    private static long signed(long zigzag) {
        return (zigzag >>> 1) ^ -(zigzag & 1);
    }

    private long unsigned() {
        int at = position;
        int next = bytes[at++];
        long value = next & 0x7F;
        for (int shift = 7; next < 0; shift += 7) {
            next = bytes[at++];
            value |= (next & 0x7FL) << shift;
        }
        position = at;
        return value;
    }

    long whole() {
        return signed(unsigned());
    }

    int small() {
        return Math.toIntExact(whole());
    }

    /** A whole number from 0 to {@code most}. */
    int upTo(int most) {
        long value = whole();
        require(value >= 0 && value <= most);
        return (int) value;
    }

    /** A count of items, which damage must not turn into a huge allocation. */
    int length() {
        return upTo(bytes.length - position - 1);
    }

    boolean flag() {
        return upTo(1) != 0;
    }

    long hash() {
        long value = (long) Out.EIGHT_BYTES.get(bytes, position);
        position += Long.BYTES;
        return value;
    }

    long order() {
        lastOrder += whole();
        return lastOrder;
    }

    long time() {
        long code = unsigned();
        if (code == Out.TIME_NONE) {
            return Header.NO_TIME;
        }
        lastMs = code == Out.TIME_IN_FULL ? hash() : lastMs + signed(code >>> 3) * STEP_MS[(int) code & 7];
        return lastMs;
    }

    private boolean atDecimal() {
        return (bytes[position] & 1) == 0;
    }

    private long thousandths() {
        long code = unsigned();
        return signed(code >>> 3) * WITH_ZEROS[(int) code >> 1 & 3];
    }

    double number() {
        return number(Double.NaN);
    }

    double number(double guess) {
        return atDecimal() ? (double) thousandths() / 1000 : binary(guess);
    }

    double usage() {
        if (!atDecimal()) {
            return binary(Double.NaN);
        }
        lastThousandths += thousandths();
        return (double) lastThousandths / 1000;
    }

    private double binary(double guess) {
        long tag = (bytes[position] & 0xFF) >> 1;
        if (tag <= Out.LAST_USUAL) {
            return Double.longBitsToDouble(tag << 63 | ((tag >> 1) + Out.LEAST_USUAL) << 56 | hash() << 8 >>> 8);
        }
        position++;
        if (tag == Out.UNUSUAL) {
            return Double.longBitsToDouble(hash());
        } else if (tag == Out.INFINITE) {
            return Double.POSITIVE_INFINITY;
        }
        require(!Double.isNaN(guess));
        return Double.longBitsToDouble(Double.doubleToRawLongBits(guess) + tag - Out.GUESSED);
    }

    String text() {
        int length = small();
        if (length < 0) {
            return texts.get(-1 - length);
        }
        String text = new String(bytes, position, length, StandardCharsets.UTF_8);
        position += length;
        texts.add(text);
        return text;
    }

    String id(long order) {
        long shared = whole();
        if (shared == -1) {
            return Part.generatedId(order);
        }
        require(shared >= 0 && shared <= lastId.length);
        int length = length();
        lastId = Arrays.copyOf(lastId, (int) shared + length);
        System.arraycopy(bytes, position, lastId, (int) shared, length);
        position += length;
        return new String(lastId, StandardCharsets.UTF_8);
    }

    double[] numbers() {
        double[] values = new double[length()];
        for (int i = 0; i < values.length; i++) {
            values[i] = number();
        }
        return values;
    }

    long[] hashes() {
        long[] values = new long[length()];
        for (int i = 0; i < values.length; i++) {
            values[i] = hash();
        }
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

    boolean atEnd() {
        return position == bytes.length;
    }
}
