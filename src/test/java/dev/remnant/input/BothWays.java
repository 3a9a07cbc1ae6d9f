package dev.remnant.input;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonParser;
import dev.remnant.text.BadInput;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Holds the fast way through an event's JSON against Jackson's. */
public final class BothWays {
    private BothWays() {}

    /** Whether the fast way takes these bytes. If so, Jackson must find the same fields, and the same event or refusal. */
    public static boolean compare(byte[] json) {
        Draft fast = PlainEvent.read(json);
        if (fast == null) {
            return false;
        }
        String text = new String(json, StandardCharsets.UTF_8);
        try (JsonParser ofBytes = EventJson.FACTORY.createParser(json);
                JsonParser ofText = EventJson.FACTORY.createParser(text)) {
            assertThat(contents(fast))
                    .as("%s", text)
                    .isEqualTo(contents(EventJson.only(ofBytes)))
                    .isEqualTo(contents(EventJson.only(ofText)));
        } catch (IOException | BadInput e) {
            throw new AssertionError("only Jackson refuses " + text, e);
        }
        return true;
    }

    private static List<String> contents(Draft draft) {
        List<String> contents = new ArrayList<>();
        for (Field field : Field.values()) {
            contents.add(outcome(() -> shown(field, draft.get(field))));
        }
        contents.add(outcome(() -> new String(EventJson.write(draft.build(7)), StandardCharsets.UTF_8)));
        return contents;
    }

    private static String shown(Field field, Object value) {
        if (value == null || value instanceof double[]) {
            return Arrays.toString((double[]) value);
        } else if (field == Field.TIME && !(value instanceof Long)) {
            return shown(field, value instanceof BigDecimal epoch ? Times.epoch(epoch) : Times.parse(value.toString()));
        }
        return value.getClass().getSimpleName() + " " + value;
    }

    private static String outcome(Supplier<String> step) {
        try {
            return step.get();
        } catch (BadInput refusal) {
            return refusal.reason() + ": " + refusal.getMessage();
        }
    }
}
