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
    private static final double[] TENS = {1, 10, 100, 1e3, 1e4, 1e5, 1e6};

    private Words() {}

    /** A user's text in quotes, cut short and on one line, so that it cannot swamp or forge a message. */
    public static String quote(String text) {
        String head = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return '"' + oneLine(head) + '"';
    }

    /** The text with its control characters, line breaks among them, as question marks. */
    public static String oneLine(String text) {
        char[] out = text.toCharArray();
        for (int i = 0; i < out.length; i++) {
            out[i] = Character.isISOControl(out[i]) ? '?' : out[i];
        }
        return new String(out);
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
        // Every status has a dozen of these, so most are rounded without BigDecimal.
        for (int places = 0; places < TENS.length && size < 1000; places++) {
            double scaled = size * TENS[places];
            if (scaled >= 100) {
                boolean clear = scaled < 999 && Math.abs(scaled - Math.rint(scaled)) < 0.499;
                return clear ? decimal(value < 0, (int) Math.rint(scaled), places) : exactly(value);
            }
        }
        return exactly(value);
    }

    /** Three digits, of which so many are behind the point. */
    private static String decimal(boolean negative, int digits, int places) {
        int kept = digits;
        int behind = places;
        for (; behind > 0 && kept % 10 == 0; behind--) {
            kept /= 10;
        }
        StringBuilder text = new StringBuilder(12).append(kept);
        while (text.length() <= behind) {
            text.insert(0, '0');
        }
        if (behind > 0) {
            text.insert(text.length() - behind, '.');
        }
        return (negative ? text.insert(0, '-') : text).toString();
    }

    /** As {@link #number}, for a value under 1000 or from 1e9 on. */
    static String exactly(double value) {
        double size = Math.abs(value);
        BigDecimal rounded = new BigDecimal(value, new MathContext(3)).stripTrailingZeros();
        if (size == 0 || (size >= 1e-4 && size < 1e9)) {
            return rounded.toPlainString();
        }
        int exponent = rounded.precision() - 1 - rounded.scale();
        return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
}
