package dev.remnant.input;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Looks at eight bytes in one step, as a word whose lowest byte is the first. Where a text or a number ends then costs
 * no branch, which the processor would guess wrongly about once in each.
 */
final class Bytes {
    /** Times a byte, that byte in each place. */
    static final long EACH = 0x0101010101010101L;

    /** The bit that marks a byte. */
    static final long MARKS = EACH << 7;

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private Bytes() {}

    /** The word of up to eight ASCII letters. */
    static long of(String letters) {
        return word(Arrays.copyOf(letters.getBytes(StandardCharsets.US_ASCII), Long.BYTES), 0);
    }

    /** Zero past the end. */
    static int at(byte[] bytes, int at) {
        return at < bytes.length ? bytes[at] : 0;
    }

    /** The word's byte at a place from 0 to 7. */
    static int in(long word, int place) {
        return (byte) (word >>> (8 * place));
    }

    /** Filled with zeros past the end. The array has eight bytes or more. */
    static long word(byte[] bytes, int at) {
        int last = bytes.length - Long.BYTES;
        if (at <= last) {
            return (long) WORDS.get(bytes, at);
        }
        return at < bytes.length ? (long) WORDS.get(bytes, last) >>> (8 * (at - last)) : 0;
    }

    /** Marks each byte that is {@code c}. */
    static long equal(long word, char c) {
        return below(word ^ (c * EACH), 1);
    }

    /** Marks each byte from zero to under {@code limit}, which is at most 128. */
    static long below(long word, int limit) {
        return ~(((word & ~MARKS) + (0x80 - limit) * EACH) | word) & MARKS;
    }

    /** How many bytes stand before the first mark; 8 if there is none. */
    static int before(long marks) {
        return Long.numberOfTrailingZeros(marks) >>> 3;
    }
}
