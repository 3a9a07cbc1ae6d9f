package dev.remnant.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.engine.Part;
import dev.remnant.engine.PartCodec;
import dev.remnant.event.Event;
import dev.remnant.fleet.Fleet;
import dev.remnant.fleet.FleetFile;
import dev.remnant.input.EventBatch;
import dev.remnant.input.EventJson;
import dev.remnant.service.Samples;
import dev.remnant.status.Remaining;
import dev.remnant.status.Status;
import dev.remnant.status.StatusJson;
import dev.remnant.text.BadInput;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/** Events that could be read, applied to parts. It is apart from {@link EventFuzz} because forecasts are far slower. */
public final class EngineFuzz {
    private static final long NOW_MS = Instant.parse("2026-01-01T00:00:00Z").toEpochMilli();

    /** It has a component of every model. */
    private static final Fleet FLEET =
            FleetFile.parse(Samples.read(Path.of("src/test/resources/state-v1/fleet.yaml")), "fleet.yaml");

    private EngineFuzz() {}

    public static void fuzzerTestOneInput(byte[] input) {
        Map<String, Part> parts = new HashMap<>();
        for (EventBatch.Located located : EventBatch.read(input, null).events()) {
            apply(parts, EventJson.parse(EventJson.write(located.event()), NOW_MS));
        }
        parts.values().forEach(EngineFuzz::report);
    }

    private static void apply(Map<String, Part> parts, Event event) {
        Part part;
        try {
            part = parts.computeIfAbsent(event.component(), id -> new Part(FLEET.require(id)));
            part.apply(event, NOW_MS);
        } catch (BadInput refused) {
            return;
        }
        part.review(event.header().timeMs()).changes().forEach(StatusJson::bytes);
    }

    /** A part must have a sound status, and the same one after it was stored. */
    static void report(Part part) {
        Status status = part.status(NOW_MS);
        Remaining life = status.remaining();
        if (life.finite()) {
            assertThat(new double[] {0, life.p05(), life.p50(), life.p95(), Double.MAX_VALUE})
                    .isSorted();
            assertThat(life.nominal()).isBetween(0.0, Double.MAX_VALUE);
        }
        Part restored =
                PartCodec.decode(PartCodec.encode(part), part.component()).part();
        assertThat(new String(StatusJson.bytes(restored.status(NOW_MS)), UTF_8))
                .isEqualTo(new String(StatusJson.bytes(status), UTF_8));
    }
}
