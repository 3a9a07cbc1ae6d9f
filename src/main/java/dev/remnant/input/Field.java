package dev.remnant.input;

import dev.remnant.text.BadInput;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The fields of an event, in JSON and as a table's headings. */
enum Field {
    COMPONENT,
    EVENT,
    TIME,
    USAGE,
    USAGE_UNIT,
    UNIT,
    ID,
    MECHANISM,
    CHANNEL,
    RANGE,
    MEAN,
    COUNT,
    CONTACT,
    SPAN,
    VALUES,
    RATE,
    RESET,
    DEPTH,
    THICKNESS,
    LENGTH,
    FORCE,
    REASSEMBLED,
    TARGET,
    FILE_PLACE;

    private static final Map<String, Field> BY_KEY =
            Arrays.stream(values()).collect(Collectors.toMap(Field::key, field -> field));

    private final String key = name().toLowerCase(Locale.ROOT);

    String key() {
        return key;
    }

    /** Its place in an array or a set of bits, which is never stored. */
    @SuppressWarnings("EnumOrdinal")
    int index() {
        return ordinal();
    }

    /** A number given for it stays as it was written, since an id of 1.10 is not one of 1.1. */
    boolean keepsDigits() {
        return switch (this) {
            case COMPONENT, EVENT, UNIT, USAGE_UNIT, ID, MECHANISM, CHANNEL, TARGET, RESET, REASSEMBLED -> true;
            default -> false;
        };
    }

    /** In any letter case: were "Count" ignored as unknown, a thousand cycles would pass for one. */
    static @Nullable Field named(String name) {
        Field field = BY_KEY.get(name);
        return field != null ? field : BY_KEY.get(Text.trim(name).toLowerCase(Locale.ROOT));
    }

    BadInput bad(String problem) {
        return new BadInput(key + ": " + problem);
    }
}
