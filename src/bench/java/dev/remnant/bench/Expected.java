package dev.remnant.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.engine.Lookout;
import dev.remnant.engine.Outcome;
import dev.remnant.engine.Part;
import dev.remnant.event.Event;
import dev.remnant.event.Header;
import dev.remnant.fleet.Fleet;
import dev.remnant.input.EventJson;
import dev.remnant.status.AlertChange;
import dev.remnant.status.StatusJson;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the engine makes of some events with no broker between: each component's status and alert changes, as JSON. */
record Expected(Map<String, String> statuses, Map<String, List<String>> alerts) {
    /** One part in so many is reviewed in full after each event; all of them would take minutes. */
    private static final int PLAIN_SHARE = 50;

    private record Replayed(Part part, Lookout lookout, boolean plain) {}

    static Expected of(Fleet fleet, List<Keyed> events) {
        long nowMs = System.currentTimeMillis();
        Map<String, Replayed> parts = new HashMap<>();
        Expected expected = new Expected(new HashMap<>(), new HashMap<>());
        for (Keyed keyed : events) {
            Event event = EventJson.parse(keyed.json(), nowMs);
            Replayed each = parts.computeIfAbsent(event.component(), id -> {
                Part part = new Part(fleet.require(id));
                return new Replayed(part, new Lookout(part), parts.size() % PLAIN_SHARE == 0);
            });
            assertThat(each.part.apply(event, nowMs)).isSameAs(Outcome.APPLIED);
            List<AlertChange> changes =
                    each.plain ? each.part.review(event.header().timeMs()).changes() : each.lookout.after(event);
            for (AlertChange change : changes) {
                expected.alerts
                        .computeIfAbsent(event.component(), first -> new ArrayList<>())
                        .add(new String(StatusJson.bytes(change), UTF_8));
            }
        }
        parts.forEach((id, each) ->
                expected.statuses.put(id, new String(StatusJson.bytes(each.part.status(Header.NO_TIME)), UTF_8)));
        return expected;
    }
}
