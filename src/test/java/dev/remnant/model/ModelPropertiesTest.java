package dev.remnant.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.testing.Bench;
import dev.remnant.testing.Nominal;
import dev.remnant.testing.Specimen;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** What holds for every model. Each try runs a random life on each {@link Specimen}. */
class ModelPropertiesTest {
    /** Where a rate is integrated over usage, results agree only to the solver's tolerance. */
    private static final double SOLVER = 1e-5;

    private static final Pattern QUANTITY =
            Pattern.compile("([\\d.]+) (MPa\\*m\\^0.5|mm3/kN|kN/mm|mm/h|mm2|MPa|GPa|kN|mm|h)(?=[,}])");
    private static final Pattern FIELD =
            Pattern.compile("(range|mean|length|depth|force): ([-\\d.E]+)|(values): \\[(.*?)]");

    private static String scaled(String event, double loads, double lengths, double forces) {
        return FIELD.matcher(event).replaceAll(field -> {
            if (field.group(3) != null) {
                return "values: "
                        + Stream.of(field.group(4).split(", "))
                                .map(value -> loads * Double.parseDouble(value))
                                .toList();
            }
            double factor = switch (field.group(1)) {
                case "range", "mean" -> loads;
                case "force" -> forces;
                default -> lengths;
            };
            return field.group(1) + ": " + factor * Double.parseDouble(field.group(2));
        });
    }

    private static double life(Bench part) {
        return part.mechanism().remaining().nominal();
    }

    private static void assertNoLonger(Specimen specimen, double life, double than) {
        if (!Double.isNaN(than)) {
            assertThat(life).as("%s", specimen).isLessThanOrEqualTo(than * (1 + SOLVER));
        }
    }

    @Property(seed = "4", tries = 8)
    void moreLoadNeverLengthensLife(@ForAll long seed) {
        Random random = new Random(seed);
        for (Specimen specimen : Specimen.values()) {
            List<String> events = specimen.life(random, 12);
            double life = life(specimen.bench().feed(events));
            double more = random.nextDouble(1.01, 1.6);
            assertNoLonger(
                    specimen,
                    life(specimen.bench()
                            .feed(events.stream()
                                    .map(event -> scaled(event, more, 1, 1))
                                    .toList())),
                    life);
            assertNoLonger(
                    specimen,
                    life(specimen.bench()
                            .feed(events.stream()
                                    .map(event -> event.replaceAll("count: \\d+", "$00"))
                                    .toList())),
                    life);
        }
    }

    @Property(seed = "5", tries = 8)
    void moreUsageNeverLengthensLife(@ForAll long seed) {
        Random random = new Random(seed);
        for (Specimen specimen : Specimen.values()) {
            Bench part = specimen.bench().feed(specimen.life(random, 12));
            for (double usage = 61; usage < 1e6; usage *= random.nextDouble(1, 6)) {
                double before = life(part);
                assertNoLonger(specimen, life(part.feed("meter usage: " + usage)), before);
            }
        }
    }

    @Property(seed = "6", tries = 8)
    void aChangeOfUnitsChangesNothing(@ForAll long seed) {
        double ksi = 6.894757293168361;
        double lbf = 4.4482216152605;
        Map<String, Map.Entry<Double, String>> customary = Map.of(
                "MPa*m^0.5", Map.entry(ksi * Math.sqrt(0.0254), "ksi*in^0.5"),
                "mm3/kN", Map.entry(Math.pow(25.4, 3) / lbf, "in3/kip"),
                "kN/mm", Map.entry(lbf / 1000 / 25.4, "lbf/in"),
                "mm/h", Map.entry(0.0254 / 24, "mil/day"),
                "mm2", Map.entry(25.4 * 25.4, "in2"),
                "MPa", Map.entry(ksi, "ksi"),
                "GPa", Map.entry(ksi / 1e6, "psi"),
                "kN", Map.entry(lbf, "kip"),
                "mm", Map.entry(25.4, "in"),
                "h", Map.entry(1 / 60.0, "min"));
        for (Specimen specimen : Specimen.values()) {
            String type = QUANTITY.matcher(specimen.type()).replaceAll(quantity -> {
                Map.Entry<Double, String> unit = customary.get(quantity.group(2));
                return Double.parseDouble(quantity.group(1)) / unit.getKey() + " " + unit.getValue();
            });
            assertThat(type).doesNotContain(" mm", " kN", "GPa");
            List<String> events = specimen.life(new Random(seed), 12);
            List<String> converted = events.stream()
                    .map(event -> scaled(event, 1 / ksi, 1 / 25.4, 1 / lbf)
                            + (event.startsWith("load")
                                    ? ", unit: 'ksi'"
                                    : event.startsWith("seal") ? ", unit: 'lbf'" : ", unit: 'in'"))
                    .toList();
            Nominal.assertSame(
                    Bench.ofType(type).feed(converted).status(),
                    specimen.bench().feed(events).status(),
                    SOLVER);
        }
    }

    @Property(seed = "7", tries = 8)
    void splittingAnEventInTwoChangesNothing(@ForAll long seed) {
        Random random = new Random(seed);
        for (Specimen specimen : Specimen.values()) {
            List<String> events = specimen.life(random, 12);
            Bench split = specimen.bench();
            for (int i = 0; i < events.size(); i++) {
                String event = events.get(i);
                Matcher count = Pattern.compile("count: (\\d+)").matcher(event);
                if (count.find()) {
                    double first = random.nextDouble() * Integer.parseInt(count.group(1));
                    double second = Integer.parseInt(count.group(1)) - first;
                    split.feed(count.replaceFirst("count: " + first), count.replaceFirst("count: " + second));
                } else if (event.matches(".*\\[.*,.*].*")) {
                    split.feed(event.replaceFirst("\\[(.*?),.*]", "[$1]"), event.replaceFirst("\\[.*?,", "["));
                } else {
                    split.feed("meter usage: " + (5 * i + 2) + ", at: " + (5 * i + 2), event);
                }
            }
            Nominal.assertSame(split.status(), specimen.bench().feed(events).status(), SOLVER);
        }
    }

    @Property(seed = "8", tries = 8)
    void splittingCyclesAlongWithTheirUsageChangesNothing(@ForAll long seed) {
        Random random = new Random(seed);
        for (Specimen specimen : Specimen.values()) {
            if (specimen.loaded()) {
                double usage = random.nextDouble(10, 90);
                String cycles = "load_cycles range: " + random.nextDouble(60, 140) + ", count: ";
                Nominal.assertSame(
                        specimen.bench()
                                .feed(
                                        cycles + 100 * usage + ", usage: " + usage,
                                        cycles + 100 * (100 - usage) + ", usage: 100")
                                .status(),
                        specimen.bench().feed(cycles + "10000, usage: 100").status(),
                        SOLVER);
            }
        }
    }

    @Property(seed = "9", tries = 10)
    void aFurtherSampleNeverLowersDamage(@ForAll long seed) {
        Random random = new Random(seed);
        for (Specimen specimen :
                List.of(Specimen.FATIGUE, Specimen.CRACK, Specimen.TRIBO, Specimen.JOINT, Specimen.THINNED_FATIGUE)) {
            Bench part = specimen.bench();
            double before = 0;
            for (int i = 1; i <= 40; i++) {
                part.feed(Specimen.samples(10 * random.nextInt(-8, 16)) + ", usage: " + i);
                double damage = part.value(specimen == Specimen.CRACK ? "length_mm" : "damage");
                assertThat(damage).as("%s", specimen).isGreaterThanOrEqualTo(before * (1 - 1e-13));
                before = damage;
            }
        }
    }
}
