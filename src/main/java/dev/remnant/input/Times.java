package dev.remnant.input;

import dev.remnant.event.Header;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The times that events and options may give. */
public final class Times {
    private static final String MEND =
            "write it as in 2026-03-04T08:30:00Z or 2026-03-04T08:30:00+01:00, or as an epoch time";
    private static final Pattern EPOCH = Pattern.compile("\\d{1,30}(\\.\\d{1,30})?");
    private static final DateTimeFormatter RFC_3339 = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
            .parseLenient()
            .appendOffset("+HH", "Z")
            .toFormatter(Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT);

    private Times() {}

    /** Epoch milliseconds from RFC 3339, or from epoch seconds, milli-, micro- or nanoseconds. */
    public static long parse(String text) {
        if (text.length() < 16 || text.charAt(4) != '-') {
            if (EPOCH.matcher(text).matches()) {
                return epoch(new BigDecimal(text));
            }
            throw unreadable(text);
        }
        String iso = text.charAt(10) == ' ' ? text.substring(0, 10) + 'T' + text.substring(11) : text;
        if (iso.startsWith(":60", 16)) { // A leap second.
            iso = iso.substring(0, 16) + ":59" + iso.substring(19);
        }
        try {
            return RFC_3339.parse(iso, Instant::from).toEpochMilli();
        } catch (DateTimeException e) {
            throw lacksZone(iso)
                    ? new BadInput(Words.quote(text) + " has no time zone; add Z for UTC, or an offset such as +01:00")
                    : unreadable(text);
        }
    }

    /** The time that an option gives, also as a local one if there is a zone; {@link Header#NO_TIME} for null. */
    public static long option(String name, @Nullable String text, ReadOptions options) {
        try {
            if (text == null) {
                return Header.NO_TIME;
            }
            return options.zone() == null ? parse(text.strip()) : new Spelling(options).time(text.strip(), "");
        } catch (BadInput e) {
            throw e.at(name);
        }
    }

    static long epoch(BigDecimal value) {
        double size = value.doubleValue();
        // A spreadsheet's day number, 20260304 and seconds into a test would all land in 1970.
        if (!(size >= 1e8 && size < 1e20)) {
            throw new BadInput(Words.number(size) + " is not an epoch time from 1973 on; " + MEND);
        }
        int toMs = size < 1e11 ? 3 : size < 1e14 ? 0 : size < 1e17 ? -3 : -6;
        return value.movePointRight(toMs).setScale(0, RoundingMode.FLOOR).longValue();
    }

    private static boolean lacksZone(String iso) {
        try {
            return LocalDateTime.parse(iso).getYear() >= 0;
        } catch (DateTimeException e) {
            return false;
        }
    }

    private static BadInput unreadable(String text) {
        return new BadInput(Words.quote(text) + " is not a date with a time and a zone; " + MEND);
    }
}
