package dev.remnant.input;

import dev.remnant.fleet.Fleet;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Names in a code page that nobody has named. A guess from the frequency of letters would be a coin's toss on a few
 * part names, so a name is read only if the code pages agree on it, or the fleet lists just one of its readings.
 */
final class CodePages {
    static final Charset WESTERN = Charset.forName("windows-1252");

    private static final List<String> LATIN = List.of("windows-1252", "windows-1250", "windows-1254");
    private static final List<String> OTHERS =
            List.of("windows-1251", "windows-1253", "windows-1257", "IBM850", "IBM852", "IBM866", "x-MacRoman");

    /** A letter beside a plain one is no Cyrillic or Greek; and DOS and Mac have their letters under C0. */
    private static final Pattern LATIN_WORD_OR_SIGN =
            Pattern.compile("[A-Za-z][\\xC0-\\xFF]++|[\\xC0-\\xFF]++(?=[A-Za-z])|[\\xB5\\xB0\\xB2\\xB3\\xB7\\xA0]");

    private CodePages() {}

    /** The reading of text that has a character for each byte, if there is only one. */
    static @Nullable String evident(String raw) {
        if (ascii(raw)) {
            return raw;
        }
        String letters = raw.replaceAll("[\\xB2\\xB3]", "");
        return ascii(LATIN_WORD_OR_SIGN.matcher(raw).replaceAll(""))
                        && readings(letters, LATIN.stream()).size() == 1
                ? in(WESTERN, raw)
                : null;
    }

    static String read(String raw, ReadOptions options) {
        String evident = evident(raw);
        if (evident != null) {
            return evident;
        }
        Set<String> readings = readings(raw, Stream.concat(LATIN.stream(), OTHERS.stream()));
        Fleet fleet = options.fleet();
        List<String> listed = readings.stream()
                .filter(name -> fleet != null && fleet.lists(name))
                .toList();
        if (listed.size() == 1) {
            return listed.get(0);
        }
        throw new BadInput(
                BadInput.Reason.MALFORMED,
                "is not UTF-8, and could be "
                        + readings.stream().limit(3).map(Words::quote).collect(Collectors.joining(" or "))
                        + "; name the code page, as with " + options.option("encoding", "windows-1252"));
    }

    static String in(Charset charset, String raw) {
        return new String(raw.getBytes(StandardCharsets.ISO_8859_1), charset);
    }

    private static Set<String> readings(String raw, Stream<String> charsets) {
        return charsets.filter(Charset::isSupported)
                .map(name -> in(Charset.forName(name), raw))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private static boolean ascii(String text) {
        return text.chars().allMatch(c -> c < 0x80);
    }
}
