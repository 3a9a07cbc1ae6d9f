package dev.remnant.input;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.remnant.event.Event;
import dev.remnant.event.Header;
import dev.remnant.event.Measure;
import java.io.IOException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Writes an event's JSON, leaving out what a reader would assume. */
record EventWriter(JsonGenerator json) {
    void write(Event event) throws IOException {
        Header header = event.header();
        json.writeStartObject();
        text(Field.COMPONENT, header.component());
        text(Field.EVENT, event.kind().key());
        text(Field.TIME, header.timed() ? Instant.ofEpochMilli(header.timeMs()).toString() : null);
        number(Field.USAGE, header.usage());
        text(Field.USAGE_UNIT, header.usageUnit());
        text(Field.UNIT, header.unit());
        text(Field.ID, header.id());
        text(Field.MECHANISM, header.mechanism());
        text(Field.FILE_PLACE, header.place() == null ? null : header.place().text());
        if (event instanceof Event.Load load) {
            load(load);
        } else if (event instanceof Event.Reading reading) {
            json.writeFieldName(reading.measure().field());
            number(reading.value());
            if (reading.measure() == Measure.RETORQUE_FORCE) {
                json.writeBooleanField(Field.REASSEMBLED.key(), false);
            }
        } else if (event instanceof Event.Meter meter && meter.reset()) {
            json.writeBooleanField(Field.RESET.key(), true);
        } else if (event instanceof Event.Retract retract) {
            text(Field.TARGET, retract.target());
        }
        json.writeEndObject();
    }

    private void load(Event.Load load) throws IOException {
        text(Field.CHANNEL, load.channel().equals(Event.DEFAULT_CHANNEL) ? null : load.channel());
        number(Field.CONTACT, load.contact());
        number(Field.SPAN, load.span());
        if (load instanceof Event.LoadCycles cycles) {
            number(Field.RANGE, cycles.range());
            number(Field.MEAN, cycles.mean());
            number(Field.COUNT, cycles.count());
        } else if (load instanceof Event.LoadSamples samples) {
            number(Field.RATE, samples.rateHz());
            json.writeArrayFieldStart(Field.VALUES.key());
            for (double value : samples.values()) {
                number(value);
            }
            json.writeEndArray();
        }
    }

    private void text(Field field, @Nullable String value) throws IOException {
        if (value != null) {
            json.writeStringField(field.key(), value);
        }
    }

    private void number(Field field, @Nullable Double value) throws IOException {
        if (value != null) {
            json.writeFieldName(field.key());
            number(value);
        }
    }

    private void number(double value) throws IOException {
        if (Double.isNaN(value)) {
            json.writeNull();
        } else if (Double.compare(value, (double) (long) value) == 0) {
            json.writeNumber((long) value);
        } else {
            json.writeNumber(value);
        }
    }
}
