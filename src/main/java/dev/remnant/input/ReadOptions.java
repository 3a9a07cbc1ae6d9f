package dev.remnant.input;

import dev.remnant.fleet.Fleet;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a user has said about how files were saved. What is null must follow from the file.
 *
 * @param prefix what stands before an option's name where the user gives it, for messages
 * @param fleet where known, it settles the code page of names, and maps Telegraf's metrics
 */
public record ReadOptions(
        String prefix,
        @Nullable Charset encoding,
        @Nullable Character decimal,
        @Nullable DateOrder dates,
        @Nullable ZoneId zone,
        @Nullable String sheet,
        @Nullable Fleet fleet) {
    public static final ReadOptions NONE = new ReadOptions("--", null, null, null, null, null, null);
    public static final List<String> NAMES = List.of("encoding", "decimal", "dates", "zone", "sheet");

    public enum DateOrder {
        DMY,
        MDY,
        YMD
    }

    /** From the values of {@link #NAMES}, on a command line, in a query or in the fleet file. */
    public static ReadOptions parse(String prefix, Map<String, String> given) {
        return new ReadOptions(
                prefix,
                value(prefix, given, "encoding", ReadOptions::charset),
                value(prefix, given, "decimal", ReadOptions::mark),
                value(prefix, given, "dates", ReadOptions::order),
                value(prefix, given, "zone", ReadOptions::zoneId),
                given.get("sheet"),
                null);
    }

    public ReadOptions with(@Nullable Fleet known) {
        return new ReadOptions(prefix, encoding, decimal, dates, zone, sheet, known);
    }

    ReadOptions orEncoding(@Nullable Charset declared) {
        return encoding != null ? this : new ReadOptions(prefix, declared, decimal, dates, zone, sheet, fleet);
    }

    /** An option with a value, as the user would write it. */
    String option(String name, String value) {
        return prefix + name + (prefix.equals("?") ? "=" : prefix.isEmpty() ? ": " : " ") + value;
    }

    private static <T> @Nullable T value(
            String prefix, Map<String, String> given, String name, Function<String, T> parser) {
        String text = given.get(name);
        try {
            return text == null ? null : parser.apply(text.strip());
        } catch (BadInput e) {
            throw e.at(prefix + name);
        }
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name.matches("\\d+") ? "cp" + name : name);
        } catch (IllegalArgumentException e) {
            throw new BadInput(Words.quote(name) + " is no encoding; give one such as windows-1252, cp850 or utf-8");
        }
    }

    private static Character mark(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "point", "dot", "." -> '.';
            case "comma", "," -> ',';
            default -> throw new BadInput("is " + Words.quote(name) + "; give point or comma");
        };
    }

    private static DateOrder order(String name) {
        try {
            return DateOrder.valueOf(name.toUpperCase(Locale.ROOT));
        } catch (IllegalArgumentException e) {
            throw new BadInput("is " + Words.quote(name) + "; give dmy, mdy or ymd");
        }
    }

    private static ZoneId zoneId(String name) {
        try {
            return ZoneId.of(ZoneId.getAvailableZoneIds().stream()
                    .filter(name::equalsIgnoreCase)
                    .findFirst()
                    .orElse(name));
        } catch (DateTimeException e) {
            throw new BadInput(Words.quote(name) + " is no time zone; give one such as Europe/Berlin, UTC or +01:00");
        }
    }
}
