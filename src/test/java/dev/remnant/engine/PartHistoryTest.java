package dev.remnant.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.remnant.demo.ExampleFleet;
import dev.remnant.demo.Simulator;
import dev.remnant.event.Event;
import dev.remnant.event.Header;
import dev.remnant.fleet.Component;
import dev.remnant.fleet.Fleet;
import dev.remnant.fleet.FleetFile;
import dev.remnant.input.EventBatch;
import dev.remnant.input.EventJson;
import dev.remnant.status.PartHistory;
import dev.remnant.status.PartHistory.Point;
import dev.remnant.status.Remaining;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PartHistoryTest {
    private static final Fleet FLEET = FleetFile.parse("""
            version: 1
            types:
              pad:
                clock: km
                mechanisms:
                  lining: {model: wear, limit: 12 mm, rate: 0.002 mm/km, initial_thickness: 20 mm}
              beam:
                clock: h
                mechanisms:
                  weld: {model: sn-fatigue, curve: {range: 100 MPa, cycles: 1000000, slope: 3}}
              knife:
                clock: h
                mechanisms:
                  crack:
                    model: crack-growth
                    geometry: edge-bending
                    width: 110 mm
                    initial_length: 1 mm
                    law: {name: paris, c: 9.5e-12, m: 3, length_unit: m}
                    load: {duty: {range: 72 MPa, frequency: 2 Hz}}
            components:
              - {id: pad, type: pad, installed_usage: 1000}
              - {id: beam, type: beam}
              - {id: knife, type: knife}
            """, "fleet.yaml");
    private static final long NOW_MS = Instant.parse("2026-06-01T00:00:00Z").toEpochMilli();

    private Part part;
    private long timeMs = NOW_MS - 1_000_000;

    private void send(String component, String kind, String fields) {
        Component listed = FLEET.require(component);
        part = part == null ? new Part(listed) : part;
        String json = "{'component': '%s', 'event': '%s', %s}"
                .formatted(component, kind, fields)
                .replace('\'', '"');
        part.apply(EventJson.parse(json.getBytes(StandardCharsets.UTF_8), timeMs += 1000), NOW_MS);
        part = PartCodec.decode(PartCodec.encode(part), listed).part();
    }

    private PartHistory.Course course() {
        return part.history(NOW_MS).mechanisms().values().iterator().next();
    }

    private static double sizeAt(List<Point> path, double usage) {
        int next = IntStream.range(1, path.size())
                .filter(i -> path.get(i).usage() >= usage)
                .findFirst()
                .orElseThrow();
        Point from = path.get(next - 1);
        Point to = path.get(next);
        return from.size() + (to.size() - from.size()) * (usage - from.usage()) / (to.usage() - from.usage());
    }

    @Test
    void wearRunsThroughItsReadingsInThePartsOwnUsage() {
        send("pad", "wear_reading", "'usage': 2000, 'depth': 3");
        send("pad", "wear_reading", "'usage': 3000, 'thickness': 15, 'id': 'gauge-7'");
        send("pad", "meter", "'usage': 3500");

        PartHistory.Damage damage = course().damage();
        assertThat(damage.readings())
                .containsExactly(
                        new PartHistory.Reading("auto-1", 1000, 3), new PartHistory.Reading("gauge-7", 2000, 5));
        assertThat(sizeAt(damage.path(), 500)).isCloseTo(1.5, within(1e-9));
        assertThat(sizeAt(damage.path(), 1500)).isCloseTo(4, within(1e-9));
        assertThat(sizeAt(damage.path(), 2500)).isCloseTo(6, within(1e-9));
        double life = part.status(NOW_MS).remaining().p50();
        assertThat(sizeAt(damage.forecast().get("p50"), 2000 + (500 + life) / 2))
                .isCloseTo(8.5, within(1e-6));
        assertThat(part.history(NOW_MS).meter()).isEqualTo(3500);
        assertThat(part.history(NOW_MS).entries())
                .extracting(PartHistory.Entry::id)
                .containsExactly("auto-3", "gauge-7", "auto-1");

        send("pad", "retract", "'target': 'auto-1'");
        assertThat(sizeAt(course().damage().path(), 1000)).isCloseTo(2.5, within(1e-9));
    }

    @Test
    void aCracksPathIsWhatItsStatusWasAtEachUsage() {
        send("knife", "meter", "'usage': 60");
        double lengthMm =
                (Double) part.status(NOW_MS).mechanisms().get("crack").values().get("length_mm");
        send("knife", "meter", "'usage': 120");

        assertThat(lengthMm).isGreaterThan(1.2);
        assertThat(sizeAt(course().damage().path(), 60)).isCloseTo(lengthMm, withinPercentage(1e-4));
        assertThat(course().loads().source()).isEqualTo(PartHistory.Loads.Source.ASSUMED);
        assertThat(course().loads().classes()).last().isEqualTo(new PartHistory.LoadClass(70, 75, 120 * 7200, 1));
    }

    @Test
    void fatigueFollowsTheLoadsAndTheSpectrumSaysWhichDidIt() {
        send("beam", "load_cycles", "'usage': 10, 'range': 100, 'count': 100000");
        send("beam", "load_cycles", "'usage': 20, 'range': 200, 'count': 50000");

        assertThat(sizeAt(course().damage().path(), 10)).isCloseTo(0.1, within(1e-9));
        assertThat(sizeAt(course().damage().path(), 15)).isCloseTo(0.3, within(1e-9));
        List<PartHistory.LoadClass> classes = course().loads().classes().stream()
                .filter(each -> each.cycles() > 0)
                .toList();
        assertThat(classes).extracting(PartHistory.LoadClass::to).containsExactly(100.0, 200.0);
        assertThat(classes).extracting(PartHistory.LoadClass::cycles).containsExactly(100_000.0, 50_000.0);
        assertThat(classes.get(1).damageShare()).isCloseTo(0.8, within(1e-9));
        assertThat(course().loads().source()).isEqualTo(PartHistory.Loads.Source.MEASURED);
    }

    @Test
    void aLateReplacementEndsTheOldLifeWhereItHappened() {
        send("beam", "load_cycles", "'usage': 10, 'range': 100, 'count': 100000");
        send("beam", "load_cycles", "'usage': 20, 'range': 200, 'count': 50000");
        send("beam", "replaced", "'usage': 10");

        PartHistory.Life life = part.history(NOW_MS).lives().get(0);
        assertThat(life.usage()).isEqualTo(10);
        assertThat(life.lifeUsed()).isCloseTo(0.1, within(1e-9));
        assertThat(course().loads().source()).isEqualTo(PartHistory.Loads.Source.SHARED);
        assertThat(course().loads().classes().stream()
                        .mapToDouble(PartHistory.LoadClass::cycles)
                        .sum())
                .isCloseTo(50_000, within(1e-6));
    }

    @Test
    void aLifeWhoseStartWasRetractedClaimsNoWear() {
        send("pad", "replaced", "'usage': 4000, 'id': 'first'");
        send("pad", "replaced", "'usage': 5500, 'id': 'second'");
        assertThat(part.history(NOW_MS).lives())
                .extracting(PartHistory.Life::lifeUsed)
                .containsExactly(0.25, 0.5);

        send("pad", "retract", "'target': 'first'");
        assertThat(part.history(NOW_MS).lives()).singleElement().satisfies(life -> {
            assertThat(life.usage()).isEqualTo(4500);
            assertThat(life.lifeUsed()).isNull();
        });
    }

    @Test
    void onlyTheLatestLivesAreKept() {
        for (int i = 1; i <= 100; i++) {
            send("pad", "replaced", "'usage': " + (1000 + 3000 * i));
        }
        List<PartHistory.Life> lives = part.history(NOW_MS).lives();
        assertThat(lives).hasSize(20).extracting(PartHistory.Life::lifeUsed).containsOnly(0.5);
        assertThat(lives.subList(0, 19)).extracting(PartHistory.Life::usage).containsOnly(3000.0);
        assertThat(lives.get(19).usage()).isNull();
        assertThat(lives).filteredOn(PartHistory.Life::retractable).hasSize(Journal.UNDOABLE_REPLACEMENTS);
    }

    @Test
    void everyModelsFanEndsAtTheLimitWhereItsStatusSays() {
        Fleet fleet = ExampleFleet.load();
        Simulator simulator = new Simulator(fleet, 1);
        Map<String, Part> parts = new TreeMap<>();
        Set<String> drawn = new HashSet<>();
        for (int tick = 0; tick <= 120; tick++) {
            long nowMs = NOW_MS + 1000L * tick;
            for (Event event : simulator.tick(nowMs)) {
                parts.computeIfAbsent(event.header().component(), id -> new Part(fleet.require(id)))
                        .apply(event, nowMs);
            }
            if (tick % 40 == 0) {
                parts.values()
                        .forEach(each -> each.status(nowMs).mechanisms().forEach((name, status) -> {
                            PartHistory history = each.history(nowMs);
                            PartHistory.Damage damage =
                                    history.mechanisms().get(name).damage();
                            if (damage != null && !damage.forecast().isEmpty()) {
                                check(damage, history.usage(), status.remaining());
                                drawn.add(each.component().type().name());
                            }
                        }));
            }
        }
        assertThat(drawn).isEqualTo(fleet.types().keySet());
    }

    /** The worked cases hold the corners: no usage, no load, a life that is over, a crack under its threshold. */
    @ParameterizedTest
    @ValueSource(strings = {"coupled", "crack", "fatigue", "joint", "seal", "tribo", "wear"})
    void theCurvesOfEveryWorkedCaseCanBeDrawn(String name) throws IOException {
        Path folder = Path.of("src/test/resources/cases", name);
        Fleet fleet = FleetFile.parse(Files.readString(folder.resolve("fleet.yaml")), name);
        Map<String, Part> parts = new TreeMap<>();
        fleet.components().forEach(component -> parts.put(component.id(), new Part(component)));
        for (EventBatch.Located row : EventBatch.read(Files.readAllBytes(folder.resolve("events.jsonl")), null)
                .events()) {
            parts.computeIfAbsent(row.event().header().component(), id -> new Part(fleet.require(id)))
                    .apply(row.event(), Long.MAX_VALUE / 2);
        }
        assertThat(parts.values()).isNotEmpty().allSatisfy(each -> {
            PartHistory history = each.history(Header.NO_TIME);
            each.status(Header.NO_TIME).mechanisms().forEach((mechanism, status) -> {
                PartHistory.Damage damage = history.mechanisms().get(mechanism).damage();
                if (damage != null) {
                    check(damage, history.usage(), status.remaining());
                }
            });
        });
    }

    private static void check(PartHistory.Damage damage, double usage, Remaining remaining) {
        assertThat(damage.path())
                .isSortedAccordingTo(Comparator.comparing(Point::usage))
                .allMatch(point -> Double.isFinite(point.size()));
        if (damage.forecast().isEmpty()) {
            return;
        }
        Map.of("p05", remaining.p05(), "p50", remaining.p50(), "p95", remaining.p95())
                .forEach((bound, life) -> assertThat(damage.forecast().get(bound))
                        .isSortedAccordingTo(Comparator.comparing(Point::usage))
                        .isSortedAccordingTo(Comparator.comparing(Point::size))
                        .hasSizeGreaterThan(life > 0 ? 12 : 1)
                        .endsWith(new Point(usage + life, damage.limit())));
    }
}
