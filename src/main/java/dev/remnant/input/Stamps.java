package dev.remnant.input;

import dev.remnant.input.ReadOptions.DateOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A logger's time stamps as seconds from the first one's midnight. Only differences count, so the zone does not. */
final class Stamps {
    private static final double DAY_S = 86_400;
    private static final Pattern PARTS = Pattern.compile("(?i)(.*?)[ T_,-]*(\\d\\d?:\\d\\d.*)");
    private static final Pattern PLAIN =
            Pattern.compile("(\\d\\d?):(\\d\\d):(\\d\\d(?:[.,]\\d+)?)(Z|[+-]\\d\\d:?\\d\\d|)");
    private static final int LONGEST = 63;

    private String dayText = "";
    private @Nullable Dates day;
    private long days;
    private double lastS = Double.NaN;

    private final PlainNumber withPoint = PlainNumber.ofCells('.');
    private final PlainNumber withComma = PlainNumber.ofCells(',');
    private @Nullable Minute minute;

    /** What stood before and after the seconds of the last stamp, and the seconds from midnight to its minute. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Minute(byte[] before, byte[] after, double startS) {}

    /** NaN if the cell is no stamp. */
    double seconds(String cell) {
        minute = null;
        Matcher parts = PARTS.matcher(cell);
        if (cell.length() > LONGEST || !parts.matches()) {
            return Double.NaN;
        }
        Matcher plain = PLAIN.matcher(cell).region(parts.start(2), cell.length());
        boolean isPlain = plain.matches();
        double startS =
                isPlain ? Integer.parseInt(plain.group(1)) * 3600.0 + Integer.parseInt(plain.group(2)) * 60.0 : 0;
        double ofDay = isPlain ? startS + Double.parseDouble(plain.group(3).replace(',', '.')) : ofDay(parts.group(2));
        if (Double.isNaN(ofDay)) {
            return Double.NaN;
        } else if (parts.group(1).isEmpty()) {
            days += ofDay < lastS - DAY_S / 2 ? 1 : 0;
        } else if (!parts.group(1).equals(dayText)) {
            Dates next = Dates.parse(parts.group(1));
            if (next == null) {
                return Double.NaN;
            }
            days += day == null ? 0 : between(day, next);
            day = next;
            dayText = parts.group(1);
        }
        if (isPlain && cell.chars().allMatch(c -> c < 0x80)) {
            minute = new Minute(
                    cell.substring(0, plain.start(3)).getBytes(StandardCharsets.US_ASCII),
                    plain.group(4).getBytes(StandardCharsets.US_ASCII),
                    startS);
        }
        return at(ofDay);
    }

    boolean knowsMinute() {
        return minute != null;
    }

    /** The fast way to what {@link #seconds} gives, for a cell that differs from the last only in its seconds; else NaN. */
    double inSameMinute(byte[] bytes, int from, int to) {
        if (minute == null || to - from > LONGEST) {
            return Double.NaN;
        }
        int start = from + minute.before.length;
        int end = to - minute.after.length;
        if (end < start + 2
                || !Arrays.equals(bytes, from, start, minute.before, 0, minute.before.length)
                || !Arrays.equals(bytes, end, to, minute.after, 0, minute.after.length)
                || Digits.end(bytes, start) != start + 2) {
            return Double.NaN;
        } else if (end == start + 2) {
            return at(minute.startS + (double) Digits.value(Bytes.word(bytes, start), 2));
        }
        PlainNumber number = bytes[start + 2] == ',' ? withComma : withPoint;
        boolean decimals = (bytes[start + 2] == ',' || bytes[start + 2] == '.')
                && end > start + 3
                && Digits.end(bytes, start + 3) == end;
        // A leading zero would take the number's long way.
        return decimals && number.read(bytes, bytes[start] == '0' ? start + 1 : start) == end
                ? at(minute.startS + number.value)
                : Double.NaN;
    }

    private double at(double ofDay) {
        lastS = ofDay;
        return (double) days * DAY_S + ofDay;
    }

    private static double ofDay(String text) {
        Dates time = Dates.parse("2000-01-01 " + text);
        return time == null || time.time() == null
                ? Double.NaN
                : (double) time.time().toNanoOfDay() / 1e9;
    }

    /** From 03/04 to 04/04 is a day rather than a month, in whichever order that makes it. */
    private static long between(Dates from, Dates to) {
        long least = Integer.MAX_VALUE;
        for (DateOrder order : DateOrder.values()) {
            LocalDate first = from.days().get(order);
            LocalDate second = to.days().get(order);
            long apart = first == null || second == null ? least : ChronoUnit.DAYS.between(first, second);
            least = Math.abs(apart) < Math.abs(least) ? apart : least;
        }
        return least == Integer.MAX_VALUE ? 0 : least;
    }
}
