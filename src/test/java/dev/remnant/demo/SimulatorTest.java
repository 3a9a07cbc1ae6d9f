package dev.remnant.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.remnant.engine.Part;
import dev.remnant.event.Event;
import dev.remnant.event.Header;
import dev.remnant.fleet.Fleet;
import dev.remnant.fleet.NamedMechanism;
import dev.remnant.input.EventJson;
import dev.remnant.status.AlertChange;
import dev.remnant.status.Status;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulatorTest {
    private static final long START_MS = 1_790_000_000_000L;

    private final Fleet fleet = ExampleFleet.load();
    private final Map<String, Part> parts = new TreeMap<>();
    private final List<AlertChange> changes = new ArrayList<>();
    private final Set<String> replaced = new HashSet<>();

    /** Applies each event as the service does, so any that it would refuse fails the test. */
    private void run(long seed, long fromMs, int ticks) {
        Simulator simulator = new Simulator(fleet, seed);
        for (int tick = 0; tick < ticks; tick++) {
            long nowMs = fromMs + tick * Simulator.TICK.toMillis();
            for (Event event : simulator.tick(nowMs)) {
                Part part = parts.computeIfAbsent(event.component(), id -> new Part(fleet.require(id)));
                part.apply(EventJson.parse(EventJson.write(event), Header.NO_TIME), nowMs);
                changes.addAll(part.review(nowMs).changes());
                if (tick > 0 && event instanceof Event.Replaced) {
                    replaced.add(part.component().type().name());
                }
            }
        }
    }

    private List<String> events(long seed) {
        return new Simulator(fleet, seed)
                .tick(START_MS).stream()
                        .map(event -> new String(EventJson.write(event), StandardCharsets.UTF_8))
                        .toList();
    }

    @Test
    void theExampleHasEveryModelAndNoWarning() {
        assertThat(fleet.warnings()).isEmpty();
        assertThat(fleet.components().stream()
                        .flatMap(component -> component.type().mechanisms().values().stream())
                        .map(NamedMechanism::model))
                .contains(
                        "sn-fatigue",
                        "crack-growth",
                        "wear",
                        "cantilever-wear",
                        "tribo-fatigue",
                        "fastener-joint",
                        "seal-ring");
    }

    @Test
    void theSeedDecidesTheEvents() {
        assertThat(events(1)).isEqualTo(events(1)).isNotEqualTo(events(2));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void lifeRunsLowWithinTheFirstHalfMinute(long seed) {
        run(seed, START_MS, 30);
        assertThat(changes).anyMatch(change -> change.firing() && change.name().equals(AlertChange.REMAINING_LIFE));
        assertThat(parts.values())
                .hasSameSizeAs(fleet.components())
                .allMatch(part -> part.status(Header.NO_TIME).remaining().finite());
    }

    @Test
    void everyTypeAlertsAndIsReplacedAsItRunsOn() {
        run(1, START_MS, 800);
        assertThat(changes.stream()
                        .filter(change -> !change.firing() && change.name().equals(AlertChange.REMAINING_LIFE))
                        .map(AlertChange::type))
                .containsAll(fleet.types().keySet());
        assertThat(replaced).containsAll(fleet.types().keySet());
    }

    @Test
    void aSecondRunOnTheSameStateStartsAfresh() {
        run(1, START_MS, 100);
        List<Status> first =
                parts.values().stream().map(part -> part.status(Header.NO_TIME)).toList();
        run(1, START_MS + 3_600_000, 100);
        for (Status before : first) {
            Status after = parts.get(before.component()).status(Header.NO_TIME);
            assertThat(after.usage()).as(before.component()).isCloseTo(before.usage(), withinPercentage(0.1));
            assertThat(after.remaining().nominal())
                    .as(before.component())
                    .isCloseTo(before.remaining().nominal(), withinPercentage(0.1));
        }
    }
}
