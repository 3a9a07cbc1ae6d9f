package dev.remnant.input;

import java.time.LocalDate;
import java.util.stream.IntStream;

/** The fast way through the common forms of a time. It declines any other, which {@link Times} then reads or refuses. */
final class PlainTime {
    static final long DECLINED = Long.MIN_VALUE;

    private static final int SECONDS_END = "2026-03-04T08:30:00".length();
    private static final int OFFSET_LENGTH = "+01:00".length();
    private static final int MOST_DECIMALS = 9;
    private static final long DATE = Bytes.of("0000-00-");
    private static final long CLOCK = Bytes.of("00:00:00");
    private static final int FIRST_YEAR = 1970;
    private static final int LAST_YEAR = 2100;

    /** In days from the epoch. */
    private static final int[] MONTH_STARTS = IntStream.rangeClosed(0, (LAST_YEAR + 1 - FIRST_YEAR) * 12)
            .map(months ->
                    (int) LocalDate.of(FIRST_YEAR, 1, 1).plusMonths(months).toEpochDay())
            .toArray();

    private PlainTime() {}

    /** Epoch milliseconds from 2026-03-04T08:30:00, any decimals, and Z or an offset such as +01:00. */
    static long stamp(byte[] bytes, int from, int to) {
        long date = Bytes.word(bytes, from);
        long clock = Bytes.word(bytes, from + 11);
        if (to - from <= SECONDS_END
                || !fits(date, DATE)
                || !fits(clock, CLOCK)
                || (bytes[from + 10] != 'T' && bytes[from + 10] != ' ')) {
            return DECLINED;
        }
        int year = 100 * pair(date, 0) + pair(date, 2);
        int month = pair(date, 5);
        long dayWord = Bytes.word(bytes, from + 8);
        int day = Digits.count(dayWord) == 2 ? pair(dayWord, 0) : 0;
        int months = (year - FIRST_YEAR) * 12 + month - 1;
        if (year < FIRST_YEAR
                || year > LAST_YEAR
                || month < 1
                || month > 12
                || day < 1
                || day > MONTH_STARTS[months + 1] - MONTH_STARTS[months]
                || pair(clock, 0) > 23
                || pair(clock, 3) > 59
                || pair(clock, 6) > 59) {
            return DECLINED;
        }
        long hours = (MONTH_STARTS[months] + day - 1L) * 24 + pair(clock, 0);
        long ms = ((hours * 60 + pair(clock, 3)) * 60 + pair(clock, 6)) * 1000;
        int at = from + SECONDS_END;
        if (bytes[at] == '.') {
            int decimals = Digits.end(bytes, at + 1) - at - 1;
            if (decimals == 0 || decimals > MOST_DECIMALS) {
                return DECLINED;
            }
            ms += milliseconds(bytes, at + 1, decimals);
            at += 1 + decimals;
        }
        return to - at == 1 && bytes[at] == 'Z' ? ms : lessOffset(ms, bytes, at, to);
    }

    private static long lessOffset(long localMs, byte[] bytes, int at, int to) {
        // Behind a made-up hour, it has the form of a clock.
        long offset = (Bytes.word(bytes, at + 1) << 24) | (CLOCK & 0xFFFFFF);
        if (to - at != OFFSET_LENGTH
                || (bytes[at] != '+' && bytes[at] != '-')
                || !fits(offset, CLOCK)
                || pair(offset, 3) > 17
                || pair(offset, 6) > 59) {
            return DECLINED;
        }
        long offsetMs = (pair(offset, 3) * 60L + pair(offset, 6)) * 60_000;
        return bytes[at] == '+' ? localMs - offsetMs : localMs + offsetMs;
    }

    /**
     * Epoch milliseconds from a valid JSON number of seconds, milli-, micro- or nanoseconds. Its count of whole digits
     * tells which, but for a number of nines, which may round up to the next unit.
     */
    static long epoch(byte[] bytes, int from, int to) {
        int point = Digits.end(bytes, from);
        int whole = point - from;
        int decimals = point < to && bytes[point] == '.' ? Digits.end(bytes, point + 1) - point - 1 : 0;
        if (whole < 9 || whole > 20 || bytes[from] == '9' || to != (decimals == 0 ? point : point + 1 + decimals)) {
            return DECLINED;
        }
        // Milliseconds have 12 to 14 digits, seconds three fewer, and each finer unit three more.
        int rest = (whole < 12 ? whole : 12 + whole % 3) - Long.BYTES;
        long units = Digits.value(Bytes.word(bytes, from), Long.BYTES) * Digits.tenTo(rest)
                + Digits.value(Bytes.word(bytes, from + Long.BYTES), rest);
        return whole < 12 ? units * 1000 + milliseconds(bytes, point + 1, decimals) : units;
    }

    private static long milliseconds(byte[] bytes, int from, int decimals) {
        int count = Math.min(3, decimals);
        return count == 0 ? 0 : Digits.value(Bytes.word(bytes, from), count) * Digits.tenTo(3 - count);
    }

    /** Whether the word has a digit where the form has 0, and elsewhere the form's character. */
    private static boolean fits(long word, long form) {
        long digits = Bytes.equal(form, '0');
        long apart = word ^ form;
        return ((Bytes.below(apart, 10) & digits) | Bytes.below(apart, 1)) == Bytes.MARKS;
    }

    private static int pair(long word, int place) {
        return (int) (((word >>> (8 * place)) & 0xF) * 10 + ((word >>> (8 * place + 8)) & 0xF));
    }
}
