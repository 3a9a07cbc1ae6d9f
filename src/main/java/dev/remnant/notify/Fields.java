package dev.remnant.notify;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.remnant.config.Setting;
import dev.remnant.text.BadInput;
import java.io.IOException;
import java.util.function.Function;

/** Reads request bodies as {@link Setting}s, so that a body and a file are held to the same rules. */
final class Fields {
    private static final String SOURCE = "body";
    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .build();

    private Fields() {}

    /** A refusal starts with the field's name. */
    static <T> T ofBody(byte[] body, Function<Setting, T> reader) {
        try {
            return reader.apply(Setting.parse(asYaml(body), SOURCE));
        } catch (BadInput e) {
            throw new BadInput(e.reason(), withoutSecrets(e.getMessage().replaceFirst("^" + SOURCE + ":1: ", "")));
        }
    }

    /** YAML reads JSON only without tabs between tokens, and without some characters that JSON allows. */
    private static String asYaml(byte[] body) {
        String place = "";
        try {
            JsonNode json = JSON.readTree(body);
            if (json.isObject()) {
                return JSON.writeValueAsString(json).replace("\u007f", "\\u007f");
            }
        } catch (IOException e) {
            // Only the place is told, as the parser may quote a secret.
            JsonLocation at = e instanceof JsonProcessingException syntax ? syntax.getLocation() : null;
            place = at == null ? "" : "; check line " + at.getLineNr() + ", column " + at.getColumnNr();
        }
        throw new BadInput(BadInput.Reason.MALFORMED, "the body must be one JSON object, with each key once" + place);
    }

    /** With no space after its colon, YAML takes a secret for part of a key, and a refusal names unknown keys. */
    static String withoutSecrets(String refusal) {
        return refusal.replaceFirst(
                "(secret|password|username|url)[:=]\\S.*", "$1: needs a colon and a space after it");
    }

    static String text(Setting setting, int longest) {
        String text = setting.text();
        if (text.length() > longest) {
            throw setting.error("is too long; give at most " + longest + " characters");
        }
        return text;
    }

    /** Absent, or empty as a form sends a field that was left out. */
    static boolean blank(Setting setting) {
        try {
            setting.text();
            return false;
        } catch (BadInput e) {
            return e.getMessage().endsWith("is missing");
        }
    }
}
