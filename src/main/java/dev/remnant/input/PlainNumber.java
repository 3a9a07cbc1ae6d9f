package dev.remnant.input;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Arrays;

/**
 * Reads a decimal number from bytes, to the same bit as {@link Double#parseDouble}.
 *
 * <p>With up to seven digits on either side of the mark, the digits and the power of ten are both exact doubles, so their
 * quotient is rounded rightly (Clinger, 1990). Any other number goes to FastDoubleParser.
 */
final class PlainNumber {
    private static final double[] SCALES = {
        1, -1, 1e1, -1e1, 1e2, -1e2, 1e3, -1e3, 1e4, -1e4, 1e5, -1e5, 1e6, -1e6, 1e7, -1e7
    };

    private final char mark;
    private final boolean json;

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
        int minus = minus(Bytes.at(bytes, from));
        long head = Bytes.word(bytes, from + minus);
        int whole = Digits.count(head);
        int point = from + minus + whole;
        if (whole == 0 || whole == Long.BYTES || ((byte) head == '0' && whole > 1)) {
            return unusual(bytes, from);
        }
        long digits = Digits.value(head, whole);
        int after = Bytes.in(head, whole);
        if (after != mark) {
            // Jackson reads -0 as a whole number, which has no sign; in a cell it has one.
            value = (double) (digits * (1 - 2 * minus));
            return isE(after) || (minus == 1 && digits == 0 && !json) ? unusual(bytes, from) : point;
        }
        long tail = Bytes.word(bytes, point + 1);
        int decimals = Digits.count(tail);
        int end = point + 1 + decimals;
        if (decimals == 0) {
            return unusual(bytes, from);
        } else if (decimals == Long.BYTES || isE(Bytes.in(tail, decimals))) {
            return byLibrary(bytes, from, afterExponent(bytes, from, Digits.end(bytes, end)));
        }
        value = (double) (digits * Digits.tenTo(decimals) + Digits.value(tail, decimals))
                / SCALES[2 * decimals + minus];
        return end;
    }

    private int unusual(byte[] bytes, int from) {
        return byLibrary(bytes, from, skip(bytes, from));
    }

    /** As {@link #read}, without the value. The library cannot check the form, as it also takes 0x1p3 or 5f. */
    int skip(byte[] bytes, int from) {
        int lead = Bytes.at(bytes, from);
        int first = lead == '+' && !json ? from + 1 : from + minus(lead);
        int point = Digits.end(bytes, first);
        int end = Bytes.at(bytes, point) == mark ? Digits.end(bytes, point + 1) : point;
        boolean noWhole = point == first;
        if (json
                ? noWhole || end == point + 1 || (bytes[first] == '0' && point > first + 1)
                : noWhole && end <= point + 1) {
            return -1;
        }
        return afterExponent(bytes, from, end);
    }

    private static int afterExponent(byte[] bytes, int from, int digitsEnd) {
        int end = digitsEnd;
        if (isE(Bytes.at(bytes, end))) {
            int sign = Bytes.at(bytes, end + 1);
            int exponent = sign == '-' || sign == '+' ? end + 2 : end + 1;
            end = Digits.end(bytes, exponent);
            if (end == exponent) {
                return -1;
            }
        }
        return end - from > EventJson.MAX_NUMBER_LENGTH ? -1 : end;
    }

    private int byLibrary(byte[] bytes, int from, int end) {
        if (end < 0) {
            return end;
        }
        int minus = minus(bytes[from]);
        double size = mark == '.'
                ? JavaDoubleParser.parseDouble(bytes, from + minus, end - from - minus)
                : JavaDoubleParser.parseDouble(pointed(Arrays.copyOfRange(bytes, from + minus, end)));
        value = size * (1 - 2 * minus);
        return end;
    }

    private byte[] pointed(byte[] number) {
        for (int i = 0; i < number.length; i++) {
            number[i] = number[i] == mark ? (byte) '.' : number[i];
        }
        return number;
    }

    /** 1 or 0 without a branch, as a signal's sign is anyone's guess. */
    private static int minus(int c) {
        return (((c & 0xFF) ^ '-') - 1) >>> 31;
    }

    private static boolean isE(int c) {
        return (c | 0x20) == 'e';
    }
}
