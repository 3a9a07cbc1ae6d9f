package dev.remnant.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.status.Status;
import dev.remnant.testing.Bench;
import dev.remnant.testing.Nominal;
import dev.remnant.testing.Specimen;
import dev.remnant.text.BadInput;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** What holds for any history of events. Each try runs a random life on each {@link Specimen}. */
class EnginePropertiesTest {
    private static final double ROUNDING = 1e-6;

    /** A life with replacements, inspections, changes of the meter, retractions and late events in it. */
    private static List<String> eventful(Specimen specimen, Random random) {
        List<String> events = new ArrayList<>();
        for (String event : specimen.life(random, 24)) {
            String id = ", id: 'e" + events.size() + "'";
            events.add(event + id);
            switch (random.nextInt(12)) {
                case 0 -> events.add("replaced id: 'e" + events.size() + "'");
                case 1 -> events.add("cleared");
                case 2 ->
                    events.add("meter reset: true, usage: " + random.nextInt(50) + ", id: 'e" + events.size() + "'");
                case 3, 4 -> events.add("retract target: 'e" + random.nextInt(events.size()) + "'");
                case 5 -> Collections.swap(events, events.size() - 1, random.nextInt(events.size()));
                case 6 -> events.add("wear_reading depth: 1, unit: 'kN', usage: 900");
                default -> {}
            }
        }
        return events;
    }

    private static boolean accepts(Bench part, String event) {
        try {
            part.send(event);
            return true;
        } catch (BadInput refusal) {
            return false;
        }
    }

    @Property(seed = "10", tries = 4)
    void storingAPartAtAnyPointChangesNothingAndARefusalLeavesItsBytes(@ForAll long seed) {
        Random random = new Random(seed);
        for (Specimen specimen : Specimen.values()) {
            Bench kept = specimen.bench();
            Bench stored = specimen.bench();
            for (String event : eventful(specimen, random)) {
                byte[] before = kept.stored();
                boolean accepted = accepts(kept, event);
                assertThat(accepts(stored, event)).isEqualTo(accepted);
                assertThat(stored.reopen(kept.part().component())).isEmpty();
                assertThat(stored.stored()).as(event).isEqualTo(kept.stored());
                if (!accepted) {
                    assertThat(kept.stored()).as(event).isEqualTo(before);
                }
            }
            assertThat(stored.json()).isEqualTo(kept.json());
            assertThat(stored.changes()).isEqualTo(kept.changes());
        }
    }

    @Property(seed = "11", tries = 10)
    void readingsCountTheSameInAnyOrderOfArrival(@ForAll long seed) {
        Random random = new Random(seed);
        for (Specimen specimen : Specimen.values()) {
            List<String> events = specimen.life(random, 16);
            List<String> arriving = new ArrayList<>(
                    events.stream().filter(event -> event.startsWith("load")).toList());
            events.stream()
                    .filter(event -> !event.startsWith("load"))
                    .forEach(event -> arriving.add(random.nextInt(arriving.size() + 1), event));
            Nominal.assertSame(
                    specimen.bench().feed(arriving).status(),
                    specimen.bench().feed(events).status(),
                    ROUNDING);
        }
    }

    @Property(seed = "12", tries = 40)
    void readingsAndReplacementsWithoutUsageCountTheSameInAnyOrderOfArrival(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> events = new ArrayList<>();
        for (String event : Specimen.WEAR.life(random, 10)) {
            events.add(
                    event.startsWith("meter") || random.nextBoolean()
                            ? event
                            : event.replaceFirst("usage: \\d+, ", ""));
        }
        events.add(5, "replaced at: 27");
        Status inOrder = Specimen.WEAR.bench().feed(events).status();
        Collections.shuffle(events, random);
        Nominal.assertSame(Specimen.WEAR.bench().feed(events).status(), inOrder, ROUNDING);
    }

    @Property(seed = "13", tries = 20)
    void anEventAndItsRetractionGiveTheResultOfNeither(@ForAll long seed) {
        Random random = new Random(seed);
        for (Specimen specimen : Specimen.values()) {
            List<String> events = specimen.life(random, 14);
            int at = random.nextInt(events.size());
            String reading = specimen.reading(random);
            String kind = List.of(
                            "meter reset: false",
                            "meter reset: true",
                            "replaced unit: 'mm'",
                            reading == null ? "replaced unit: 'mm'" : reading)
                    .get(random.nextInt(4));
            int usage = List.of(0, 5 * at + 2, 9000).get(random.nextInt(kind.endsWith("true") ? 2 : 3));
            List<String> withWrong = new ArrayList<>(events);
            withWrong.add(at, kind + ", id: 'wrong', usage: " + usage + ", at: " + (5 * at + 2));
            // Loads that come while a wrong usage stands cannot be put back one by one.
            boolean misplacesLoads = specimen.loaded() && kind.startsWith("replaced") && usage == 9000;
            int retracted = misplacesLoads ? at + 1 : random.nextInt(at + 1, withWrong.size() + 1);
            withWrong.add(retracted, "retract target: 'wrong'");
            // Cycles that span a retracted replacement are counted exactly, but are put where it was, and are no
            // candidates for the hardest cycle.
            boolean placeMatters = specimen.name().matches(".*(CRACK|THINNED|TRIBO).*");
            double error = placeMatters && kind.startsWith("replaced") ? 0.01 : ROUNDING;
            try {
                Nominal.assertSame(
                        specimen.bench().feed(withWrong).status(),
                        specimen.bench().feed(events).status(),
                        error);
            } catch (AssertionError e) {
                throw new AssertionError(specimen + "\n" + String.join("\n", withWrong), e);
            }
        }
    }
}
