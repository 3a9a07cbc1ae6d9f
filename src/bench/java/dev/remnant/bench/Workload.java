package dev.remnant.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * A simulated fleet of six models, and its events. Each part reports about once an hour of its use: counted cycles if
 * it has a gauge, else its meter. For a part that is inspected, one event in twenty is a reading. The parts work
 * unequally hard, so some raise alerts, wear out and are replaced within a few hundred events.
 */
final class Workload {
    static final String FLEET = """
            version: 1
            types:
              weld:
                clock: h
                alerts: {warning: 500, critical: 100}
                mechanisms:
                  toe: {model: sn-fatigue, curve: ec3-71}
              boom:
                clock: h
                alerts: {warning: 300, critical: 60}
                mechanisms:
                  crack:
                    model: crack-growth
                    geometry: edge-bending
                    width: 110 mm
                    initial_length: 1 mm
                    law: {name: paris, c: 9.5e-12, m: 3, length_unit: m}
              hinge:
                clock: h
                alerts: {warning: 500, critical: 100, basis: p50}
                mechanisms:
                  pins:
                    model: fastener-joint
                    columns: 4
                    rows: 5
                    pitch: 8 mm
                    diameter: 1.8 mm
                    metal: {modulus: 210 GPa, area: 24 mm2}
                    composite: {modulus: 20 GPa, area: 40 mm2}
                    compliance: 0.3 mm3/kN
                    allowable_shear: 400 MPa
                    curve: {range: 100 MPa, cycles: 2000000, slope: 5}
                    load: {channel: main, unit: kN}
              shaft:
                clock: h
                alerts: {warning: 300, critical: 72, basis: p50}
                mechanisms:
                  journal:
                    model: tribo-fatigue
                    bending: {limit: 260 MPa, cycles: 2000000, slope: 9, interaction: 1.1}
                    contact: {limit: 40 MPa, cycles: 10000000, slope: 6, interaction: 1.1}
                    required_safety: 0.4
              belt:
                clock: h
                alerts: {warning: 500, critical: 150}
                mechanisms:
                  cover: {model: wear, limit: 15 mm, rate: 0.004 mm/h}
              seal:
                clock: h
                alerts: {warning: 200, critical: 50}
                mechanisms:
                  ring:
                    model: seal-ring
                    element: {force: 60 kN, at: 1 mm, exponent: 1.5, set: 0.2, unload_exponent: 2.5}
                    shell: {stiffness: 400 kN/mm, yield_force: 8 kN}
                    seating_force: 20 kN
                    max_force: 44 kN
                    min_force: 16 kN
                    relaxation: {per_decade: 0.2, after: 100}
            components:
              - {match: "weld-*", type: weld, labels: {site: north}}
              - {match: "boom-*", type: boom, labels: {site: north}}
              - {match: "hinge-*", type: hinge, labels: {site: south}}
              - {match: "shaft-*", type: shaft, labels: {site: south}}
              - {match: "belt-*", type: belt, labels: {site: south}}
              - {match: "seal-*", type: seal, labels: {site: north}}
            """;

    private static final long START_MS = Instant.parse("2020-01-01T00:00:00Z").toEpochMilli();
    private static final long HOUR_MS = 3_600_000;
    private static final int EVENTS_PER_READING = 20;
    private static final double TIGHTENED_N = 36_000;

    /** Of each twenty parts. */
    private static final List<String> TYPES = List.of(
            "weld", "weld", "weld", "weld", "weld", "weld", "weld", "weld", "boom", "boom", "boom", "boom", "hinge",
            "hinge", "shaft", "shaft", "belt", "belt", "belt", "seal");

    /** One event, as a producer would write it. */
    @SuppressWarnings("ArrayRecordComponent")
    record Message(String component, byte[] json) {}

    private static final class Simulated {
        String type;
        String id;
        /** A standard normal: how hard the part works. */
        double hardness;

        double usage;
        double age;
        /** Miner's sum, or the mm of a crack or of wear, as the type has it. */
        double damage;

        boolean tightened;
    }

