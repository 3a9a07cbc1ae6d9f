package dev.remnant.input;

/**
 * The fast way through a logger's row whose wanted cells hold plain numbers, or a time stamp like the last one. It
 * declines any other row, which {@link Dialect} then reads; on those that it takes, the two agree to the bit.
 */
final class PlainRow {
    private final char separator;
    private final PlainNumber number;
    private final boolean[] wanted;
    private final double[] values;
    private final int timeColumn;
    private final Stamps stamps;

    /** The wanted cells of each row go to their places in {@code values}. The column of times is -1 if there is none. */
    PlainRow(Dialect dialect, boolean[] wanted, double[] values, int timeColumn, Stamps stamps) {
        separator = dialect.separator();
        number = PlainNumber.ofCells(dialect.decimal());
        this.wanted = wanted;
        this.values = values;
        this.timeColumn = timeColumn;
        this.stamps = stamps;
    }

    /** Of a line as {@link Lines} holds it. */
    boolean read(byte[] bytes, int from, int to) {
        int at = from;
        boolean started = false;
        for (int column = 0; column < wanted.length; column++) {
            if (column > 0 && bytes[at++] != separator) {
                return false;
            }
            int start = blanks(bytes, at);
            if (wanted[column] && !(column == timeColumn && stamps.knowsMinute())) {
                at = number.read(bytes, start);
                values[column] = number.value;
            } else {
                at = text(bytes, start, to, column, !started);
            }
            if (at < 0) {
                return false;
            }
            started |= at > start;
            at = separator == ' ' ? at : blanks(bytes, at);
        }
        while (bytes[at] == separator || bytes[at] == ' ') {
            at++;
        }
        return at == to;
    }

    private static int blanks(byte[] bytes, int from) {
        int at = from;
        while (bytes[at] == ' ') {
            at++;
        }
        return at;
    }

    /** Where a stamp or an unwanted cell ends, or -1. */
    private int text(byte[] bytes, int from, int to, int column, boolean first) {
        int quote = bytes[from] == '"' && separator != ' ' ? 1 : 0;
        int start = from + quote;
        int end = quote == 1 ? closingQuote(bytes, start, to) : cellEnd(bytes, start, to);
        // The first cell that holds anything is what makes the row one of data.
        if (end < 0 || (first && end > from && !isData(bytes, start, end))) {
            return -1;
        } else if (wanted[column]) {
            values[column] = stamps.inSameMinute(bytes, start, end);
            return Double.isNaN(values[column]) ? -1 : end + quote;
        }
        return end + quote;
    }

    private static int closingQuote(byte[] bytes, int from, int to) {
        int at = from;
        while (at < to && bytes[at] != '"') {
            at++;
        }
        return at < to ? at : -1;
    }

    private int cellEnd(byte[] bytes, int from, int to) {
        int at = from;
        for (; at < to && bytes[at] != separator; at++) {
            byte c = bytes[at];
            if (c == '"' || (separator == ' ' && (c < '+' || c > 'Z') && c != 'e')) {
                return -1;
            }
        }
        return at == from && separator == ' ' ? -1 : at;
    }

    /** A number, or the start of a time of day or of a date. */
    private boolean isData(byte[] bytes, int from, int to) {
        int first = Digits.end(bytes, from);
        if (first > from && first <= from + 4 && first + 2 < to) {
            int second = Digits.end(bytes, first + 1);
            int digits = second - first - 1;
            if (bytes[first] == ':' && digits >= 2) {
                return true;
            } else if (dividesDate(bytes[first]) && digits >= 1 && digits <= 2 && dividesDate(bytes[second])) {
                return Digits.end(bytes, second + 1) > second + 1;
            }
        }
        int end = number.skip(bytes, from);
        return end >= 0 && (end == to || blanks(bytes, end) == to);
    }

    private static boolean dividesDate(byte c) {
        return c == '-' || c == '/' || c == '.';
    }
}
