package dev.remnant.status;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.remnant.event.EventKind;
import dev.remnant.event.Measure;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The public JSON of a history. */
public final class HistoryJson {
    private final JsonGenerator json;

    private HistoryJson(JsonGenerator json) {
        this.json = json;
    }

    /** Writes the members of the object that is open. */
    public static void fields(JsonGenerator json, PartHistory history) throws IOException {
        new HistoryJson(json).history(history);
    }

    private interface Members<T> {
        void write(T item) throws IOException;
    }

    private void history(PartHistory history) throws IOException {
        json.writeStringField("component", history.component());
        number("usage", history.usage());
        json.writeStringField("usage_unit", history.usageUnit());
        number("meter", history.meter());
        object("thresholds", history.thresholds(), thresholds -> {
            number("warning", thresholds.warning());
            number("critical", thresholds.critical());
            json.writeStringField("basis", thresholds.basis());
        });
        json.writeObjectFieldStart("mechanisms");
        for (Map.Entry<String, PartHistory.Course> each : history.mechanisms().entrySet()) {
            object(each.getKey(), each.getValue(), course -> {
                list("takes", course.takes(), this::measure);
                object("damage", course.damage(), this::damage);
                object("loads", course.loads(), this::loads);
            });
        }
        json.writeEndObject();
        list("items", history.entries(), this::entry);
        json.writeNullField("next");
        list("lives", history.lives(), this::life);
    }

    private void measure(Measure measure) throws IOException {
        json.writeStringField("event", measure.kind().key());
        json.writeStringField("field", measure.field());
        json.writeStringField("unit", measure.unit());
        if (measure.kind() == EventKind.SEAL_TIGHTENING) {
            json.writeBooleanField("reassembled", measure == Measure.ASSEMBLY_FORCE);
        }
    }

    private void damage(PartHistory.Damage damage) throws IOException {
        json.writeStringField("name", damage.name());
        json.writeStringField("unit", damage.unit());
        number("limit", damage.limit());
        list("path", damage.path(), this::point);
        list("readings", damage.readings(), reading -> {
            json.writeStringField("id", reading.id());
            number("usage", reading.usage());
            number("size", reading.size());
        });
        object("forecast", damage.forecast().isEmpty() ? null : damage.forecast(), forecast -> {
            for (Map.Entry<String, List<PartHistory.Point>> bound : forecast.entrySet()) {
                list(bound.getKey(), bound.getValue(), this::point);
            }
        });
    }

    private void point(PartHistory.Point point) throws IOException {
        number("usage", point.usage());
        number("size", point.size());
    }

    private void loads(PartHistory.Loads loads) throws IOException {
        json.writeStringField("unit", loads.unit());
        json.writeStringField("source", loads.source().name().toLowerCase(Locale.ROOT));
        list("classes", loads.classes(), each -> {
            number("from", each.from());
            number("to", each.to());
            number("cycles", each.cycles());
            number("damage_share", each.damageShare());
        });
    }

    private void entry(PartHistory.Entry entry) throws IOException {
        json.writeStringField("id", entry.id());
        time("time", entry.timeMs());
        number("part_usage", entry.usage());
        Measure measure = entry.measure();
        if (measure == null) {
            json.writeStringField("event", EventKind.METER.key());
            json.writeBooleanField("reset", entry.reset());
        } else {
            measure(measure);
            json.writeStringField("mechanism", entry.mechanism());
        }
        number("value", entry.value());
    }

    private void life(PartHistory.Life life) throws IOException {
        json.writeStringField("id", life.id());
        time("installed", life.installedMs());
        time("replaced", life.replacedMs());
        number("usage", life.usage());
        json.writeStringField("mechanism", life.mechanism());
        number("life_used", life.lifeUsed());
        json.writeBooleanField("retractable", life.retractable());
    }

    private <T> void object(String name, @Nullable T item, Members<T> members) throws IOException {
        if (item == null) {
            json.writeNullField(name);
        } else {
            json.writeObjectFieldStart(name);
            members.write(item);
            json.writeEndObject();
        }
    }

    private <T> void list(String name, List<T> items, Members<T> members) throws IOException {
        json.writeArrayFieldStart(name);
        for (T item : items) {
            json.writeStartObject();
            members.write(item);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void number(String name, @Nullable Double value) throws IOException {
        StatusJson.field(json, name, value);
    }

    private void time(String name, @Nullable Long ms) throws IOException {
        StatusJson.time(json, name, ms);
    }
}
