package dev.remnant.prognosis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.fleet.Fleet;
import dev.remnant.prognosis.Simulated.Spread;
import dev.remnant.prognosis.Simulated.Truth;
import dev.remnant.status.Remaining;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** On simulated parts that scatter as the defaults say, every model's 5 to 95 % band holds about 9 times in 10. */
class CoverageTest {
    private static final int PARTS = 800;
    private static final double[] SHARES = {0.25, 0.5, 0.75, 0.9};

    private final Random random = new Random(5);
    private int held;
    private int forecasts;

    private interface Inspection {
        void of(OnePart part, double usage, double size);
    }

    private static double sigma(double variation) {
        return Math.sqrt(Math.log(1 + variation * variation));
    }

    private double lognormal(double sigma) {
        return Math.exp(sigma * random.nextGaussian());
    }

    private void score(Remaining remaining, double truth) {
        forecasts++;
        held += remaining.p05() <= truth && truth <= remaining.p95() ? 1 : 0;
    }

    private void assertHolds(String model) {
        System.out.printf(Locale.ROOT, "band of %s held %.1f %%%n", model, 100.0 * held / forecasts);
        assertThat((double) held / forecasts).isBetween(0.87, 0.93);
    }

    /** Inspected ten times in a nominal life, and forecast at shares of its true one. */
    private void inspect(Fleet fleet, Simulated parts, Inspection inspection) {
        double interval = parts.nominalLife() / 10;
        for (int i = 0; i < PARTS; i++) {
            Truth truth = parts.grow(random);
            OnePart part = new OnePart(fleet);
            double next = interval;
            for (double share : SHARES) {
                for (; next <= share * truth.life(); next += interval) {
                    inspection.of(part, next, truth.sizeAt(next));
                }
                score(part.meter(share * truth.life()).remaining(), (1 - share) * truth.life());
            }
        }
    }

    private Inspection gauge(double noise) {
        return (part, usage, depth) -> part.depth(usage, Math.max(0, depth + noise * random.nextGaussian()));
    }

    @Test
    void wear() {
        inspect(
                OnePart.fleet("m: {model: wear, limit: 10 mm, rate: 0.01 mm/h}"),
                Simulated.wear(depth -> 0.01, 10, new Spread(sigma(0.4), 0.15, 0.3, 0.03, 0.02)),
                gauge(0.2));
        assertHolds("wear");
    }

    @Test
    void cantileverWear() {
        double limit = 9 - 120 * Math.sqrt(3 * 0.25 / (210_000 * 0.004));
        inspect(
                OnePart.fleet(
                        "m: {model: cantilever-wear, root_length: 80 mm, worn_length: 120 mm, root_thickness: 10 mm,"
                                + " initial_thickness: 9 mm, modulus: 210 GPa, critical_strain: 0.004, pressure: 0.25 MPa, rate: 0.1 mm/h}"),
                Simulated.wear(depth -> 0.1, limit, new Spread(sigma(0.4), 0.15, 0.3, 0.03, 0.02)),
                gauge(0.09));
        assertHolds("cantilever-wear");
    }

    @Test
    void crackGrowth() {
        inspect(
                OnePart.fleet(
                        "m: {model: crack-growth, geometry: constant, factor: 1.12, initial_length: 2 mm, critical_length: 30 mm,"
                                + " law: {name: paris, c: 1e-11, m: 3, length_unit: m}, load: {duty: {range: 100 MPa, cycles_per_unit: 1000}}}"),
                Simulated.crack(1e-11, 3, 2, 30, new Spread(Math.hypot(sigma(0.6), 0.3), 0.15, 0.3, 0.03, 0.1)),
                (part, usage, length) -> part.length(usage, length * (1 + 0.05 * random.nextGaussian())));
        assertHolds("crack-growth");
    }

    /** The force is lost in proportion to the logarithm of usage, which is what the part is grown over here. */
    @Test
    void sealRing() {
        Fleet fleet = OnePart.fleet(
                "m: {model: seal-ring, element: {force: 60 kN, at: 1 mm, exponent: 1.5, set: 0.2, unload_exponent: 2.5},"
                        + " shell: {stiffness: 400 kN/mm, yield_force: 8 kN}, seating_force: 20 kN, max_force: 44 kN, min_force: 20 kN,"
                        + " relaxation: {per_decade: 0.125, after: 1 h}}");
        Simulated parts = Simulated.wear(lost -> 4000, 12_000, new Spread(sigma(0.3), 0.15, 0.3, 0.03, 0.02));
        for (int i = 0; i < PARTS; i++) {
            Truth truth = parts.grow(random);
            double life = Math.pow(10, truth.life()) - 1;
            OnePart part = new OnePart(fleet).send("seal_tightening", "'usage': 0, 'force': 32000");
            double decades = 0.5;
            for (double share : SHARES) {
                for (; decades <= share * truth.life(); decades += 0.5) {
                    double force = (32_000 - truth.sizeAt(decades)) * (1 + 0.02 * random.nextGaussian());
                    part.send("seal_reading", "'usage': " + (Math.pow(10, decades) - 1) + ", 'force': " + force);
                }
                double usage = Math.pow(10, share * truth.life()) - 1;
                score(part.meter(usage).remaining(), life - usage);
            }
        }
        assertHolds("seal-ring");
    }

