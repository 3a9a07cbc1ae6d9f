package dev.remnant.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.remnant.testing.Bench;
import dev.remnant.testing.Specimen;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThinningTest {
    private static final String TIP = "tip: {model: wear, initial_thickness: 10 mm, limit: 9 mm, rate: 0.05 mm/h}";
    private static final int PER_HOUR = 1000;

    private static Bench thinned(String mechanism, String load) {
        return Bench.ofType(
                "clock: h, mechanisms: {m: {" + mechanism + ", load: {thinned_by: tip, " + load + "}}, " + TIP + "}");
    }

    private static double factor(double depthMm, double exponent) {
        return Math.pow(10 / (10 - depthMm), exponent);
    }

    /** The damage after each cycle until it reaches 1, on a curve with an endurance limit of 40 MPa. */
    private static List<Double> damages(DoubleUnaryOperator depthAtHour, double... ranges) {
        List<Double> damages = new ArrayList<>();
        for (double damage = 0; damage < 1; ) {
            damages.add(damage);
            double range = ranges[damages.size() % ranges.length]
                    * factor(depthAtHour.applyAsDouble((damages.size() - 0.5) / PER_HOUR), 2);
            damage += range < 40 ? 0 : Math.pow(range / 100, 4) / 25_600;
        }
        return damages;
    }

    private static Bench fatigue(String load) {
        return thinned("model: sn-fatigue, curve: {range: 100 MPa, cycles: 25600, slope: 4, knee_cycles: 1e6}", load);
    }

    private static void assertAgrees(Bench part, List<Double> damages, int hours, double percent) {
        assertThat(part.value("damage")).isCloseTo(damages.get(hours * PER_HOUR), withinPercentage(percent));
        assertThat(part.mechanism().remaining().nominal())
                .isCloseTo((double) damages.size() / PER_HOUR - hours, withinPercentage(percent));
    }

    @ParameterizedTest
    @ValueSource(doubles = {60, 35})
    void aDutyAgreesWithSummingCycleByCycleEvenIfItStartsUnderTheEnduranceLimit(double range) {
        Bench part = fatigue("duty: {range: " + range + " MPa, cycles_per_unit: 1000}")
                .feed("meter usage: 20");
        assertAgrees(part, damages(hour -> 0.05 * hour, range), 20, 0.05);
    }

    @Test
    void wearReadingsSetThePastThicknessAndTheStartOfTheForecast() {
        Bench part = fatigue("duty: {range: 60 MPa, cycles_per_unit: 1000}")
                .feed("wear_reading depth: 1.5, usage: 10", "meter usage: 20");
        assertAgrees(part, damages(hour -> hour < 10 ? 0.15 * hour : 1.5 + 0.05 * (hour - 10), 60), 20, 0.05);
    }

    @Test
    void countedCyclesAgreeWithSummingCycleByCycle() {
        Bench part = fatigue("channel: main");
        for (int hour = 1; hour <= 40; hour++) {
            part.feed(
                    "load_cycles range: 60, count: 500, usage: " + hour,
                    "load_cycles range: 33, count: 500, usage: " + hour);
        }
        assertAgrees(part, damages(hour -> 0.05 * hour, 60, 33), 40, 0.05);
    }

    @Test
    void samplesAgreeWithSummingCycleByCycle() {
        double[] ranges = new Random(1).doubles(PER_HOUR, 10, 80).toArray();
        double[] signal = Arrays.stream(ranges)
                .flatMap(range -> DoubleStream.of(0, range))
                .toArray();
        Bench part = fatigue("channel: main");
        for (int hour = 1; hour <= 40; hour++) {
            part.feed(Specimen.samples(signal) + ", usage: " + hour);
        }
        assertAgrees(part, damages(hour -> 0.05 * hour, ranges), 40, 0.3);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCrackAgreesWithGrowthCycleByCycleAndBreaksAtTheThinnedPeak(boolean measured) {
        List<Double> lengths = new ArrayList<>();
        for (double mm = 2, k = 0; k < 40; mm += 1000 * 1e-11 * k * k * k) {
            lengths.add(mm);
            k = 100 * factor(0.05 * lengths.size() / PER_HOUR, 1) * 1.12 * Math.sqrt(Math.PI * mm / 1000);
        }
        Bench part = thinned(
                "model: crack-growth, geometry: constant, factor: 1.12, initial_length: 2 mm, toughness: 40 MPa*m^0.5,"
                        + " law: {name: paris, c: 1e-11, m: 3, length_unit: m}",
                "thinning_exponent: 1, "
                        + (measured ? "channel: main" : "duty: {range: 100 MPa, cycles_per_unit: 1000}"));
        part.feed(measured ? "load_cycles range: 100, count: 50000, usage: 50" : "meter usage: 50");
        assertThat(part.value("length_mm")).isCloseTo(lengths.get(50 * PER_HOUR), withinPercentage(0.02));
        assertThat(part.mechanism().remaining().nominal())
                .isCloseTo((double) lengths.size() / PER_HOUR - 50, withinPercentage(0.02));
    }
}
