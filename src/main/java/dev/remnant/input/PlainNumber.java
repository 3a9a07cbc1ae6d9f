package dev.remnant.input;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.nio.charset.StandardCharsets;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/**
 * Reads a decimal number from bytes, to the same bit as {@link Double#parseDouble}.
 *
 * <p>Digits that fit 53 bits and a power of ten up to 22 are both exact doubles, so their product or quotient is rounded
 * rightly (Clinger, 1990). Any other number goes to FastDoubleParser.
 */
final class PlainNumber {
    private static final int LONG_DIGITS = 18;
    private static final long[] TENS =
            LongStream.iterate(1, ten -> ten * 10).limit(Long.BYTES + 1).toArray();
    private static final double[] POWERS =
            DoubleStream.iterate(1, ten -> ten * 10).limit(23).toArray();

    private final char mark;
    private final boolean json;
    private long digits;

    /** The number last read. */
    double value;

    private PlainNumber(char mark, boolean json) {
        this.mark = mark;
        this.json = json;
    }

    /** Takes only what JSON allows. */
    static PlainNumber ofJson() {
        return new PlainNumber('.', true);
    }

    /** Also takes +1, 01, 1. and .1, with this mark before the decimals. */
    static PlainNumber ofCells(char mark) {
        return new PlainNumber(mark, false);
    }

    /** Where the number that starts here ends, or -1 if there is none. */
    int read(byte[] bytes, int from) {
        int lead = Bytes.at(bytes, from) & 0xFF;
        int minus = ((lead ^ '-') - 1) >>> 31; // 1 or 0 without a branch, as a signal's sign is anyone's guess.
        int first = lead == '+' && !json ? from + 1 : from + minus;
        digits = 0;
        int point = digits(bytes, first);
        int end = point;
        int decimals = 0;
        if (Bytes.at(bytes, point) == mark) {
            end = digits(bytes, point + 1);
            decimals = end - point - 1;
        }
        int count = point - first + decimals;
        if (count == 0
                || (json && (point == first || end == point + 1 || (bytes[first] == '0' && point > first + 1)))) {
            return -1;
        }
        if ((Bytes.at(bytes, end) | 0x20) == 'e') {
            return withExponent(bytes, from, end + 1, count, decimals);
        } else if (!isExact(count)) {
            return byLibrary(bytes, from, end);
        }
        // Jackson reads -0 as a whole number, which has no sign.
        long sign = json && end == point && digits == 0 ? 0 : (long) minus << 63;
        value = Double.longBitsToDouble(Double.doubleToRawLongBits((double) digits / POWERS[decimals]) | sign);
        return end;
    }

    private boolean isExact(int count) {
        return count <= LONG_DIGITS && digits <= 1L << 53;
    }

    /** Appends the digits that start here, and tells where they end. */
    private int digits(byte[] bytes, int from) {
        for (int at = from; ; at += Long.BYTES) {
            long word = Bytes.word(bytes, at) ^ ('0' * Bytes.EACH);
            int count = Bytes.before(Bytes.below(word, 10) ^ Bytes.MARKS);
            int half = 32 - 4 * count; // One shift by 64 would shift nothing.
            digits = digits * TENS[count] + eight(word << half << half);
            if (count < Long.BYTES) {
                return at + count;
            }
        }
    }

    /** The number that eight digits make: neighbours are joined to pairs, those to fours, and those to one. */
    private static long eight(long word) {
        long pairs = ((word * (10 * 0x100 + 1)) >>> 8) & 0x00FF00FF00FF00FFL;
        long fours = ((pairs * (100 * 0x10000 + 1)) >>> 16) & 0x0000FFFF0000FFFFL;
        return (fours * (10_000 * 0x100000000L + 1)) >>> 32;
    }

    private int withExponent(byte[] bytes, int from, int afterE, int count, int decimals) {
        boolean exact = isExact(count);
        double size = (double) digits;
        int sign = Bytes.at(bytes, afterE);
        int first = sign == '-' || sign == '+' ? afterE + 1 : afterE;
        digits = 0;
        int end = digits(bytes, first);
        if (end == first || end > first + 3) {
            return -1;
        }
        int power = (int) (sign == '-' ? -digits : digits) - decimals;
        if (!exact || Math.abs(power) >= POWERS.length) {
            return byLibrary(bytes, from, end);
        }
        value = Math.copySign(
                power < 0 ? size / POWERS[-power] : size * POWERS[power], bytes[from] == '-' ? -1.0 : 1.0);
        return end;
    }

    private int byLibrary(byte[] bytes, int from, int end) {
        if (end - from > EventJson.MAX_NUMBER_LENGTH) {
            return -1;
        } else if (mark == '.') {
            value = JavaDoubleParser.parseDouble(bytes, from, end - from);
        } else {
            value = JavaDoubleParser.parseDouble(
                    new String(bytes, from, end - from, StandardCharsets.ISO_8859_1).replace(mark, '.'));
        }
        return end;
    }
}
