package dev.remnant.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.remnant.status.Condition;
import dev.remnant.status.State;
import dev.remnant.testing.Bench;
import dev.remnant.testing.Specimen;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SealRingTest {
    private static final String POWER_LAW = "force: 60 kN, at: 1 mm, exponent: 1.5";
    private static final double STEP_MM = 1e-6;

    private static Bench ring(String loading) {
        return Bench.ofType(Specimen.SEAL.type().replace(POWER_LAW, loading));
    }

    /** A ring pressed and released in small steps, with its shell as a spring that slips. */
    private static final class Stepped {
        final DoubleUnaryOperator element;
        final double forceN;
        double deepestMm;
        double residualMm;
        double openedN;

        Stepped(DoubleUnaryOperator element, double forceN) {
            this.element = element;
            this.forceN = forceN;
            double shellN = 0;
            while (element.applyAsDouble(deepestMm) + shellN < forceN) {
                deepestMm += STEP_MM;
                shellN = Math.min(8000, shellN + 400_000 * STEP_MM);
            }
            residualMm = deepestMm;
            for (double total = forceN; total > 0; ) {
                residualMm -= STEP_MM;
                shellN = Math.max(-8000, shellN - 400_000 * STEP_MM);
                total = shellN
                        + element.applyAsDouble(deepestMm)
                                * Math.pow(Math.max(0, residualMm - 0.2 * deepestMm) / (0.8 * deepestMm), 2.5);
                openedN = deepestMm - residualMm <= 0.01 ? total : openedN;
            }
        }

        double reloadedN(double mm) {
            return mm < deepestMm
                    ? forceN * (mm - residualMm) / (deepestMm - residualMm)
                    : element.applyAsDouble(mm) + Math.min(8000, 400_000 * mm);
        }

        double nextN() {
            double mm = residualMm;
            while (reloadedN(mm) < 20_000) {
                mm += STEP_MM;
            }
            return reloadedN(mm + 0.15);
        }
    }

    private static void assertAgrees(String loading, DoubleUnaryOperator element, double forceN) {
        Stepped stepped = new Stepped(element, forceN);
        Bench part = ring(loading).send("seal_tightening force: " + forceN);
        assertThat(part.value("compression_mm")).isCloseTo(stepped.deepestMm, within(2 * STEP_MM));
        assertThat(part.value("residual_mm")).isCloseTo(stepped.residualMm, within(3 * STEP_MM));
        assertThat(part.value("repeat_stiffness_n_per_mm"))
                .isCloseTo(forceN / (stepped.deepestMm - stepped.residualMm), withinPercentage(0.05));
        assertThat(part.value("required_force_n")).isCloseTo(new Stepped(element, 0).nextN(), within(1.0));
        assertThat(part.value("next_required_force_n")).isCloseTo(stepped.nextN(), within(1.0));
        double endN = 14_000 + forceN - stepped.openedN;
        assertThat(part.life())
                .isCloseTo(Math.max(0, Math.pow(10, (1 - endN / forceN) / 0.08) - 1), withinPercentage(0.2));
    }

    @ParameterizedTest
    @ValueSource(doubles = {9000, 32_000, 43_000, 90_000})
    void aRingAgreesWithPressingItInSmallSteps(double forceN) {
        assertAgrees(POWER_LAW, mm -> 60_000 * Math.pow(mm, 1.5), forceN);
    }

    @ParameterizedTest
    @ValueSource(doubles = {9000, 32_000, 60_000})
    void aLoadingTableStartsFromZeroAndGoesOnAlongItsLastLine(double forceN) {
        assertAgrees(
                "loading: [[0.2 mm, 5 kN], [0.6 mm, 29 kN]]",
                mm -> mm < 0.2 ? 25_000 * mm : 5000 + 60_000 * (mm - 0.2),
                forceN);
    }

    @Test
    void theAssembliesLeftCanAllBeMadeAndNoMore() {
        Bench part = Bench.ofType(Specimen.SEAL.type().replace("max_force: 44 kN", "max_force: 42 kN"))
                .send("seal_tightening force: 32000");
        int promised = (int) part.value("assemblies_left");
        assertThat(promised).isPositive();
        for (int i = 0; i < promised; i++) {
            assertThat(part.status().conditions()).doesNotContain(Condition.NOT_REUSABLE);
            part.send("seal_tightening force: " + part.value("next_required_force_n"));
        }
        assertThat(part.status().conditions()).containsExactly(Condition.NOT_REUSABLE);
        assertThat(part.value("next_required_force_n")).isGreaterThan(42_000);
        assertThat(part.value("assemblies")).isEqualTo(promised + 1);
    }

    @Test
    void aUsedRingNeedsMoreForceAndARetorqueMendsThat() {
        Bench part = ring(POWER_LAW).send("seal_tightening force: 32000", "seal_tightening force: 32000");
        assertThat(part.status().conditions()).containsExactly(Condition.UNDER_TIGHTENED);
        part.send("seal_tightening force: 41000, reassembled: false");
        assertThat(part.status().conditions()).isEmpty();
        assertThat(part.value("assemblies")).isEqualTo(2);
    }

    @Test
    void aReadingShiftsTheRelaxationCurveUntilTheNextTightening() {
        Bench part = ring(POWER_LAW)
                .send(
                        "seal_tightening force: 32000, usage: 0",
                        "seal_reading force: 28000, usage: 9",
                        "meter usage: 99");
        assertThat(part.value("retained_force_n")).isCloseTo(28_000 - 0.08 * 32_000, within(1e-6));
        assertThat(part.send("seal_tightening force: 33000, reassembled: false").value("retained_force_n"))
                .isEqualTo(33_000);
    }

    @Test
    void aRingThatWasNeverTightenedHasNoForecast() {
        assertThat(ring(POWER_LAW).send("meter usage: 10").status().state()).isEqualTo(State.UNKNOWN);
    }
}
