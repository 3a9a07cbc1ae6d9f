package dev.remnant.input;

import dev.remnant.units.Unit;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A column's heading.
 *
 * @param name in lower case, without spaces, underscores and the unit
 */
public record Heading(String text, String name, @Nullable String unit) {
    private static final int LONGEST = 120;
    private static final Pattern BRACKETED =
            Pattern.compile("(?s)(.+?)\\s*[(\\[]\\s*(?:in (?=\\S))?(.*?)\\s*[)\\]]\\W*");
    private static final Pattern SEPARATED = Pattern.compile("(?s)(.+?)(?:\\s*[/,]\\s*|[\\s_]+in[\\s_]+)(\\S+)");
    private static final Pattern SUFFIXED = Pattern.compile("(?s)(.+?)[\\s_]+([^\\s_]+)");

    /** @param known whether a name means anything, which tells "depth_mm" from "part_id" */
    static Heading of(String text, Predicate<String> known) {
        if (text.length() > LONGEST) {
            return new Heading(text, "", null);
        }
        String spaced = text.replaceAll("\\h", " ");
        Matcher bracketed = BRACKETED.matcher(spaced);
        if (bracketed.matches()) {
            String unit = bracketed.group(2);
            return new Heading(text, squeeze(bracketed.group(1)), unit.matches("[-1]?") ? null : unit);
        }
        if (!known.test(squeeze(text))) {
            for (Pattern form : List.of(SEPARATED, SUFFIXED)) {
                Matcher parts = form.matcher(spaced);
                if (parts.matches()
                        && known.test(squeeze(parts.group(1)))
                        && (Unit.find(parts.group(2)) != null || parts.group(2).equalsIgnoreCase("utc"))) {
                    return new Heading(text, squeeze(parts.group(1)), parts.group(2));
                }
            }
        }
        return new Heading(text, squeeze(text), null);
    }

    static String squeeze(String text) {
        return text.toLowerCase(Locale.ROOT).replaceAll("[\\s\\h_./:*#\\uFEFF\\u200B-]", "");
    }

    Heading withUnit(String other) {
        return new Heading(text, name, other);
    }
}
