package dev.remnant.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.remnant.event.Event;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One event as JSON, read and written without a tree. What {@link PlainEvent} declines is read here with Jackson. */
public final class EventJson {
    public static final int MAX_SAMPLES = 1_000_000;
    static final int MAX_NESTING = 32;
    static final int MAX_NUMBER_LENGTH = 100;
    static final int MAX_STRING_LENGTH = 10_000;

    static final JsonFactory FACTORY = JsonFactory.builder()
            // Python writes NaN and Infinity bare. Reading them lets the refusal name the field.
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(MAX_NESTING)
                    .maxNumberLength(MAX_NUMBER_LENGTH)
                    .maxStringLength(MAX_STRING_LENGTH)
                    .maxNameLength(MAX_STRING_LENGTH)
                    .build())
            .build();

    private EventJson() {}

    /** One plain event; it takes {@code defaultTimeMs} if it has no time of its own. */
    public static Event parse(byte[] json, long defaultTimeMs) {
        return draft(json).build(defaultTimeMs);
    }

    static Draft draft(byte[] json) {
        Draft plain = PlainEvent.read(json);
        if (plain != null) {
            return plain;
        }
        try (JsonParser parser = FACTORY.createParser(json)) {
            return only(parser);
        } catch (IOException e) {
            throw malformed(e);
        }
    }

    /** The JSON that {@link #parse} reads back as the same event. */
    public static byte[] write(Event event) {
        ByteArrayOutputStream out = new ByteArrayOutputStream(192);
        try (JsonGenerator json = FACTORY.createGenerator(out)) {
            new EventWriter(json).write(event);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    /** The one object that is all of the parser's input. */
    static Draft only(JsonParser parser) throws IOException {
        if (parser.nextToken() != JsonToken.START_OBJECT) {
            throw notAnObject(parser.currentToken());
        }
        Draft draft = object(parser);
        if (hasMore(parser)) {
            throw new BadInput(
                    BadInput.Reason.MALFORMED,
                    "more follows the event's closing brace; give one event per record or line");
        }
        return draft;
    }

    private static boolean hasMore(JsonParser parser) {
        try {
            return parser.nextToken() != null;
        } catch (IOException e) {
            return true;
        }
    }

    static BadInput notAnObject(@Nullable JsonToken token) {
        String found = token == null ? "is empty" : token == JsonToken.START_ARRAY ? "is a list" : "is a bare value";
        return new BadInput(
                BadInput.Reason.MALFORMED,
                found
                        + "; give one JSON object, as in {\"component\": \"pump-1\", \"event\": \"meter\", \"usage\": 40}");
    }

    /** Reads to the end of the object just begun, however wrong its fields, so that the next one can be read. */
    static Draft object(JsonParser parser) throws IOException {
        Draft draft = new Draft();
        Set<Field> seen = EnumSet.noneOf(Field.class);
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            Field field = Field.named(name);
            JsonToken token = parser.nextToken();
            if (field == null && !draft.has(Field.EVENT) && Unwrapper.FIELDS.contains(name)) {
                draft.putForeign(name, Unwrapper.tree(parser));
                continue;
            } else if (field == null) {
                parser.skipChildren();
                continue;
            }
            if (!seen.add(field)) {
                parser.skipChildren();
                draft.put(field, new BadInput(BadInput.Reason.MALFORMED, field.key() + ": is given twice; keep one"));
            } else if (token != JsonToken.VALUE_NULL) {
                draft.put(field, value(parser, token, field));
            }
        }
        return draft;
    }

    private static Object value(JsonParser parser, JsonToken token, Field field) throws IOException {
        if (token == JsonToken.VALUE_STRING) {
            return Text.trim(parser.getText());
        } else if (token.isBoolean()) {
            return token == JsonToken.VALUE_TRUE;
        } else if (token.isNumeric()) {
            return parser.isNaN()
                    ? field.bad("is " + parser.getText() + "; give a finite number, or leave it out")
                    : number(parser, field);
        } else if (token == JsonToken.START_ARRAY && field == Field.VALUES) {
            return array(parser);
        }
        parser.skipChildren();
        return field.bad(
                token == JsonToken.START_ARRAY ? "is a list; give one value" : "is an object; give the value alone");
    }

    private static Object number(JsonParser parser, Field field) throws IOException {
        if (field.keepsDigits()) {
            return parser.getText();
        }
        return field == Field.TIME ? epoch(parser) : parser.getDoubleValue();
    }

    private static Object epoch(JsonParser parser) throws IOException {
        try {
            return parser.getDecimalValue();
        } catch (NumberFormatException | JsonProcessingException e) { // An exponent too large for any number.
            return parser.getText();
        }
    }

    /** The samples of a list written in a table's cell. */
    static double[] samples(String list) {
        try (JsonParser parser = FACTORY.createParser(list)) {
            parser.nextToken();
            Object read = array(parser);
            if (read instanceof BadInput refusal) {
                throw refusal;
            }
            if (hasMore(parser)) {
                throw Field.VALUES.bad("more follows the closing bracket; give one list");
            }
            return (double[]) read;
        } catch (IOException e) {
            throw malformed(e).at(Field.VALUES.key());
        }
    }

    /** The samples, or what is wrong with the first bad one. */
    private static Object array(JsonParser parser) throws IOException {
        double[] samples = new double[64];
        int count = 0;
        BadInput refusal = null;
        for (JsonToken token = parser.nextToken(); token != JsonToken.END_ARRAY; token = parser.nextToken()) {
            if (refusal != null) {
                parser.skipChildren();
            } else if (count == MAX_SAMPLES) {
                refusal = new BadInput(
                        BadInput.Reason.OVER_LIMIT,
                        "values: has over " + MAX_SAMPLES
                                + " samples; cut the signal into several events, which changes no count");
                parser.skipChildren();
            } else if (token == JsonToken.VALUE_NULL || (token.isNumeric() && !parser.isNaN())) {
                if (count == samples.length) {
                    samples = Arrays.copyOf(samples, count * 4);
                }
                samples[count++] = token == JsonToken.VALUE_NULL ? Double.NaN : parser.getDoubleValue();
            } else {
                refusal = new BadInput("values[" + count + "]: is " + Words.quote(parser.getText())
                        + "; give a finite number without quotes, or null for a missing sample");
                parser.skipChildren();
            }
        }
        return refusal != null ? refusal : Arrays.copyOf(samples, count);
    }

    static BadInput malformed(IOException e) {
        if (e instanceof StreamConstraintsException) {
            return new BadInput(
                    BadInput.Reason.OVER_LIMIT,
                    "is too large; keep to " + MAX_NESTING + " levels of nesting, " + MAX_NUMBER_LENGTH
                            + " digits in a number and " + MAX_STRING_LENGTH + " characters in a text");
        }
        if (e instanceof JsonEOFException || String.valueOf(e.getMessage()).startsWith("Unexpected end-of-input")) {
            return new BadInput(
                    BadInput.Reason.MALFORMED,
                    "the JSON is cut short; give the whole event, with its closing quotes and brackets");
        }
        if (e instanceof JsonProcessingException broken && broken.getLocation() != null) {
            // The parser's advice after the first clause is about its own settings, which no user can reach.
            String cause = broken.getOriginalMessage()
                    .split(": (was )?expect|: enable|: maybe| \\(for |: has to|: only regular|: JSON spec", 2)[0];
            return new BadInput(
                    BadInput.Reason.MALFORMED,
                    "is not valid JSON near column " + broken.getLocation().getColumnNr() + " (" + Words.oneLine(cause)
                            + "); check the quotes, commas and brackets, and that it is UTF-8");
        }
        return new BadInput(BadInput.Reason.MALFORMED, "is not text; give JSON in UTF-8");
    }
}
