package dev.remnant.input;

import dev.remnant.event.EventKind;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fast way through an event's JSON: one flat object in UTF-8, without escapes. It declines anything else, which
 * {@link EventJson} then reads with Jackson. It judges no value, as both ways fill a {@link Draft}.
 *
 * <p>Each step takes the place where something starts, and gives the place after it or {@link #DECLINED}.
 */
final class PlainEvent {
    private static final int DECLINED = -1;
    private static final int LONGEST_TEXT = EventJson.MAX_STRING_LENGTH / 4;
    private static final Vocabulary<Field> FIELDS = new Vocabulary<>(List.of(Field.values()), Field::key);
    private static final Vocabulary<EventKind> KINDS = new Vocabulary<>(List.of(EventKind.values()), EventKind::key);
    private static final int NULL = (int) Bytes.of("null");
    private static final int TRUE = (int) Bytes.of("true");
    private static final int FALS = (int) Bytes.of("fals");

    private final byte[] json;
    private final Draft draft = new Draft();
    private final PlainNumber number = PlainNumber.ofJson();
    private long seen;

    private PlainEvent(byte[] json) {
        this.json = json;
    }

    /** The fields of an object that has an {@code event}; null if it is declined. */
    static @Nullable Draft read(byte[] json) {
        return json.length < Long.BYTES ? null : new PlainEvent(json).object();
    }

    private @Nullable Draft object() {
        int at = blanks(0);
        for (char before = '{'; is(at, before); before = ',') {
            at = member(blanks(at + 1));
            if (at == DECLINED) {
                return null;
            }
            at = blanks(at);
        }
        return draft.has(Field.EVENT) && is(at, '}') && blanks(at + 1) == json.length ? draft : null;
    }

    private int member(int from) {
        int close = is(from, '"') ? closingQuote(from + 1) : DECLINED;
        if (close == DECLINED) {
            return DECLINED;
        }
        int colon = blanks(close + 1);
        if (!is(colon, ':')) {
            return DECLINED;
        }
        int at = blanks(colon + 1);
        Field field = FIELDS.find(json, from + 1, close);
        if (field == null) {
            return isIgnored(from + 1, close) ? skip(at) : DECLINED;
        } else if ((seen & (1L << field.index())) != 0) {
            return DECLINED;
        }
        seen |= 1L << field.index();
        int lead = Bytes.at(json, at);
        if (lead == '"') {
            return text(field, at + 1);
        } else if (lead <= '9') {
            return number(field, at);
        }
        return lead == '[' && field == Field.VALUES ? samples(at + 1) : literal(field, at);
    }

    private int text(Field field, int from) {
        int close = closingQuote(from);
        if (close == DECLINED) {
            return DECLINED;
        } else if (field == Field.TIME) {
            long timeMs = PlainTime.stamp(json, from, close);
            if (timeMs != PlainTime.DECLINED) {
                draft.put(field, timeMs);
                return close + 1;
            }
        }
        EventKind kind = field == Field.EVENT ? KINDS.find(json, from, close) : null;
        String text = kind != null ? kind.key() : decode(from, close);
        if (text == null) {
            return DECLINED;
        }
        draft.put(field, text);
        return close + 1;
    }

    /** Null if it is not UTF-8. */
    private @Nullable String decode(int from, int to) {
        String text = new String(json, from, to - from, StandardCharsets.UTF_8);
        return text.indexOf(Text.UNDECODED) < 0 ? Text.trim(text) : null;
    }

    private int number(Field field, int from) {
        int end = field == Field.TIME ? number.skip(json, from) : number.read(json, from);
        if (end < 0) {
            return DECLINED;
        } else if (field == Field.TIME) {
            long timeMs = PlainTime.epoch(json, from, end);
            draft.put(field, timeMs);
            return timeMs == PlainTime.DECLINED ? DECLINED : end;
        } else if (field.keepsDigits()) {
            draft.put(field, new String(json, from, end - from, StandardCharsets.ISO_8859_1));
            return end;
        }
        draft.put(field, number.value);
        return Double.isFinite(number.value) ? end : DECLINED;
    }

    private int literal(@Nullable Field field, int from) {
        int letters = (int) Bytes.word(json, from);
        if (letters == NULL) {
            return from + 4;
        } else if (letters != TRUE && !(letters == FALS && is(from + 4, 'e'))) {
            return DECLINED;
        } else if (field != null) {
            draft.put(field, letters == TRUE);
        }
        return letters == TRUE ? from + 4 : from + 5;
    }

    private int samples(int from) {
        int count = commasInList(from) + 1;
        if (count > EventJson.MAX_SAMPLES) {
            return DECLINED;
        }
        double[] samples = new double[count];
        int at = from;
        for (int i = 0; i < count; i++) {
            at = blanks(at);
            int end = number.read(json, at);
            if (end >= 0 && Double.isFinite(number.value)) {
                samples[i] = number.value;
            } else if ((int) Bytes.word(json, at) == NULL) {
                samples[i] = Double.NaN;
                end = at + 4;
            } else {
                return DECLINED;
            }
            at = blanks(end);
            if (!is(at++, i + 1 < count ? ',' : ']')) {
                return DECLINED;
            }
        }
        draft.put(Field.VALUES, samples);
        return at;
    }

    /** Counting them first is cheaper than growing an array and cutting it to size. */
    private int commasInList(int from) {
        int commas = 0;
        for (int at = from; at < json.length; at += Long.BYTES) {
            long word = Bytes.word(json, at);
            long close = Bytes.equal(word, ']');
            if (close != 0) {
                return commas + Long.bitCount(Bytes.equal(word, ',') & (Long.lowestOneBit(close) - 1));
            }
            commas += Long.bitCount(Bytes.equal(word, ','));
        }
        return commas;
    }

    /** An unknown field. Those of envelopes are unknown too, since the object must have an {@code event}. */
    private boolean isIgnored(int from, int to) {
        String name = decode(from, to);
        return name != null && Field.named(name) == null;
    }

    private int skip(int from) {
        if (is(from, '"')) {
            int close = closingQuote(from + 1);
            return close == DECLINED || decode(from + 1, close) == null ? DECLINED : close + 1;
        }
        int end = number.skip(json, from);
        return end >= 0 ? end : literal(null, from);
    }

    private int closingQuote(int from) {
        for (int at = from; at - from < LONGEST_TEXT; at += Long.BYTES) {
            long word = Bytes.word(json, at);
            long stops = Bytes.equal(word, '"') | Bytes.equal(word, '\\') | Bytes.below(word, ' ');
            if (stops != 0) {
                int stop = at + Bytes.before(stops);
                return is(stop, '"') ? stop : DECLINED;
            }
        }
        return DECLINED;
    }

    private int blanks(int from) {
        int at = from;
        while (at < json.length && json[at] <= ' ' && isBlank(json[at])) {
            at++;
        }
        return at;
    }

    private static boolean isBlank(byte c) {
        return c == ' ' || c == '\n' || c == '\r' || c == '\t';
    }

    private boolean is(int at, char c) {
        return Bytes.at(json, at) == c;
    }
}
