package dev.remnant.testing;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.remnant.engine.Outcome;
import dev.remnant.engine.Part;
import dev.remnant.engine.PartCodec;
import dev.remnant.engine.Restored;
import dev.remnant.event.Event;
import dev.remnant.event.Header;
import dev.remnant.fleet.Component;
import dev.remnant.fleet.FleetFile;
import dev.remnant.input.EventBatch;
import dev.remnant.status.AlertChange;
import dev.remnant.status.MechanismStatus;
import dev.remnant.status.Status;
import dev.remnant.status.StatusJson;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * One part on the engine, driven as the service drives it: each event is applied, and then the alerts are reviewed.
 *
 * <p>An event is written as its kind and its fields, as in {@code "meter usage: 10, id: 'm1'"}. The field {@code at}
 * gives its time in hours after {@link #START_MS}; without it, an event comes a second after the latest.
 */
public final class Bench {
    public static final long START_MS = Instant.parse("2026-01-01T00:00:00Z").toEpochMilli();
    private static final long NOW_MS = Instant.parse("2100-01-01T00:00:00Z").toEpochMilli();
    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES, JsonReadFeature.ALLOW_SINGLE_QUOTES)
            .build();

    private final List<AlertChange> changes = new ArrayList<>();
    private Part part;
    private long latestMs = START_MS;

    public Bench(Component component) {
        part = new Part(component);
    }

    /** A part on an hour meter, with one mechanism named {@code m}. */
    public static Bench of(String mechanism) {
        return ofType("clock: h, mechanisms: {m: {" + mechanism + "}}");
    }

    /** A part of the type with these keys. */
    public static Bench ofType(String type) {
        return new Bench(component(type, ""));
    }

    /** The component {@code p}, with the further keys in {@code entry}. */
    public static Component component(String type, String entry) {
        String yaml = "{version: 1, types: {t: {" + type + "}}, components: [{id: p, type: t, " + entry + "}]}";
        return FleetFile.parse(yaml, "fleet.yaml").require("p");
    }

    public static long timeMs(double hours) {
        return START_MS + Math.round(hours * 3_600_000);
    }

    public Event event(String line) {
        String[] words = line.split(" ", 2);
        try {
            ObjectNode json = (ObjectNode) JSON.readTree("{" + (words.length > 1 ? words[1] : "") + "}");
            long timeMs = json.has("at") ? timeMs(json.remove("at").asDouble()) : latestMs + 1000;
            json.put("event", words[0]).put("component", part.component().id());
            json.put("time", Instant.ofEpochMilli(timeMs).toString());
            EventBatch batch = EventBatch.read(JSON.writeValueAsBytes(json), null);
            if (!batch.problems().isEmpty()) {
                throw batch.problems().get(0).cause();
            }
            return batch.events().get(0).event();
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Applies an event without a review. */
    public Outcome apply(Event event) {
        Outcome outcome = part.apply(event, NOW_MS);
        latestMs = Math.max(latestMs, event.header().timeMs());
        return outcome;
    }

    public Bench feed(String... lines) {
        return feed(List.of(lines));
    }

    /** Applies events without reviews. */
    public Bench feed(List<String> lines) {
        lines.forEach(line -> apply(event(line)));
        return this;
    }

    public Bench send(String... lines) {
        return send(List.of(lines));
    }

    public Bench send(List<String> lines) {
        for (String line : lines) {
            Event event = event(line);
            if (apply(event) == Outcome.APPLIED) {
                changes.addAll(part.review(event.header().timeMs()).changes());
            }
        }
        return this;
    }

    /** Reviews the alerts at that many hours after the start, with no event. */
    public Bench tick(double hours) {
        changes.addAll(part.review(timeMs(hours)).changes());
        return this;
    }

    /** Stores the part, opens it as that component, and returns the notes on what changed. */
    public List<String> reopen(Component component) {
        Restored restored = PartCodec.decode(stored(), component);
        part = restored.part();
        return restored.notes();
    }

    public byte[] stored() {
        return PartCodec.encode(part);
    }

    public Part part() {
        return part;
    }

    public Status status() {
        return part.status(Header.NO_TIME);
    }

    public String json() {
        return new String(StatusJson.bytes(status()), StandardCharsets.UTF_8);
    }

    /** The nominal remaining life: infinite if unlimited, NaN if unknown. */
    public double life() {
        return status().remaining().nominal();
    }

    /** The mechanism named {@code m}. */
    public MechanismStatus mechanism() {
        return status().mechanisms().get("m");
    }

    public double value(String name) {
        return ((Number) mechanism().values().get(name)).doubleValue();
    }

    public List<AlertChange> changes() {
        return changes;
    }

    /** The alert changes since the last call, each as its name and its severity or "resolved". */
    public List<String> alerts() {
        List<String> told = changes.stream()
                .map(change -> change.name() + " "
                        + (change.firing() ? change.severity().key() : "resolved"))
                .toList();
        changes.clear();
        return told;
    }
}
