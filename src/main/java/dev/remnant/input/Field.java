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

    /** In any letter case: were "Count" ignored as unknown, a thousand cycles would pass for one. */
    static @Nullable Field named(String name) {
        Field field = BY_KEY.get(name);
        return field != null ? field : BY_KEY.get(Text.trim(name).toLowerCase(Locale.ROOT));
    }

    BadInput bad(String problem) {
        return new BadInput(key + ": " + problem);
    }
}
