package dev.remnant.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** A part on an hour meter for each model, and for each way of working one out. The mechanism under test is {@code m}. */
public enum Specimen {
    FATIGUE(
            "m: {model: sn-fatigue, curve: {range: 100 MPa, cycles: 2e6, slope: 3, knee_cycles: 5e6, slope_after_knee: 5},"
                    + " mean_stress: {rule: goodman, strength: 600 MPa}, load: {channel: main, unit: MPa}}"),
    CRACK(
            "m: {model: crack-growth, geometry: edge-tension, width: 100 mm, initial_length: 2 mm, toughness: 80 MPa*m^0.5,"
                    + " law: {name: paris, c: 1e-11, m: 3, length_unit: m}}"),
    FORMAN_CRACK("m: {model: crack-growth, geometry: centre, width: 200 mm, initial_length: 2 mm, law: {name: forman,"
            + " c: 5e-10, m: 3, length_unit: m, threshold: 4 MPa*m^0.5, toughness: 70 MPa*m^0.5}}"),
    WEAR("m: {model: wear, initial_thickness: 20 mm, limit: 12 mm, rate: 0.01 mm/h}"),
    CANTILEVER("m: {model: cantilever-wear, root_length: 80 mm, worn_length: 120 mm, root_thickness: 10 mm,"
            + " initial_thickness: 9 mm, modulus: 210 GPa, critical_strain: 0.004, pressure: 0.25 MPa, rate: 0.005 mm/h,"
            + " load: {channel: main, unit: MPa, scale: 0.002}}"),
    TRIBO("m: {model: tribo-fatigue, bending: {limit: 60 MPa, cycles: 2e6, slope: 9, interaction: 1.2},"
            + " contact: {limit: 40 MPa, cycles: 1e7, slope: 6, interaction: 1.1}, load: {contact: 30 MPa}}"),
    JOINT("m: {model: fastener-joint, columns: 4, rows: 5, pitch: 8 mm, diameter: 1.5 mm, compliance: 0.3 mm3/kN,"
            + " metal: {modulus: 210 GPa, area: 24 mm2}, composite: {modulus: 20 GPa, area: 40 mm2},"
            + " allowable_shear: 200 MPa, pull: {force: 2 kN, arm: 30 mm}, curve: {range: 100 MPa, cycles: 2e6, slope: 5},"
            + " load: {channel: main, unit: MPa, scale: 40}}"),
    SEAL("m: {model: seal-ring, element: {force: 60 kN, at: 1 mm, exponent: 1.5, set: 0.2, unload_exponent: 2.5},"
            + " shell: {stiffness: 400 kN/mm, yield_force: 8 kN}, seating_force: 20 kN, misalignment: 0.15 mm,"
            + " max_force: 44 kN, min_force: 14 kN, opening: 0.01 mm, relaxation: {per_decade: 0.08, after: 1 h}}"),
    THINNED_FATIGUE("m: {model: sn-fatigue, curve: {range: 100 MPa, cycles: 1e6, slope: 3}, load: {thinned_by: tip}},"
            + " tip: {model: wear, initial_thickness: 9 mm, limit: 5 mm, rate: 0.004 mm/h}"),
    THINNED_CRACK(
            "m: {model: crack-growth, geometry: constant, factor: 1.12, initial_length: 2 mm, critical_length: 40 mm,"
                    + " law: {name: walker, c: 1e-11, m: 3, gamma: 0.5, length_unit: m}, load: {thinned_by: tip, thinning_exponent: 1}},"
                    + " tip: {model: wear, initial_thickness: 9 mm, limit: 5 mm, rate: 0.004 mm/h}");

    private final String mechanisms;

    Specimen(String mechanisms) {
        this.mechanisms = mechanisms;
    }

    /** The keys of its type. */
    public String type() {
        return "clock: h, alerts: {warning: 200, critical: 50, basis: nominal}, mechanisms: {" + mechanisms + "}";
    }

    public String mechanisms() {
        return mechanisms;
    }

    public Bench bench() {
        return Bench.ofType(type());
    }

    /** Whether it takes loads, which are then in MPa. */
    public boolean loaded() {
        return this != WEAR && this != SEAL;
    }

    /** A believable reading or tightening in mm or N, up to its value; or null if it takes none. */
    public @Nullable String reading(Random random) {
        String crack = "crack_reading length: " + random.nextDouble(1, 9);
        String wear = "wear_reading depth: " + random.nextDouble(0, 3);
        return switch (this) {
            case FATIGUE, TRIBO, JOINT -> null;
            case CRACK, FORMAN_CRACK -> crack;
            case WEAR, CANTILEVER, THINNED_FATIGUE -> wear;
            case THINNED_CRACK -> random.nextBoolean() ? crack : wear;
            case SEAL ->
                List.of(
                                        "seal_tightening force: ",
                                        "seal_tightening reassembled: false, force: ",
                                        "seal_reading force: ")
                                .get(random.nextInt(3))
                        + random.nextDouble(28_000, 42_000);
        };
    }

    /** Counted cycles or samples. */
    public static String load(Random random) {
        if (random.nextBoolean()) {
            return "load_cycles range: " + random.nextDouble(20, 140) + ", mean: " + random.nextDouble(-20, 80)
                    + ", count: " + random.nextInt(1, 3000);
        }
        return samples(random.doubles(random.nextInt(1, 30), -60, 140).toArray());
    }

    public static String samples(double... values) {
        return "load_samples rate: 10, values: " + Arrays.toString(values);
    }

    /** Loads, readings and meter values, in order. Event {@code i} is at usage and hour {@code 5 * (i + 1)}. */
    public List<String> life(Random random, int events) {
        List<String> lines = new ArrayList<>();
        for (int i = 1; i <= events; i++) {
            int pick = random.nextInt(10);
            String reading = reading(random);
            String event =
                    pick < 6 && loaded() ? load(random) : pick < 9 && reading != null ? reading : "meter reset: false";
            lines.add(event + ", usage: " + 5 * i + ", at: " + 5 * i);
        }
        return lines;
    }
}
