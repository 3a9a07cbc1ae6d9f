package dev.remnant.input;

import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** One line of InfluxDB's line protocol: {@code measurement,tag=value field=1.5,other=2i 1790931600000000000}. */
final class LineProtocol {
    private static final Pattern WHOLE = Pattern.compile("-?\\d{1,20}[iu]");
    private static final Pattern FLAG = Pattern.compile("[tT]|[tT]rue|TRUE|[fF]|[fF]alse|FALSE");
    private static final Pattern STAMP = Pattern.compile("-?\\d{1,20}");

    private final String line;
    private int at;

    private LineProtocol(String line) {
        this.line = line;
    }

    /** Takes a trimmed line that is no comment. */
    static Metric parse(String line) {
        return new LineProtocol(line).metric();
    }

    static boolean isOne(String line) {
        try {
            return !parse(line).fields().isEmpty();
        } catch (BadInput e) {
            return false;
        }
    }

    private Metric metric() {
        String name = word(", ", "a measurement");
        Map<String, String> tags = new HashMap<>();
        while (skip(',')) {
            put(tags, key(), word(", ", "a tag's value"));
        }
        if (!spaces()) {
            throw expected("a space and a field");
        }
        Map<String, Object> fields = new HashMap<>();
        do {
            put(fields, key(), skip('"') ? quoted() : value(word(", ", "a field's value")));
        } while (skip(','));
        BigDecimal time = null;
        if (at < line.length()) {
            if (!spaces() || !STAMP.matcher(line).region(at, line.length()).matches()) {
                throw expected("a timestamp, or the end");
            }
            time = new BigDecimal(line.substring(at));
        }
        return new Metric(name, tags, fields, time);
    }

    private static <T> void put(Map<String, T> map, String key, T value) {
        if (map.put(key, value) != null) {
            throw new BadInput(BadInput.Reason.MALFORMED, Words.quote(key) + " is given twice; keep one");
        }
    }

    private String key() {
        String key = word(",= ", "a name");
        if (!skip('=')) {
            throw expected("=");
        }
        return key;
    }

    private String word(String ends, String what) {
        StringBuilder word = new StringBuilder();
        for (; at < line.length() && ends.indexOf(line.charAt(at)) < 0; at++) {
            at += escapes(",= ") ? 1 : 0;
            word.append(line.charAt(at));
        }
        if (word.isEmpty()) {
            throw expected(what);
        }
        return word.toString();
    }

    private String quoted() {
        StringBuilder text = new StringBuilder();
        for (; at < line.length() && line.charAt(at) != '"'; at++) {
            at += escapes("\"\\") ? 1 : 0;
            text.append(line.charAt(at));
        }
        if (!skip('"')) {
            throw expected("a closing quote");
        }
        return text.toString();
    }

    private boolean escapes(String special) {
        return line.charAt(at) == '\\' && at + 1 < line.length() && special.indexOf(line.charAt(at + 1)) >= 0;
    }

    private Object value(String text) {
        if (Text.isNumber(text)) {
            return Double.valueOf(text);
        } else if (WHOLE.matcher(text).matches()) {
            return Double.valueOf(text.substring(0, text.length() - 1));
        } else if (FLAG.matcher(text).matches()) {
            return Character.toLowerCase(text.charAt(0)) == 't';
        }
        throw expected("a number, true, false or text in quotes instead of " + Words.quote(text));
    }

    private boolean skip(char wanted) {
        boolean found = at < line.length() && line.charAt(at) == wanted;
        at += found ? 1 : 0;
        return found;
    }

    private boolean spaces() {
        int from = at;
        while (at < line.length() && line.charAt(at) == ' ') {
            at++;
        }
        return at > from;
    }

    private BadInput expected(String what) {
        return new BadInput(
                BadInput.Reason.MALFORMED, "is not valid line protocol near column " + (at + 1) + "; give " + what);
    }
}
