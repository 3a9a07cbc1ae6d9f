package dev.remnant.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.event.Event;
import dev.remnant.event.Header;
import dev.remnant.fleet.Component;
import dev.remnant.fleet.FleetFile;
import dev.remnant.input.EventJson;
import dev.remnant.status.AlertChange;
import dev.remnant.status.StatusJson;
import dev.remnant.testing.Specimen;
import dev.remnant.text.BadInput;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The lookout, which leaves forecasts out, against a review after every event. */
class LookoutTest {
    private static final long START_MS = Instant.parse("2020-01-01T00:00:00Z").toEpochMilli();
    private static final int LIVES = Integer.getInteger("remnant.lives", 18);
    private static final int EVENTS = 250;

    private int skipped;
    private int changes;

    @ParameterizedTest
    @EnumSource(names = {"FATIGUE", "CRACK", "WEAR", "CANTILEVER", "TRIBO", "JOINT", "SEAL"})
    void everyAlertChangesAtTheSameEvent(Specimen specimen) {
        for (int seed = 0; seed < LIVES; seed++) {
            live(specimen.mechanisms(), List.of(specimen), seed);
        }
        assertThat(skipped).as("forecasts left out").isGreaterThan(LIVES * EVENTS / 20);
        assertThat(changes).as("changes of alerts").isGreaterThan(LIVES / 2);
    }

    @Test
    void alsoWhereMechanismsCompete() {
        String mechanisms = String.join(
                ", ",
                Specimen.JOINT.mechanisms(),
                Specimen.CRACK.mechanisms().replace("m: {model", "n: {model"),
                Specimen.WEAR.mechanisms().replace("m: {model", "o: {model"),
                "p: {model: sn-fatigue, curve: ec3-90, load: {channel: main, duty: {range: 60 MPa, cycles_per_unit: 300}}}");
        for (int seed = 0; seed < LIVES; seed++) {
            live(mechanisms, List.of(Specimen.CRACK, Specimen.WEAR), seed);
        }
        assertThat(skipped).isGreaterThan(LIVES * EVENTS / 50);
    }

    @Test
    void alsoWhereWearThinsAPartUnderItsDuty() {
        String mechanisms = Specimen.THINNED_FATIGUE
                .mechanisms()
                .replace("load: {", "load: {duty: {range: 50 MPa, cycles_per_unit: 1000}, ");
        for (int seed = 0; seed < LIVES / 3; seed++) {
            live(mechanisms, List.of(Specimen.WEAR), seed);
        }
        assertThat(skipped).isGreaterThan(LIVES * EVENTS / 50);
    }

    private void live(String mechanisms, List<Specimen> kinds, int seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        boolean gauged = kinds.get(0).loaded();
        double warning = random.nextInt(6) == 0 ? 0 : Math.exp(random.nextDouble(2, 7));
        String type = "clock: %s, %s alerts: {warning: %s, critical: %s, basis: %s}, mechanisms: {%s}"
                .formatted(
                        gauged && random.nextInt(5) == 0 ? "calendar" : "h",
                        gauged && random.nextInt(4) == 0 ? "silent_after: 30 h," : "",
                        warning,
                        warning / 4,
                        List.of("p05", "p50", "nominal").get(random.nextInt(3)),
                        mechanisms);
        Component component = FleetFile.parse(
                        "{version: 1, types: {t: {" + type + "}}, components: [{id: a, type: t}]}", "fleet.yaml")
                .require("a");
        Part plain = new Part(component);
        Part watched = new Part(component);
        Lookout lookout = new Lookout(watched);
        Machine machine = new Machine(random, kinds, plain);
        for (int i = 0; i < EVENTS; i++) {
            String json = machine.next();
            Event event = EventJson.parse(json.getBytes(UTF_8), Header.NO_TIME);
            try {
                plain.apply(event, Header.NO_TIME);
            } catch (BadInput refused) {
                continue;
            }
            watched.apply(event, Header.NO_TIME);
            List<AlertChange> expected = plain.review(event.header().timeMs()).changes();
            assertThat(lookout.after(event))
                    .as("seed %d, event %d: %s of %s", seed, i, json, type)
                    .isEqualTo(expected);
            skipped += lookout.skipped() ? 1 : 0;
            changes += expected.size();
            if (random.nextInt(150) == 0) {
                Review settled = lookout.settle(Header.NO_TIME);
                assertThat(settled.changes()).isEmpty();
                assertThat(StatusJson.bytes(settled.status()))
                        .isEqualTo(StatusJson.bytes(plain.status(Header.NO_TIME)));
            }
        }
    }

