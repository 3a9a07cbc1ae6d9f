package dev.remnant.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Pieces of messages. */
public final class Words {
    private static final int LONGEST_QUOTE = 60;
    private static final int LONGEST_LIST = 24;

    private Words() {}

    /** A user's text in quotes, cut short and on one line, so that it cannot swamp or forge a message. */
    public static String quote(String text) {
        String head = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return '"' + oneLine(head) + '"';
    }

    /** The text with its control characters, line breaks among them, as question marks. */
    public static String oneLine(String text) {
        StringBuilder out = new StringBuilder(text.length());
        text.codePoints().forEach(c -> out.appendCodePoint(Character.isISOControl(c) ? '?' : c));
        return out.toString();
    }

    /** The mend for an unknown name: the nearest known one, or else what there is to choose from. */
    public static String suggest(String given, Collection<String> known) {
        String wanted = given.toLowerCase(Locale.ROOT);
        LevenshteinDistance distance = new LevenshteinDistance(Math.min(4, Math.max(2, wanted.length() / 3)));
        String nearest = null;
        int least = Integer.MAX_VALUE;
        for (String name : known) {
            int edits = distance.apply(wanted, name.toLowerCase(Locale.ROOT));
            if (edits >= 0 && edits < least && edits < name.length()) {
                nearest = name;
                least = edits;
            }
        }
        if (nearest != null) {
            return "did you mean " + quote(nearest) + "?";
        }
        if (known.isEmpty()) {
            return "there is none to choose from";
        }
        String names = known.stream().limit(LONGEST_LIST).map(Words::oneLine).collect(Collectors.joining(", "));
        return "use one of: " + names + (known.size() > LONGEST_LIST ? ", ..." : "");
    }

    /** A number to three significant figures, or to the whole unit from 1000 on. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        double size = Math.abs(value);
        if (size >= 1000 && size < 1e9) {
            return Long.toString(Math.round(value));
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(3)).stripTrailingZeros();
        if (size == 0 || (size >= 1e-4 && size < 1e9)) {
            return rounded.toPlainString();
        }
        return String.format(Locale.ROOT, "%." + (rounded.precision() - 1) + "e", value)
                .replaceFirst("e\\+?(-?)0*", "e$1");
    }
}