    /** The truth is the nominal life of a part whose stress and whose sum at failure were drawn at random. */
    private void fatigue(String parameters, Function<Double, String> load) {
        Fleet fleet = OnePart.fleet("m: {" + parameters + ", load: {" + load.apply(1.0) + "}}");
        for (int i = 0; i < PARTS; i++) {
            String drawn = "m: {" + parameters + ", damage_limit: " + lognormal(sigma(0.3)) + ", load: {"
                    + load.apply(lognormal(0.1)) + "}}";
            double life = new OnePart(OnePart.fleet(drawn)).remaining().nominal();
            score(new OnePart(fleet).meter(life / 2).remaining(), life / 2);
        }
    }

    @Test
    void snFatigue() {
        fatigue(
                "model: sn-fatigue, curve: {range: 100 MPa, cycles: 1e6, slope: 3}",
                stress -> "duty: {range: " + 80 * stress + " MPa, frequency: 1 Hz}");
        assertHolds("sn-fatigue");
    }

    @Test
    void triboFatigue() {
        fatigue(
                "model: tribo-fatigue, bending: {limit: 260 MPa, cycles: 2e6, slope: 9, interaction: 1.1},"
                        + " contact: {limit: 40 MPa, cycles: 1e7, slope: 6, interaction: 1.1}",
                stress -> "contact: " + 36 * stress + " MPa, duty: {range: " + 700 * stress + " MPa, frequency: 1 Hz}");
        assertHolds("tribo-fatigue");
    }

    @Test
    void fastenerJoint() {
        fatigue(
                "model: fastener-joint, columns: 4, rows: 5, pitch: 8 mm, diameter: 1.5 mm, metal: {modulus: 210 GPa, area: 24 mm2},"
                        + " composite: {modulus: 20 GPa, area: 40 mm2}, compliance: 0.3 mm3/kN, allowable_shear: 400 MPa,"
                        + " curve: {range: 100 MPa, cycles: 2e6, slope: 5}",
                force -> "duty: {range: " + 6 * force + " kN, frequency: 1 Hz}");
        assertHolds("fastener-joint");
    }

    @Test
    void competingMechanisms() {
        Fleet fleet = OnePart.fleet(
                "a: {model: wear, limit: 10 mm, rate: 0.01 mm/h, scatter: {rate: 0.4, drift: 0, roughness: 0, initial: 0}}, b: {model: wear, limit: 11 mm, rate: 0.01 mm/h, scatter: {rate: 0.2, drift: 0, roughness: 0, initial: 0}}");
        for (int i = 0; i < PARTS; i++) {
            double life = Math.min(1000 * lognormal(sigma(0.4)), 1100 * lognormal(sigma(0.2)));
            score(new OnePart(fleet).meter(life / 2).remaining(), life / 2);
        }
        assertHolds("competing mechanisms");
    }

    @Test
    void fatigueThinnedByWear() {
        String type =
                "wear: {model: wear, initial_thickness: 9 mm, limit: 9 mm, rate: %s mm/h, scatter: {rate: 0.4, drift: 0, roughness: 0, initial: 0}},"
                        + " m: {model: sn-fatigue, curve: {range: 100 MPa, cycles: 1e6, slope: 3}, damage_limit: %s,"
                        + " load: {thinned_by: wear, duty: {range: %s MPa, cycles_per_unit: 20000}}}";
        Remaining band = new OnePart(OnePart.fleet(type.formatted(0.12, 1, 90)))
                .status()
                .mechanisms()
                .get("m")
                .remaining();
        for (int i = 0; i < PARTS; i++) {
            Fleet drawn = OnePart.fleet(
                    type.formatted(0.12 * lognormal(sigma(0.4)), lognormal(sigma(0.3)), 90 * lognormal(0.1)));
            score(
                    band,
                    new OnePart(drawn)
                            .status()
                            .mechanisms()
                            .get("m")
                            .remaining()
                            .nominal());
        }
        assertHolds("thinned fatigue");
    }
}
