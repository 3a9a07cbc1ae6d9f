package dev.remnant.input;

import com.fasterxml.jackson.databind.JsonNode;
import dev.remnant.fleet.MetricRule;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One of Telegraf's metrics.
 *
 * @param fields each a Double, Boolean or String
 * @param time since the epoch, in a unit that its size tells
 */
record Metric(
        String name,
        Map<String, String> tags,
        Map<String, Object> fields,
        @Nullable BigDecimal time) {

    static Metric of(JsonNode json) {
        if (!json.path("name").isTextual() || !json.path("fields").isObject()) {
            throw new BadInput(
                    BadInput.Reason.MALFORMED, "is not a metric as Telegraf writes it, with name and fields");
        }
        Map<String, String> tags = new HashMap<>();
        json.path("tags")
                .properties()
                .forEach(tag -> tags.put(tag.getKey(), tag.getValue().asText()));
        Map<String, Object> fields = new HashMap<>();
        for (Map.Entry<String, JsonNode> field : json.path("fields").properties()) {
            JsonNode value = field.getValue();
            if (!value.isNull()) {
                fields.put(field.getKey(), value.isNumber() ? (Object) value.doubleValue() : value.asText());
            }
        }
        JsonNode stamp = json.path("timestamp");
        BigDecimal time = null;
        if (stamp.isTextual()) {
            time = BigDecimal.valueOf(Times.parse(stamp.asText()));
        } else if (stamp.isNumber() && Double.isFinite(stamp.doubleValue())) {
            time = stamp.decimalValue();
        } else if (!stamp.isMissingNode() && !stamp.isNull()) {
            throw new BadInput("timestamp: is no time; give seconds since 1970");
        }
        return new Metric(json.path("name").asText(), tags, fields, time);
    }

    /** The events that the fleet's rules make of it, if any. */
    List<Draft> drafts(List<MetricRule> rules) {
        List<Draft> drafts = new ArrayList<>(1);
        for (MetricRule rule : rules) {
            if (!rule.takes(name, tags, fields.keySet())) {
                continue;
            }
            Draft draft = new Draft();
            rule.constants().forEach((key, value) -> draft.put(field(key), Text.trim(MetricRule.fill(value, tags))));
            rule.fields().forEach((key, source) -> {
                Object value = fields.get(source);
                if (value != null) {
                    draft.put(field(key), key.equals("id") ? value.toString() : value);
                } else if (key.equals("count") || key.equals("mean")) {
                    // Their defaults would pass for measurements.
                    throw field(key).bad("the metric has no field " + Words.quote(source) + "; send it with the range");
                }
            });
            if (time != null) {
                draft.put(Field.TIME, time);
            }
            drafts.add(draft);
        }
        return drafts;
    }

    private static Field field(String key) {
        return Objects.requireNonNull(Field.named(key));
    }
}
