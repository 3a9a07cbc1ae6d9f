package dev.remnant.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.remnant.status.Condition;
import dev.remnant.testing.Bench;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FatigueTest {
    private static final String PLAIN = "model: sn-fatigue, curve: {range: 100 MPa, cycles: 1e6, slope: 3}";

    private static double cyclesToFailure(String keys, String cycle) {
        return 1 / Bench.of(keys).send("load_cycles " + cycle).value("damage");
    }

    @ParameterizedTest
    @CsvSource({
        "ec3-90, 90, 2e6",
        "ec3-90, 66.3126, 5e6",
        "ec3-90, 36.4242, 1e8",
        "ec3-36, 72, 2.5e5",
        "dnv-2016-air-D, 100, 1458814",
        "dnv-2016-air-D, 10, 4.03645e10",
        "dnv-2016-air-B1, 200, 818239"
    })
    void namedCurvesPassThroughTheirPublishedPoints(String curve, double range, double cycles) {
        assertThat(cyclesToFailure("model: sn-fatigue, curve: " + curve, "range: " + range))
                .isCloseTo(cycles, withinPercentage(0.001));
    }

    @ParameterizedTest
    @CsvSource({
        "B1, 106.97",
        "B2, 93.59",
        "C, 73.10",
        "C1, 65.50",
        "C2, 58.48",
        "D, 52.63",
        "E, 46.78",
        "F, 41.52",
        "F1, 36.84",
        "F3, 32.75",
        "G, 29.24",
        "W1, 26.32",
        "W2, 23.39",
        "W3, 21.05"
    })
    void bothBranchesOfEachDnvCurveMeetAtTenMillionCycles(String name, double kneeMpa) {
        for (double side : new double[] {0.999, 1.001}) {
            assertThat(cyclesToFailure("model: sn-fatigue, curve: dnv-2016-air-" + name, "range: " + side * kneeMpa))
                    .isCloseTo(1e7, withinPercentage(0.8));
        }
    }

    @Test
    void aCycleUnderTheCutOffDoesNoDamage() {
        assertThat(Bench.of("model: sn-fatigue, curve: ec3-90")
                        .send("load_cycles range: 36.4, count: 1e12, usage: 1")
                        .life())
                .isInfinite();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "rule: goodman, strength: 400 MPa; 100; 133.33333",
                "rule: soderberg, strength: 200 MPa; 100; 200",
                "rule: gerber, strength: 200 MPa; 100; 133.33333",
                "rule: goodman, strength: 400 MPa; -100; 100",
                "rule: gerber, strength: 400 MPa; -100; 100",
                "rule: swt; 150; 200",
                "rule: walker, gamma: 0.75; 750; 200",
                "rule: swt; -50; 0",
                "rule: goodman, strength: 400 MPa; 500; 10000"
            })
    void aMeanStressRuleGivesTheEquivalentRange(String rule, double mean, double equivalent) {
        Bench part = Bench.of(PLAIN + ", mean_stress: {" + rule + "}").send("load_cycles range: 100, mean: " + mean);
        assertThat(100 * Math.cbrt(1e6 * part.value("damage"))).isCloseTo(equivalent, within(1e-4));
    }

    @Test
    void aMeanAtTheStrengthIsAnOverload() {
        Bench part = Bench.of(PLAIN + ", mean_stress: {rule: goodman, strength: 400 MPa}");
        assertThat(part.send("load_cycles range: 1, mean: 399").status().conditions())
                .isEmpty();
        assertThat(part.send("load_cycles range: 1, mean: 400").status().conditions())
                .containsExactly(Condition.OVERLOAD);
    }

    @Test
    void theGateAndTheValidBandAreInTheSignalsUnit() {
        Bench part = Bench.of(PLAIN + ", load: {unit: kN, scale: 10, gate: 2, valid: [-50, 50]}")
                .send("load_samples rate: 1, values: [0, 10, 9, 10, 999, null, 0]");
        assertThat(part.value("cycles")).isEqualTo(1);
        assertThat(part.value("equivalent_range_mpa")).isCloseTo(100, within(1e-9));
        assertThat(part.mechanism().explanation().get()).contains("skipped: 2");
    }

    @Test
    void lifeEndsAtTheDamageLimit() {
        assertThat(Bench.of(PLAIN + ", damage_limit: 0.5, load: {duty: {range: 100 MPa, cycles_per_unit: 1000}}")
                        .life())
                .isCloseTo(500, within(1e-9));
    }
}
