package dev.remnant.input;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.remnant.event.Event;
import dev.remnant.event.EventKind;
import dev.remnant.event.FilePlace;
import dev.remnant.event.Header;
import dev.remnant.event.Measure;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * An event's fields as a reader found them. They are judged only when the kind of event is known, so that a field
 * which that kind lacks is ignored like any unknown one.
 */
final class Draft {
    private static final List<Field> FIELDS = List.of(Field.values());
    private static final int FIELD_COUNT = FIELDS.size();
    private static final Map<String, EventKind> KINDS = new LinkedHashMap<>();
    private static final Map<String, EventKind> SQUEEZED = new HashMap<>();

    static {
        for (EventKind kind : EventKind.values()) {
            KINDS.put(kind.key(), kind);
            SQUEEZED.put(Heading.squeeze(kind.key()), kind);
        }
    }

    private final @Nullable Object[] values = new Object[FIELD_COUNT];
    private @Nullable ObjectNode foreign;

    /** Takes a String, Double, BigDecimal or Long (a time), Boolean or double[]; or the BadInput to throw if it is needed. */
    void put(Field field, Object value) {
        values[field.index()] = value;
    }

    void putIfAbsent(Field field, @Nullable Object value) {
        if (value != null && !has(field)) {
            put(field, value);
        }
    }

    boolean has(Field field) {
        return values[field.index()] != null;
    }

    /** Keeps one of {@link Unwrapper#FIELDS}. */
    void putForeign(String name, JsonNode value) {
        foreign = (foreign == null ? JsonNodeFactory.instance.objectNode() : foreign).set(name, value);
    }

    @Nullable
    ObjectNode foreign() {
        return foreign;
    }

    /** Replaces each value that is text. */
    void rewrite(BiFunction<Field, String, Object> change) {
        for (Field field : FIELDS) {
            try {
                if (values[field.index()] instanceof String text) {
                    put(field, change.apply(field, text));
                }
            } catch (BadInput e) {
                put(field, e.at(field.key()));
            }
        }
    }

    Event build(long defaultTimeMs) {
        EventKind kind = kind();
        Header header = new Header(
                required(Field.COMPONENT, text(Field.COMPONENT), "the component's id"),
                time(defaultTimeMs),
                number(Field.USAGE),
                text(Field.UNIT),
                text(Field.ID),
                text(Field.MECHANISM),
                text(Field.USAGE_UNIT),
                place());
        return switch (kind) {
            case LOAD_CYCLES ->
                new Event.LoadCycles(
                        header,
                        channel(),
                        required(Field.RANGE, number(Field.RANGE), "the cycles' size from valley to peak"),
                        number(Field.MEAN),
                        Objects.requireNonNullElse(number(Field.COUNT), 1.0),
                        number(Field.CONTACT),
                        number(Field.SPAN));
            case LOAD_SAMPLES ->
                new Event.LoadSamples(
                        header,
                        channel(),
                        samples(),
                        required(Field.RATE, number(Field.RATE), "the samples per second"),
                        number(Field.CONTACT),
                        number(Field.SPAN));
            case METER -> new Event.Meter(header, flag(Field.RESET, false));
            case WEAR_READING -> wear(header);
            case CRACK_READING -> reading(header, Measure.CRACK_LENGTH, Field.LENGTH);
            case SEAL_TIGHTENING ->
                reading(
                        header,
                        flag(Field.REASSEMBLED, true) ? Measure.ASSEMBLY_FORCE : Measure.RETORQUE_FORCE,
                        Field.FORCE);
            case SEAL_READING -> reading(header, Measure.SEAL_FORCE, Field.FORCE);
            case REPLACED -> new Event.Replaced(header);
            case CLEARED -> new Event.Cleared(header);
            case RETRACT ->
                new Event.Retract(header, required(Field.TARGET, text(Field.TARGET), "the id of the event to undo"));
        };
    }