    /** Work that comes in spells, with spikes, outages, late events and wrong readings. */
    private static final class Machine {
        private final Random random;
        private final List<Specimen> kinds;
        private final Part part;
        private final double step;
        private final double spread;
        private final double samples;
        private final double spans;
        private final double meters;
        private final double topRange;
        private double level;
        private double count;
        private double usage;

        Machine(Random random, List<Specimen> kinds, Part part) {
            this.random = random;
            this.kinds = kinds;
            this.part = part;
            step = Math.exp(random.nextDouble(-1, 2.5));
            spread = random.nextDouble(0.4);
            samples = oneOf(0, 0, 0.1, 0.9);
            spans = oneOf(0, 0, 0.2, 1);
            meters = oneOf(0, 0.05, 0.5);
            level = random.nextDouble(40, 110);
            count = Math.exp(random.nextDouble(4, 8));
            // With a range that recurs, it is the number of cycles alone that shortens life, and no new peak tells.
            topRange = level * oneOf(1, 1.3, 100);
        }

        private double oneOf(double... values) {
            return values[random.nextInt(values.length)];
        }

        private boolean now(double chance) {
            return random.nextDouble() < chance;
        }

        String next() {
            double gap = step * (now(0.01) ? 40 : random.nextDouble(0.2, 1.8));
            usage += now(0.05) ? 0 : gap;
            double at = now(0.01) ? usage * random.nextDouble() : usage;
            return "{\"component\": \"a\", \"usage\": %s, \"time\": %d, \"event\": %s}"
                    .formatted(at, START_MS + (long) (at * 3_600_000), event(gap));
        }

        private String event(double gap) {
            if (now(0.004)) {
                return now(0.5) ? "\"replaced\"" : "\"cleared\"";
            }
            String reading = now(usage < 3 * step ? 0.5 : 0.03) ? reading() : null;
            if (reading != null) {
                return reading;
            }
            if (!kinds.get(0).loaded() || now(meters)) {
                return "\"meter\"";
            }
            level *= now(0.02) ? Math.exp(0.3 * random.nextGaussian()) : 1;
            count *= now(0.03) ? Math.exp(1.5 * random.nextGaussian()) : 1;
            double range = Math.min(topRange, level * Math.exp(spread * random.nextGaussian()));
            String span = now(spans) ? ", \"span\": " + gap * oneOf(0.01, 0.5, 1, 1, 3) : "";
            if (now(samples)) {
                return "\"load_samples\", \"rate\": 10, \"values\": "
                        + Arrays.toString(
                                random.doubles(random.nextInt(1, 40), 0, range).toArray()) + span;
            }
            return "\"load_cycles\", \"range\": " + range + ", \"count\": " + count * gap * (now(0.01) ? 50 : 1) + span;
        }

        /** Mostly near what the model expects by now, so that the part is not in doubt for good. */
        private @Nullable String reading() {
            double noise = Math.exp(random.nextGaussian() * (now(0.05) ? 1 : 0.03));
            return switch (kinds.get(random.nextInt(kinds.size()))) {
                case CRACK -> "\"crack_reading\", \"length\": " + noise * expected("length_mm", 2);
                case WEAR -> "\"wear_reading\", \"depth\": " + noise * expected("depth_mm", 0);
                case CANTILEVER -> "\"wear_reading\", \"thickness\": " + noise * expected("thickness_mm", 9);
                case SEAL ->
                    now(0.6) && expected("retained_force_n", 0) > 0
                            ? "\"seal_reading\", \"force\": " + 0.9 * noise * expected("retained_force_n", 0)
                            : "\"seal_tightening\", \"force\": " + random.nextDouble(15_000, 46_000);
                default -> null;
            };
        }

        private double expected(String value, double otherwise) {
            return part.status(Header.NO_TIME).mechanisms().values().stream()
                    .flatMap(mechanism ->
                            Stream.ofNullable((Double) mechanism.values().get(value)))
                    .findFirst()
                    .orElse(otherwise);
        }
    }
}
