package dev.remnant.status;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The public JSON of statuses and alert changes, in UTF-8. */
public final class StatusJson {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    private interface Body {
        void write(JsonGenerator json) throws IOException;
    }

    private StatusJson() {}

    public static byte[] bytes(Status status) {
        return render(json -> write(json, status));
    }

    public static byte[] bytes(AlertChange change) {
        return render(json -> write(json, change));
    }

    private static byte[] render(Body body) {
        ByteArrayOutputStream out = new ByteArrayOutputStream(0);
        try (JsonGenerator json = FACTORY.createGenerator(out)) {
            body.write(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    public static void write(JsonGenerator json, Status status) throws IOException {
        json.writeStartObject();
        json.writeStringField("component", status.component());
        json.writeStringField("type", status.type());
        field(json, "labels", status.labels());
        field(json, "usage", status.usage());
        json.writeStringField("usage_unit", status.usageUnit());
        json.writeStringField("state", status.state().key());
        field(json, "governing", status.governing());
        time(json, "due", status.dueMs());
        remaining(json, status.remaining());
        conditions(json, status.conditions());
        json.writeObjectFieldStart("mechanisms");
        for (Map.Entry<String, MechanismStatus> entry : status.mechanisms().entrySet()) {
            MechanismStatus mechanism = entry.getValue();
            json.writeObjectFieldStart(entry.getKey());
            json.writeStringField("model", mechanism.model());
            field(json, "life_used", mechanism.lifeUsed());
            remaining(json, mechanism.remaining());
            conditions(json, mechanism.conditions());
            field(json, "values", mechanism.values());
            json.writeStringField("explanation", mechanism.explanation().get());
            json.writeEndObject();
        }
        json.writeEndObject();
        json.writeEndObject();
    }

    private static void write(JsonGenerator json, AlertChange change) throws IOException {
        json.writeStartObject();
        json.writeStringField("id", change.id());
        json.writeStringField("alert", change.alert());
        json.writeStringField("component", change.component());
        json.writeStringField("type", change.type());
        json.writeStringField("name", change.name());
        json.writeStringField("status", change.firing() ? "firing" : "resolved");
        json.writeStringField("severity", change.severity().key());
        field(json, "mechanism", change.mechanism());
        time(json, "time", change.timeMs());
        field(json, "threshold", (Object) change.threshold());
        remaining(json, change.remaining());
        json.writeStringField("usage_unit", change.usageUnit());
        time(json, "due", change.dueMs());
        field(json, "labels", change.labels());
        json.writeStringField("summary", change.summary());
        json.writeEndObject();
    }

    private static void remaining(JsonGenerator json, Remaining remaining) throws IOException {
        json.writeObjectFieldStart("remaining");
        json.writeStringField("kind", remaining.kind().key());
        field(json, "nominal", remaining.nominal());
        field(json, "p05", remaining.p05());
        field(json, "p50", remaining.p50());
        field(json, "p95", remaining.p95());
        json.writeEndObject();
    }

    private static void conditions(JsonGenerator json, List<Condition> conditions) throws IOException {
        json.writeArrayFieldStart("conditions");
        for (Condition condition : conditions) {
            json.writeString(condition.key());
        }
        json.writeEndArray();
    }

    static void time(JsonGenerator json, String name, @Nullable Long ms) throws IOException {
        field(json, name, ms == null ? null : Instant.ofEpochMilli(ms).toString());
    }

    private static void field(JsonGenerator json, String name, double value) throws IOException {
        json.writeFieldName(name);
        number(json, value);
    }

    static void field(JsonGenerator json, String name, @Nullable Object value) throws IOException {
        json.writeFieldName(name);
        value(json, value);
    }

    private static void value(JsonGenerator json, @Nullable Object value) throws IOException {
        if (value instanceof Number number) {
            number(json, number.doubleValue());
        } else if (value instanceof String text) {
            json.writeString(text);
        } else if (value instanceof List<?> list) {
            json.writeStartArray();
            for (Object item : list) {
                value(json, item);
            }
            json.writeEndArray();
        } else if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                field(json, String.valueOf(entry.getKey()), entry.getValue());
            }
            json.writeEndObject();
        } else if (value == null) {
            json.writeNull();
        } else {
            json.writeString(value.toString());
        }
    }

    private static void number(JsonGenerator json, double value) throws IOException {
        if (!Double.isFinite(value)) {
            json.writeNull();
        } else if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            json.writeNumber((long) value);
        } else {
            json.writeNumber(value);
        }
    }
}
