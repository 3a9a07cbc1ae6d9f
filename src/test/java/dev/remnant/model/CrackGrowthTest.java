package dev.remnant.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.remnant.status.State;
import dev.remnant.testing.Bench;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrackGrowthTest {
    private static final String KNIFE = "model: crack-growth, geometry: edge-bending, width: 110 mm,"
            + " law: {name: paris, c: 9.5e-12, m: 3, length_unit: m}, load: {duty: {range: 72 MPa, frequency: 2 Hz}}";
    private static final double TOUGHNESS = 60;

    /** Each geometry, with the length at which its life ends. */
    private enum Shape {
        BENDING("geometry: edge-bending, width: 50 mm", 30),
        TENSION("geometry: edge-tension, width: 50 mm", 30),
        CENTRE("geometry: centre, width: 50 mm", 17.5),
        CONSTANT("geometry: constant, factor: 1.3, critical_length: 25 mm", 25),
        TABLE("geometry: table, factors: [[1 mm, 1.1], [10 mm, 1.6], [20 mm, 1.3]]", 20);

        final String keys;
        final double endMm;

        Shape(String keys, double endMm) {
            this.keys = keys;
            this.endMm = endMm;
        }

        double k(double stress, double mm) {
            double x = mm / 50;
            double y = switch (this) {
                case BENDING -> 1.122 - 1.40 * x + 7.33 * x * x - 13.08 * x * x * x + 14.0 * x * x * x * x;
                case TENSION -> 1.12 - 0.231 * x + 10.55 * x * x - 21.72 * x * x * x + 30.39 * x * x * x * x;
                case CENTRE -> Math.sqrt(1 / Math.cos(Math.PI * x));
                case CONSTANT -> 1.3;
                case TABLE -> mm < 10 ? 1.1 + 0.5 * (mm - 1) / 9 : 1.6 - 0.3 * (mm - 10) / 10;
            };
            return stress * Math.sqrt(Math.PI * mm / 1000) * y;
        }
    }

    private enum Law {
        PARIS("name: paris, c: 2e-11"),
        WALKER("name: walker, c: 2e-11, gamma: 0.6"),
        FORMAN("name: forman, c: 8e-10");

        final String keys;

        Law(String keys) {
            this.keys = keys;
        }

        double growthMm(double highK, double lowK, double threshold) {
            double low = this == PARIS ? lowK : Math.max(0, lowK);
            double range = highK - low;
            double ratio = low / highK;
            return range < threshold
                    ? 0
                    : 1000
                            * switch (this) {
                                case PARIS -> 2e-11 * Math.pow(range, 3);
                                case WALKER -> 2e-11 * Math.pow(range / Math.pow(1 - ratio, 1 - 0.6), 3);
                                case FORMAN -> 8e-10 * Math.pow(range, 3) / ((1 - ratio) * TOUGHNESS - range);
                            };
        }
    }

    /** Grows a crack one cycle at a time, through a block of {peak, valley} that repeats. The first has the highest peak. */
    private static List<Double> lengthsMm(Shape shape, Law law, double threshold, double[]... block) {
        List<Double> lengths = new ArrayList<>();
        for (double mm = 3; mm < shape.endMm && shape.k(block[0][0], mm) < TOUGHNESS; ) {
            double[] cycle = block[lengths.size() % block.length];
            lengths.add(mm);
            mm += law.growthMm(shape.k(cycle[0], mm), shape.k(cycle[1], mm), threshold);
        }
        return lengths;
    }

    private static Bench crack(Shape shape, Law law, double threshold, String load) {
        return Bench.ofType(
                "clock: cycles, mechanisms: {m: {model: crack-growth, initial_length: 3 mm, toughness: 60 MPa*m^0.5, "
                        + shape.keys + ", law: {" + law.keys + ", m: 3, length_unit: m, threshold: " + threshold
                        + " MPa*m^0.5}, load: {" + load + "}}}");
    }

    @Test
    void theKnifeOfThePaperLasts114HoursFrom5mmAnd988FromAFlaw() {
        assertThat(Bench.of(KNIFE + ", initial_length: 5 mm").life()).isCloseTo(113.7, within(0.05));
        assertThat(Bench.of(KNIFE + ", initial_length: 0.1 mm").life()).isCloseTo(988, within(0.5));
    }

    @ParameterizedTest
    @CsvSource({"120, 90", "160, 40"})
    void everyLawAndGeometryAgreesWithGrowthCycleByCycle(double range, double mean) {
        for (Shape shape : Shape.values()) {
            for (Law law : Law.values()) {
                List<Double> lengths = lengthsMm(shape, law, 0, new double[] {mean + range / 2, mean - range / 2});
                Bench part = crack(shape, law, 0, "duty: {range: " + range + " MPa, mean: " + mean + " MPa}");
                assertThat(part.life()).as("%s %s", shape, law).isCloseTo(lengths.size(), withinPercentage(0.05));

                int half = lengths.size() / 2;
                part.send("meter usage: " + half);
                assertThat(part.value("length_mm"))
                        .as("%s %s", shape, law)
                        .isCloseTo(lengths.get(half), withinPercentage(0.02));
                assertThat(part.value("k_max_mpa_sqrt_m"))
                        .isCloseTo(shape.k(mean + range / 2, lengths.get(half)), withinPercentage(0.02));
            }
        }
    }

    @Test
    void cyclesUnderTheThresholdTodayCountOnceTheCrackHasGrown() {
        double[] large = {130, 10};
        double[] small = {80, 10};
        for (Law law : Law.values()) {
            List<Double> lengths = lengthsMm(Shape.BENDING, law, 9, large, small, small, small);
            int ifSmallNeverCounted =
                    4 * lengthsMm(Shape.BENDING, law, 9, large).size();
            assertThat(Shape.BENDING.k(70, 3)).isLessThan(9);
            assertThat(lengths.size()).isLessThan((int) (0.85 * ifSmallNeverCounted));

            Bench part = crack(Shape.BENDING, law, 9, "max_gap: 1e9");
            int done = 0;
            for (int more : new int[] {400, lengths.size() / 5 * 4 - 400}) {
                done += more;
                part.send(
                        "load_cycles range: 120, mean: 70, count: " + more / 4 + ", usage: " + done,
                        "load_cycles range: 70, mean: 45, count: " + more / 4 * 3 + ", usage: " + done);
                assertThat(part.life()).as("%s", law).isCloseTo(lengths.size() - done, withinPercentage(0.1));
                assertThat(part.value("length_mm")).isCloseTo(lengths.get(done), withinPercentage(0.1));
            }
        }
    }

    @Test
    void aCrackWhollyUnderTheThresholdNeverGrowsUntilALongerOneIsFound() {
        Bench part = crack(Shape.BENDING, Law.PARIS, 9, "duty: {range: 70 MPa}").send("meter usage: 1e9");
        assertThat(part.life()).isInfinite();
        assertThat(part.value("length_mm")).isEqualTo(3);
        assertThat(part.send("crack_reading length: 10").life()).isFinite().isPositive();
    }

    @Test
    void formanPastFractureHasNoLifeAndNoShrinkingCrack() {
        Bench part =
                crack(Shape.TENSION, Law.FORMAN, 0, "duty: {range: 200 MPa}").send("meter usage: 1e7");
        assertThat(part.life()).isZero();
        assertThat(part.value("length_mm")).isGreaterThanOrEqualTo(part.value("critical_length_mm"));
    }

    @ParameterizedTest
    @CsvSource({"paris, 3.4, 0.7", "forman, 3.4, 0.2"})
    void constantsFittedInMillimetresGiveTheSameLife(String law, double m, double power) {
        String keys =
                "model: crack-growth, geometry: centre, width: 90 mm, initial_length: 2 mm, toughness: 60 MPa*m^0.5,"
                        + " load: {duty: {range: 90 MPa, frequency: 1 Hz}}, law: {name: " + law + ", m: " + m;
        assertThat(Bench.of(keys + ", length_unit: mm, c: 1e-13}").life())
                .isCloseTo(
                        Bench.of(keys + ", length_unit: m, c: " + 1e-13 * Math.pow(1000, power) + "}")
                                .life(),
                        withinPercentage(1e-6));
    }

    @Test
    void anInspectionThatFindsNothingLeavesTheAssumedFlaw() {
        Bench part = Bench.of(KNIFE + ", initial_length: 5 mm").send("crack_reading length: 0, usage: 60");
        assertThat(part.value("length_mm")).isEqualTo(5);
        assertThat(part.life()).isCloseTo(113.7, within(0.05));
    }

    @Test
    void aCrackLongerThanItsGeometryAllowsHasNoLifeLeft() {
        Bench part = Bench.of(KNIFE + ", initial_length: 5 mm").send("crack_reading length: 500, usage: 1");
        assertThat(part.status().state()).isEqualTo(State.EXHAUSTED);
        assertThat(part.value("length_mm")).isEqualTo(500);
    }
}
