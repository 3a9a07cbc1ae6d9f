package dev.remnant.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.remnant.status.Condition;
import dev.remnant.testing.Bench;
import dev.remnant.testing.Nominal;
import org.junit.jupiter.api.Test;

class TriboFatigueTest {
    private static Bench shaft(double bending, double contact) {
        return Bench.of("model: tribo-fatigue, bending: {limit: 200 MPa, cycles: 2e6, slope: 8, interaction: " + bending
                + "}, contact: {limit: 40 MPa, cycles: 1e7, slope: 6, interaction: " + contact + "}");
    }

    @Test
    void eachStressLowersTheLimitOfTheOther() {
        Bench part = shaft(1, 1).send("load_cycles range: 240, contact: 24, usage: 1");
        assertThat(part.value("bending_limit_mpa")).isCloseTo(160, within(1e-9));
        assertThat(part.value("contact_limit_mpa")).isCloseTo(32, within(1e-9));
        assertThat(part.value("bending_safety")).isCloseTo(4.0 / 3, within(1e-9));
        assertThat(part.status().conditions()).isEmpty();
        assertThat(part.life()).isInfinite();
    }

    @Test
    void damageBeginsOnTheLimitCurve() {
        double limit = 200 * Math.sqrt(1 / 1.2 - 0.25);
        assertThat(shaft(1.2, 1.2)
                        .send("load_cycles contact: 20, range: " + 1.999 * limit)
                        .value("damage"))
                .isZero();
        assertThat(shaft(1.2, 1.2)
                        .send("load_cycles contact: 20, range: " + 2.001 * limit)
                        .value("damage"))
                .isPositive();
    }

    @Test
    void pastTheLimitTheTwoSidesAdd() {
        Bench part = shaft(1.2, 1.1).send("load_cycles range: 400, contact: 80, count: 10");
        assertThat(part.value("damage"))
                .isCloseTo(
                        10 * (0.2 * Math.pow(1.2 * 5, 4) / 2e6 + 0.8 * Math.pow(1.1 * 5, 3) / 1e7),
                        withinPercentage(1e-9));
        assertThat(part.value("bending_limit_mpa")).isZero();
        assertThat(part.status().conditions()).containsExactly(Condition.LOW_SAFETY);
    }

    @Test
    void withoutContactNothingInteracts() {
        Bench part = shaft(0.5, 0.5).send("load_cycles range: 800, contact: 0");
        assertThat(part.value("bending_limit_mpa")).isEqualTo(200);
        assertThat(part.value("damage")).isCloseTo(256 / 2e6, withinPercentage(1e-9));
    }

    @Test
    void aLimitLiftedAboveThePlainOneIsPointedOut() {
        assertThat(shaft(0.5, 1)
                        .send("load_cycles range: 100, contact: 10")
                        .mechanism()
                        .explanation()
                        .get())
                .contains("tests behind it");
        assertThat(shaft(1, 1)
                        .send("load_cycles range: 100, contact: 10")
                        .mechanism()
                        .explanation()
                        .get())
                .doesNotContain("tests behind it");
    }

    @Test
    void samplesGiveWhatTheirCountedCyclesGive() {
        Nominal.assertSame(
                shaft(1.2, 1.1)
                        .send("load_samples rate: 1, values: [-200, 200, -200, 200, -200], contact: 30, usage: 1")
                        .status(),
                shaft(1.2, 1.1)
                        .send("load_cycles range: 400, mean: 0, count: 2, contact: 30, usage: 1")
                        .status(),
                1e-12);
    }
}
