package dev.remnant.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.event.Event;
import dev.remnant.fleet.Fleet;
import dev.remnant.fleet.FleetFile;
import dev.remnant.input.EventBatch;
import dev.remnant.input.EventJson;
import dev.remnant.input.Messages;
import dev.remnant.input.ReadOptions;
import dev.remnant.text.BadInput;
import java.util.List;

/** Bytes as a record of line protocol, Telegraf's JSON or a CloudEvent. A shard must be able to pass its events on. */
public final class MetricFuzz {
    private static final Fleet FLEET = FleetFile.parse("""
            version: 1
            types: {t: {clock: h, mechanisms: {m: {model: sn-fatigue, curve: ec3-90}}}}
            telegraf:
              - {measurement: "*", component: "{a}", event: load_samples, fields: {values: v, usage: u, id: i}, rate: 1 Hz}
              - {measurement: m, component: b, channel: "{c}", event: load_cycles, fields: {range: r, count: n}}
            """, "fleet.yaml");

    private MetricFuzz() {}

    public static void fuzzerTestOneInput(byte[] input) {
        List<Event> events = List.of();
        try {
            events = Messages.read(input, 1_790_000_000_000L, FLEET);
        } catch (BadInput refused) {
            assertThat(refused.getMessage()).isNotBlank();
        }
        for (Event event : events) {
            byte[] json = EventJson.write(event);
            assertThat(EventJson.write(Messages.read(json, 0, FLEET).get(0))).isEqualTo(json);
        }
        EventBatch.read(input, null, ReadOptions.NONE.with(FLEET), null)
                .problems()
                .forEach(problem -> assertThat(problem.cause().getMessage()).isNotBlank());
    }
}
