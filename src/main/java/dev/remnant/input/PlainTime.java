package dev.remnant.input;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;

/** The fast way through the common forms of a time. It declines any other, which {@link Times} then reads or refuses. */
final class PlainTime {
    static final long DECLINED = Long.MIN_VALUE;

    private static final int SECONDS_END = "2026-03-04T08:30:00".length();
    private static final int OFFSET_LENGTH = "+01:00".length();
    private static final int MOST_DECIMALS = 9;
    private static final int[] DIGIT_MS = {100, 10, 1, 0, 0, 0, 0, 0, 0};

    private PlainTime() {}

    /** Epoch milliseconds from 2026-03-04T08:30:00, any decimals, and Z or an offset such as +01:00. */
    static long stamp(byte[] bytes, int from, int to) {
        if (to - from <= SECONDS_END
                || bytes[from + 4] != '-'
                || bytes[from + 7] != '-'
                || (bytes[from + 10] != 'T' && bytes[from + 10] != ' ')
                || bytes[from + 13] != ':'
                || bytes[from + 16] != ':') {
            return DECLINED;
        }
        int century = pair(bytes, from, 99);
        int ofCentury = pair(bytes, from + 2, 99);
        int month = pair(bytes, from + 5, 12);
        int day = pair(bytes, from + 8, 31);
        int hour = pair(bytes, from + 11, 23);
        int minute = pair(bytes, from + 14, 59);
        int second = pair(bytes, from + 17, 59);
        int year = 100 * century + ofCentury;
        if ((century | ofCentury | (month - 1) | (day - 1) | hour | minute | second) < 0
                || day > Month.of(month).length(Year.isLeap(year))) {
            return DECLINED;
        }
        long ms = (((LocalDate.of(year, month, day).toEpochDay() * 24 + hour) * 60 + minute) * 60 + second) * 1000;
        int at = from + SECONDS_END;
        if (bytes[at] == '.') {
            int first = ++at;
            for (; at < to && at < first + MOST_DECIMALS && isDigit(bytes[at]); at++) {
                ms += (long) (bytes[at] - '0') * DIGIT_MS[at - first];
            }
            if (at == first) {
                return DECLINED;
            }
        }
        return to - at == 1 && bytes[at] == 'Z' ? ms : lessOffset(ms, bytes, at, to);
    }

    private static long lessOffset(long localMs, byte[] bytes, int at, int to) {
        if (to - at != OFFSET_LENGTH || (bytes[at] != '+' && bytes[at] != '-') || bytes[at + 3] != ':') {
            return DECLINED;
        }
        int hours = pair(bytes, at + 1, 17);
        int minutes = pair(bytes, at + 4, 59);
        long offsetMs = (hours * 60L + minutes) * 60_000;
        return (hours | minutes) < 0 ? DECLINED : bytes[at] == '+' ? localMs - offsetMs : localMs + offsetMs;
    }

    /**
     * Epoch milliseconds from a valid JSON number of seconds, milli-, micro- or nanoseconds. Its count of whole digits
     * tells which, but for a number of nines, which may round up to the next unit.
     */
    static long epoch(byte[] bytes, int from, int to) {
        int point = to;
        for (int at = from; at < to; at++) {
            if (bytes[at] == '.') {
                point = at;
            } else if (!isDigit(bytes[at])) {
                return DECLINED;
            }
        }
        int whole = point - from;
        if (whole < 9 || whole > 20 || bytes[from] == '9') {
            return DECLINED;
        }
        long ms = 0; // Has 12 to 14 digits, and each finer unit has three more.
        for (int at = from, end = from + 12 + whole % 3; at < end; at++) {
            int place = at < point ? at : at + 1;
            ms = ms * 10 + (place < to ? bytes[place] - '0' : 0);
        }
        return ms;
    }

    /** Two digits, or -1 if they are none or over the most. */
    private static int pair(byte[] bytes, int at, int most) {
        int value = (bytes[at] - '0') * 10 + bytes[at + 1] - '0';
        return isDigit(bytes[at]) && isDigit(bytes[at + 1]) && value <= most ? value : -1;
    }

    private static boolean isDigit(byte c) {
        return (char) (c - '0') <= 9;
    }
}