    EventKind kind() {
        String name = text(Field.EVENT);
        if (name == null) {
            throw Field.EVENT.bad("is missing; give one of: " + String.join(", ", KINDS.keySet()));
        }
        EventKind kind = KINDS.get(name);
        kind = kind != null ? kind : SQUEEZED.get(Heading.squeeze(name));
        if (kind == null) {
            throw Field.EVENT.bad(Words.quote(name) + " is unknown; " + Words.suggest(name, KINDS.keySet()));
        }
        return kind;
    }

    private Event wear(Header header) {
        boolean depth = get(Field.DEPTH) != null;
        if (depth == (get(Field.THICKNESS) != null)) {
            throw Field.DEPTH.bad(
                    depth
                            ? "is given as well as thickness; keep the one that was measured"
                            : "is missing; give the depth worn away, or the thickness left");
        }
        return depth
                ? reading(header, Measure.DEPTH, Field.DEPTH)
                : reading(header, Measure.THICKNESS, Field.THICKNESS);
    }

    private Event reading(Header header, Measure measure, Field field) {
        return new Event.Reading(header, measure, required(field, number(field), "the value that was measured"));
    }

    private @Nullable FilePlace place() {
        String text = text(Field.FILE_PLACE);
        return text == null ? null : FilePlace.parse(text);
    }

    private String channel() {
        return Objects.requireNonNullElse(text(Field.CHANNEL), Event.DEFAULT_CHANNEL);
    }

    private double[] samples() {
        Object value = required(Field.VALUES, get(Field.VALUES), "the samples, as in [0, 12.5, null, -3]");
        if (value instanceof double[] samples) {
            return samples;
        }
        if (value instanceof String text && text.startsWith("[")) {
            return EventJson.samples(text);
        }
        if (value instanceof Double || (value instanceof String text && Text.isNumber(text))) {
            return new double[] {Objects.requireNonNull(number(Field.VALUES))};
        }
        throw Field.VALUES.bad("is " + shown(value) + "; give a list of samples, as in [0, 12.5, null, -3]");
    }

    private long time(long defaultTimeMs) {
        Object value = get(Field.TIME);
        try {
            if (value == null) {
                return defaultTimeMs;
            }
            if (value instanceof Long timeMs) {
                return timeMs;
            }
            return value instanceof BigDecimal epoch ? Times.epoch(epoch) : Times.parse(value.toString());
        } catch (BadInput e) {
            throw e.at(Field.TIME.key());
        }
    }

    @Nullable
    String text(Field field) {
        Object value = get(field);
        if (value == null) {
            return null;
        }
        if (!(value instanceof String text)) {
            throw field.bad("is " + shown(value) + "; give text in quotes");
        }
        if (text.indexOf(Text.UNDECODED) >= 0) {
            throw new BadInput(
                    BadInput.Reason.MALFORMED,
                    field.key() + ": " + Words.quote(text) + " is not UTF-8; save it in that encoding");
        }
        return text;
    }

    private @Nullable Double number(Field field) {
        Object value = get(field);
        if (value == null || value instanceof Double) {
            return (Double) value;
        }
        if (value instanceof String text && Text.isNumber(text)) {
            return Double.valueOf(text);
        }
        throw field.bad("is " + shown(value)
                + "; give a plain number such as 1250.5, with a decimal point and no unit or thousands mark");
    }

    private boolean flag(Field field, boolean usual) {
        Object value = get(field);
        return value == null
                ? usual
                : switch (value.toString().toLowerCase(Locale.ROOT)) {
                    case "true", "yes", "1" -> true;
                    case "false", "no", "0" -> false;
                    default -> throw field.bad("is " + shown(value) + "; give true or false");
                };
    }

    @Nullable
    Object get(Field field) {
        Object value = values[field.index()];
        if (value instanceof BadInput refusal) {
            throw refusal;
        }
        return value;
    }

    private static <T> T required(Field field, @Nullable T value, String what) {
        if (value == null) {
            throw field.bad("is missing; give " + what);
        }
        return value;
    }

    private static String shown(Object value) {
        return value instanceof String text ? Words.quote(text) : value.toString();
    }
}