    private final Random random;
    private final List<Simulated> parts = new ArrayList<>();
    private long count;

    Workload(int size, long seed) {
        random = new Random(seed);
        for (int number = 0; number < size; number++) {
            Simulated part = new Simulated();
            part.type = TYPES.get(number % TYPES.size());
            part.id = id(number);
            part.hardness = random.nextGaussian();
            parts.add(part);
        }
        Collections.shuffle(parts, random);
    }

    static String id(int number) {
        return TYPES.get(number % TYPES.size()) + "-" + number;
    }

    /** The parts take turns, so each has had one event before any has two. */
    Message next() {
        Simulated part = parts.get((int) (count % parts.size()));
        long timeMs = START_MS + count++ * HOUR_MS / parts.size();
        double hours = 0.5 + random.nextDouble();
        part.usage += hours;
        part.age += hours;
        String json = "{\"component\":\"" + part.id + "\",\"event\":" + event(part, hours) + ",\"usage\":"
                + round(part.usage) + ",\"time\":\"" + Instant.ofEpochMilli(timeMs) + "\"}";
        return new Message(part.id, json.getBytes(UTF_8));
    }

    private String event(Simulated part, double hours) {
        if (part.damage >= limit(part)) {
            part.damage = 0;
            part.age = 0;
            return "\"replaced\"";
        }
        boolean inspected = random.nextInt(EVENTS_PER_READING) == 0;
        int cycles = (int) (400 * hours);
        return switch (part.type) {
            case "weld" -> {
                double range = load(part, 45, 0.5);
                part.damage += cycles * Math.pow(range / 71, 3) / 2e6;
                yield cycles(range, cycles);
            }
            case "boom" -> inspected ? reading("crack", "length", 1 + part.damage, 0.03) : crack(part, cycles);
            case "hinge" -> cycles(load(part, 3, 0.25), cycles);
            case "shaft" -> cycles(load(part, 230, 0.15), cycles) + ",\"contact\":" + round(load(part, 14, 0.15));
            case "belt" -> {
                part.damage += 0.004 * hours * Math.exp(0.6 * part.hardness);
                yield inspected ? reading("wear", "depth", part.damage, 0.03) : "\"meter\"";
            }
            default -> seal(part, inspected);
        };
    }

    private static double limit(Simulated part) {
        return switch (part.type) {
            case "boom" -> 40;
            case "belt" -> 15;
            default -> 1;
        };
    }

    private String crack(Simulated part, int cycles) {
        double range = load(part, 50, 0.4);
        double intensity = 1.1 * range * Math.sqrt(Math.PI * (1 + part.damage) / 1000);
        part.damage += 1000 * 9.5e-12 * Math.pow(intensity, 3) * cycles;
        return cycles(range, cycles);
    }

    private String seal(Simulated part, boolean inspected) {
        if (!part.tightened) {
            part.tightened = true;
            part.age = 0;
            return "\"seal_tightening\",\"force\":" + TIGHTENED_N;
        }
        double lost = 0.2 * Math.exp(0.3 * part.hardness) * Math.log10(1 + part.age / 100);
        return inspected ? reading("seal", "force", TIGHTENED_N * Math.max(0.1, 1 - lost), 0.01) : "\"meter\"";
    }

    /** Lognormal: by {@code scatter} from part to part, and by a quarter from hour to hour. */
    private double load(Simulated part, double median, double scatter) {
        return median * Math.exp(scatter * part.hardness + 0.25 * random.nextGaussian());
    }

    private String cycles(double range, int cycles) {
        return "\"load_cycles\",\"range\":" + round(range) + ",\"mean\":" + round(range * 0.6 * random.nextDouble())
                + ",\"count\":" + cycles;
    }

    private String reading(String kind, String field, double value, double noise) {
        return "\"" + kind + "_reading\",\"id\":\"inspection-" + count + "\",\"" + field + "\":"
                + round(value * Math.exp(noise * random.nextGaussian()));
    }

    private static double round(double value) {
        return Math.round(100 * value) / 100.0;
    }
}
