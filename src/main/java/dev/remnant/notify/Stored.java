package dev.remnant.notify;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Records to JSON and back. The names of their components are the stored format, so none may be renamed. */
final class Stored {
    private static final ObjectMapper JSON = JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .defaultPropertyInclusion(
                    JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.NON_NULL))
            .build();

    private Stored() {}

    static JsonNode json(Object record) {
        return JSON.valueToTree(record);
    }

    static <T> T read(JsonNode json, Class<T> kind) {
        try {
            return JSON.treeToValue(json, kind);
        } catch (JsonProcessingException e) {
            // The cause is left out, as it may quote a secret.
            throw new IllegalStateException("a stored " + kind.getSimpleName() + " is damaged");
        }
    }

    static ObjectNode object() {
        return JSON.createObjectNode();
    }

    /** Throws {@link IllegalArgumentException} for any other text than a JSON object. */
    static ObjectNode object(String text) {
        try {
            if (JSON.readTree(text) instanceof ObjectNode object) {
                return object;
            }
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("not JSON", e);
        }
        throw new IllegalArgumentException("not a JSON object");
    }

    /** As replies and messages give a time. */
    static @Nullable String time(@Nullable Long ms) {
        return ms == null ? null : Instant.ofEpochMilli(ms).toString();
    }
}
