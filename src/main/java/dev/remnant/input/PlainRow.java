package dev.remnant.input;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.stream.IntStream;

/**
 * The fast way through a logger's row that holds nothing but plain numbers. It declines any other row, which
 * {@link Dialect} then reads; on those that it takes, the two agree to the bit.
 *
 * <p>A decimal of at most 53 bits and a power of ten up to 22 are both exact doubles, so their product or quotient is
 * rounded rightly (Clinger, 1990).
 */
final class PlainRow {
    private static final double[] POWERS = IntStream.rangeClosed(0, 22)
            .mapToDouble(i -> Double.parseDouble("1e" + i))
            .toArray();
    private static final int EXACT_DIGITS = 18;

    private final char separator;
    private final char decimal;
    private final boolean[] wanted;
    private final double[] values;

    /** The wanted cells of each row go to their places in {@code values}. */
    PlainRow(Dialect dialect, boolean[] wanted, double[] values) {
        separator = dialect.separator();
        decimal = dialect.decimal();
        this.wanted = wanted;
        this.values = values;
    }

    boolean read(char[] chars, int from, int to) {
        int at = from;
        boolean started = false;
        for (int column = 0; column < wanted.length; column++) {
            if (column > 0) {
                if (at == to || chars[at] != separator) {
                    return false;
                }
                at++;
            }
            at = blanks(chars, at, to);
            // The first cell that holds anything must be a number, as that is what makes the row one of data.
            if (wanted[column] || (!started && at < to && chars[at] != separator)) {
                at = number(chars, at, to, column);
                started = true;
            } else {
                at = skip(chars, at, to);
            }
            if (at < 0) {
                return false;
            }
            at = separator == ' ' ? at : blanks(chars, at, to);
        }
        while (at < to && (chars[at] == separator || chars[at] == ' ')) {
            at++;
        }
        return at == to;
    }

    private static int blanks(char[] chars, int from, int to) {
        int at = from;
        while (at < to && chars[at] == ' ') {
            at++;
        }
        return at;
    }

    private int skip(char[] chars, int from, int to) {
        int at = from;
        for (; at < to && chars[at] != separator; at++) {
            char c = chars[at];
            if (c == '"' || (separator == ' ' && (c < '+' || c > '9') && c != 'e' && c != 'E')) {
                return -1;
            }
        }
        return at == from && separator == ' ' ? -1 : at;
    }

    /** Where the number ends, or -1 if there is none. */
    private int number(char[] chars, int from, int to, int column) {
        int at = from;
        boolean negative = at < to && chars[at] == '-';
        at += negative || (at < to && chars[at] == '+') ? 1 : 0;
        int first = at;
        int mark = -1;
        long digits = 0;
        for (; at < to; at++) {
            char digit = (char) (chars[at] - '0');
            if (digit <= 9) {
                digits = digits * 10 + digit;
            } else if (chars[at] == decimal && mark < 0) {
                mark = at;
            } else {
                break;
            }
        }
        int count = at - first - (mark < 0 ? 0 : 1);
        int power = mark < 0 ? 0 : mark + 1 - at;
        if (at < to && (chars[at] == 'e' || chars[at] == 'E')) {
            boolean down = ++at < to && chars[at] == '-';
            at += down || (at < to && chars[at] == '+') ? 1 : 0;
            int start = at;
            int exponent = 0;
            for (; at < to && at < start + 3 && chars[at] >= '0' && chars[at] <= '9'; at++) {
                exponent = exponent * 10 + chars[at] - '0';
            }
            count = at == start ? 0 : count;
            power += down ? -exponent : exponent;
        }
        if (count == 0 || at - from > EventJson.MAX_NUMBER_LENGTH) {
            return -1;
        } else if (count <= EXACT_DIGITS && digits <= 1L << 53 && Math.abs(power) < POWERS.length) {
            double size = power < 0 ? (double) digits / POWERS[-power] : (double) digits * POWERS[power];
            values[column] = negative ? -size : size;
        } else if (decimal == '.') {
            values[column] = NumberInput.parseDouble(chars, from, at - from, true);
        } else {
            return -1;
        }
        return at;
    }
}
