package dev.remnant.input;

import dev.remnant.input.ReadOptions.DateOrder;
import java.text.DateFormatSymbols;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A date as people write it, with or without a time of day and a zone.
 *
 * @param days the day that it is in each order of day, month and year that makes it one
 * @param fixed the spelling itself tells the order
 */
record Dates(
        Map<DateOrder, LocalDate> days,
        boolean fixed,
        @Nullable LocalTime time,
        @Nullable ZoneOffset offset) {
    private static final int LONGEST = 64;
    private static final String CLOCK =
            "(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d+))?)? ?(?:([ap])\\.?m\\.?)? ?(z|utc|gmt)? ?([+-]\\d\\d?(?::?\\d\\d)?)?";
    private static final Pattern TIME_OF_DAY = Pattern.compile("(?i)" + CLOCK);
    private static final Pattern WITH_TIME = Pattern.compile("(?i)(.*?\\d\\.?)(?:t|,? (?:at )?|[_-])" + CLOCK);
    private static final Pattern NUMERIC = Pattern.compile("(\\d{1,4})([-/.]) ?(\\d\\d?)\\2 ?(\\d{1,4})\\.?");
    private static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)");
    private static final Pattern WEEKDAY = Pattern.compile("(?i)^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? ");
    private static final Pattern WORDS = Pattern.compile("(?i)(\\d+)(?:st|nd|rd|th)?|\\p{L}+");

    /** Loaded when the first month is spelt out, as the locales take a while. */
    private static final class Months {
        static final Map<String, Integer> BY_NAME = new HashMap<>(Map.of("sept", 9, "mrz", 3));

        static {
            for (String language : List.of("en", "de", "fr", "es", "it", "nl", "pt")) {
                DateFormatSymbols symbols = DateFormatSymbols.getInstance(Locale.forLanguageTag(language));
                for (String[] names : List.of(symbols.getMonths(), symbols.getShortMonths())) {
                    for (int i = 0; i < 12; i++) {
                        BY_NAME.putIfAbsent(names[i].toLowerCase(Locale.ROOT).replace(".", ""), i + 1);
                    }
                }
            }
        }

        private Months() {}
    }

    static boolean isTimeOfDay(String text) {
        return text.length() <= LONGEST && TIME_OF_DAY.matcher(spaced(text)).matches();
    }

    private static String spaced(String text) {
        return text.replaceAll("[\\s\\h]+", " ");
    }

    /** Null if it is no date. */
    static @Nullable Dates parse(String cell) {
        if (cell.length() > LONGEST) {
            return null;
        }
        String text = WEEKDAY.matcher(spaced(cell)).replaceFirst("");
        Matcher timed = WITH_TIME.matcher(text);
        try {
            return timed.matches() ? day(timed.group(1), time(timed), offset(timed)) : day(text, null, null);
        } catch (DateTimeException | NumberFormatException e) {
            return null;
        }
    }

    private static LocalTime time(Matcher timed) {
        int hour = Integer.parseInt(timed.group(2));
        if (timed.group(6) != null && hour <= 12) {
            hour = hour % 12 + (timed.group(6).equalsIgnoreCase("p") ? 12 : 0);
        }
        int second = timed.group(4) == null ? 0 : Integer.parseInt(timed.group(4));
        String fraction = Objects.toString(timed.group(5), "") + "000000000";
        return LocalTime.of(
                hour,
                Integer.parseInt(timed.group(3)),
                second == 60 ? 59 : second,
                Integer.parseInt(fraction.substring(0, 9)));
    }

    private static @Nullable ZoneOffset offset(Matcher timed) {
        if (timed.group(8) != null) {
            return ZoneOffset.of(timed.group(8).replaceFirst("^([+-])(\\d:)", "$10$2"));
        }
        return timed.group(7) == null ? null : ZoneOffset.UTC;
    }

    private static @Nullable Dates day(String text, @Nullable LocalTime time, @Nullable ZoneOffset offset) {
        Map<DateOrder, LocalDate> days = new EnumMap<>(DateOrder.class);
        Matcher numeric = NUMERIC.matcher(text);
        Matcher compact = COMPACT.matcher(text);
        boolean fixed = true;
        if (numeric.matches()) {
            String first = numeric.group(1);
            String last = numeric.group(4);
            fixed = first.length() == 4;
            add(days, DateOrder.DMY, last, numeric.group(3), first);
            add(days, DateOrder.MDY, last, first, numeric.group(3));
            add(days, DateOrder.YMD, first, numeric.group(3), last);
        } else if (compact.matches()) {
            add(days, DateOrder.YMD, compact.group(1), compact.group(2), compact.group(3));
        } else {
            spelt(text, days);
        }
        return days.isEmpty() ? null : new Dates(days, fixed, time, offset);
    }

    private static void spelt(String text, Map<DateOrder, LocalDate> days) {
        List<String> numbers = new ArrayList<>();
        List<String> words = new ArrayList<>();
        for (Matcher word = WORDS.matcher(text); word.find(); ) {
            if (word.group(1) != null) {
                numbers.add(word.group(1));
            } else if (!word.group().matches("(?i)of|de")) {
                words.add(word.group().toLowerCase(Locale.ROOT));
            }
        }
        Integer month = words.size() == 1 && numbers.size() == 2 ? Months.BY_NAME.get(words.get(0)) : null;
        if (month != null) {
            int year = numbers.get(0).length() == 4 ? 0 : 1;
            add(days, DateOrder.DMY, numbers.get(year), month.toString(), numbers.get(1 - year));
        }
    }

    private static void add(Map<DateOrder, LocalDate> days, DateOrder order, String year, String month, String day) {
        if ((year.length() != 2 && year.length() != 4) || month.length() > 2 || day.length() > 2) {
            return;
        }
        int number = Integer.parseInt(year);
        int full = year.length() == 4 ? number : number < 70 ? 2000 + number : 1900 + number;
        int inYear = Integer.parseInt(month);
        int inMonth = Integer.parseInt(day);
        if (full >= 1900
                && inYear >= 1
                && inYear <= 12
                && YearMonth.of(full, inYear).isValidDay(inMonth)) {
            days.put(order, LocalDate.of(full, inYear, inMonth));
        }
    }

    /** The days that it could be in those orders. */
    Set<LocalDate> in(Set<DateOrder> orders) {
        return days.entrySet().stream()
                .filter(day -> fixed || orders.contains(day.getKey()))
                .map(Map.Entry::getValue)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    long epochMs(LocalDate day, ZoneId zone) {
        return day.atTime(time == null ? LocalTime.MIDNIGHT : time)
                .atZone(offset == null ? zone : offset)
                .toInstant()
                .toEpochMilli();
    }
}
