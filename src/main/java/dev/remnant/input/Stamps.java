package dev.remnant.input;

import dev.remnant.input.ReadOptions.DateOrder;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A logger's time stamps as seconds from the first one's midnight. Only differences count, so the zone does not. */
final class Stamps {
    private static final double DAY_S = 86_400;
    private static final Pattern PARTS = Pattern.compile("(?i)(.*?)[ T_,-]*(\\d\\d?:\\d\\d.*)");
    private static final Pattern PLAIN = Pattern.compile("(\\d\\d?):(\\d\\d):(\\d\\d(?:[.,]\\d+)?)Z?");

    private String dayText = "";
    private @Nullable Dates day;
    private long days;
    private double lastS = Double.NaN;

    /** NaN if the cell is no stamp. */
    double seconds(String cell) {
        Matcher parts = PARTS.matcher(cell);
        double ofDay = cell.length() < 64 && parts.matches() ? ofDay(parts.group(2)) : Double.NaN;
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
        lastS = ofDay;
        return (double) days * DAY_S + ofDay;
    }

    private static double ofDay(String text) {
        Matcher plain = PLAIN.matcher(text);
        if (plain.matches()) {
            return Integer.parseInt(plain.group(1)) * 3600.0
                    + Integer.parseInt(plain.group(2)) * 60.0
                    + Double.parseDouble(plain.group(3).replace(',', '.'));
        }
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
