package dev.remnant.prognosis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.remnant.fleet.Fleet;
import dev.remnant.status.Condition;
import dev.remnant.status.Remaining;
import dev.remnant.status.State;
import dev.remnant.status.Status;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PrognosisTest {
    private static final String WEAR = "m: {model: wear, limit: 10 mm, rate: 0.01 mm/h%s}";
    private static final String CRACK =
            "m: {model: crack-growth, geometry: edge-bending, width: 110 mm, initial_length: 5 mm,"
                    + " law: {name: paris, c: 9.5e-12, m: 3, length_unit: m%s}%s}";
    private static final String LOGNORMAL = ", scatter: {rate: 0.3, drift: 0, roughness: 0, initial: 0}";
    private static final String DUTY = ", load: {duty: {range: 72 MPa, frequency: 2 Hz}}";
    private static final String WELD = "m: {model: sn-fatigue, curve: {range: 100 MPa, cycles: 1e6, slope: 3}}";

    private static OnePart pad() {
        return new OnePart(OnePart.fleet(WEAR.formatted("")));
    }

    private static OnePart padWearingAt(double rate, int readings) {
        OnePart part = pad();
        IntStream.rangeClosed(1, readings).forEach(i -> part.depth(50 * i, rate * 50 * i));
        return part;
    }

    private static OnePart knife() {
        return new OnePart(OnePart.fleet(CRACK.formatted("", DUTY)))
                .length(10, 5.7)
                .length(20, 6.5)
                .length(30, 7.5);
    }

    private static double width(Remaining remaining) {
        return (remaining.p95() - remaining.p05()) / remaining.p50();
    }

    @Test
    void theLognormalsFormulaGivesWhatTheSearchFinds() {
        Random random = new Random(1);
        for (int i = 0; i < 30; i++) {
            String scatter = ", scatter: {rate: " + random.nextDouble(0.01, 3) + ", widen: " + random.nextDouble(0.2, 4)
                    + ", drift: 0, initial: 0, roughness: %s}";
            int usage = random.nextInt(1200);
            // The least roughness makes it search.
            Remaining formula = new OnePart(OnePart.fleet(WEAR.formatted(scatter.formatted("0"))))
                    .meter(usage)
                    .remaining();
            Remaining search = new OnePart(OnePart.fleet(WEAR.formatted(scatter.formatted("1e-9"))))
                    .meter(usage)
                    .remaining();
            assertThat(formula.p05()).isCloseTo(search.p05(), within(1e-6));
            assertThat(formula.p95() / search.p95()).isCloseTo(1, within(1e-6));
        }
    }

    @Test
    void aScatterOfTheRateAloneGivesTheLognormalAboutTheNominalLife() {
        Remaining remaining =
                new OnePart(OnePart.fleet(WEAR.formatted(LOGNORMAL))).meter(200).remaining();
        double factor = Math.exp(1.6448536 * Math.sqrt(Math.log(1.09)));

        assertThat(remaining.p50()).isCloseTo(800, within(1e-6));
        assertThat(remaining.p05()).isCloseTo(1000 / factor - 200, within(1e-3));
        assertThat(remaining.p95()).isCloseTo(1000 * factor - 200, within(1e-3));
    }

    @Test
    void noScatterGivesTheNominalLifeAlsoAfterReadings() {
        Remaining remaining = new OnePart(OnePart.fleet(WEAR.formatted(", scatter: 0")))
                .depth(100, 3)
                .depth(200, 5)
                .meter(250)
                .remaining();

        assertThat(List.of(remaining.nominal(), remaining.p05(), remaining.p50(), remaining.p95()))
                .allSatisfy(life -> assertThat(life).isCloseTo(450, within(1e-3)));
    }

    @Test
    void aDesignCurvesMarginIsNotTakenTwice() {
        Remaining remaining = new OnePart(OnePart.fleet("m: {model: sn-fatigue, curve: ec3-71}"))
                .cycles(100, 120, 20_000)
                .remaining();

        assertThat(remaining.p05()).isCloseTo(remaining.nominal(), withinPercentage(1e-4));
        assertThat(remaining.p50()).isGreaterThan(1.5 * remaining.nominal());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.001, 0.005, 0.02})
    void readingsTeachThePartsOwnRate(double rate) {
        OnePart part = pad();
        IntStream.rangeClosed(1, 8).forEach(i -> part.depth(0.6 * i / rate, 0.6 * i));

        assertThat(part.remaining().p50()).isCloseTo(5.2 / rate, withinPercentage(20));
        assertThat(width(part.remaining())).isLessThan(width(pad().remaining()) / 2);
        assertThat(part.status().conditions()).isEmpty();
    }

    @Test
    void aSlowPartOutlivesItsNominalLife() {
        Status status = padWearingAt(0.004, 20).meter(1650).status();

        assertThat(status.remaining().nominal()).isZero();
        assertThat(status.remaining().p50()).isCloseTo(850, withinPercentage(15));
        assertThat(status.state()).isEqualTo(State.OK);
    }

    @Test
    void theForecastFollowsAChangeOfWearRate() {
        OnePart part = padWearingAt(0.005, 8);
        IntStream.rangeClosed(1, 6).forEach(i -> part.depth(400 + 30 * i, 2 + 0.02 * 30 * i));

        // 4.4 mm are left: 220 h at the new rate, and 456 h at the mean one.
        assertThat(part.remaining().p50()).isBetween(180.0, 330.0);
    }

    @Test
    void aReadingThatGoesBackALittleIsNoise() {
        Status status = padWearingAt(0.01, 6).depth(350, 2.9).status();

        assertThat(status.conditions()).isEmpty();
        assertThat(status.remaining().p50()).isBetween(650.0, 850.0);
    }

    @Test
    void aSlippedDecimalOnTheSafeSideIsSuspectAndLengthensNoForecast() {
        Remaining without = padWearingAt(0.01, 6).meter(350).remaining();
        Status status = padWearingAt(0.01, 6).depth(350, 0.35).status();

        assertThat(status.conditions()).containsExactly(Condition.SUSPECT_READING);
        assertThat(status.remaining().p50()).isCloseTo(without.p50(), withinPercentage(0.1));
        assertThat(status.remaining().p05()).isLessThanOrEqualTo(without.p05() * 1.001);
    }

    @Test
    void aSuspectReadingOnTheDangerousSideIsActedOn() {
        Status status = padWearingAt(0.002, 8).depth(450, 9).status();

        assertThat(status.conditions()).containsExactly(Condition.SUSPECT_READING);
        assertThat(status.remaining().p05()).isLessThan(100);
        assertThat(status.mechanisms().get("m").explanation().get()).contains("9 mm at 450 h is in doubt");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.87, 87})
    void aCracksSlippedDecimalIsSuspectEitherWay(double length) {
        Status status = knife().length(40, length).status();

        assertThat(status.conditions()).containsExactly(Condition.SUSPECT_READING);
        assertThat(status.state()).isEqualTo(length > 66 ? State.EXHAUSTED : State.WARNING);
    }

    @Test
    void aFirstReadingFarPastTheLimitIsSuspectAndEndsTheLife() {
        Status status = new OnePart(OnePart.fleet(CRACK.formatted("", DUTY)))
                .length(30, 120)
                .status();

        assertThat(status.conditions()).containsExactly(Condition.SUSPECT_READING);
        assertThat(status.state()).isEqualTo(State.EXHAUSTED);
    }

    @Test
    void aSoundReadingAfterASuspectOneEndsTheConditionAndLeavesItOut() {
        Status status = padWearingAt(0.01, 6).depth(350, 35).depth(400, 4).status();

        assertThat(status.conditions()).isEmpty();
        assertThat(status.remaining().p50())
                .isCloseTo(padWearingAt(0.01, 6).depth(400, 4).remaining().p50(), withinPercentage(0.1));
    }

    @Test
    void aJumpThatTheNextReadingBearsOutIsBelieved() {
        Status status = padWearingAt(0.01, 4)
                .depth(250, 7)
                .depth(300, 7.5)
                .depth(350, 8)
                .status();

        assertThat(status.conditions()).isEmpty();
        assertThat(status.remaining().p50()).isBetween(130.0, 260.0);
    }

    @Test
    void findingNothingAfterAClearCrackIsSuspectAndLengthensNoMedian() {
        Status status = knife().length(70, 17).length(71, 0).status();

        assertThat(status.conditions()).containsExactly(Condition.SUSPECT_READING);
        assertThat(status.remaining().p50()).isLessThan(50);
    }

    @Test
    void aSlippedDecimalInTheFirstReadingIsSuspect() {
        Status status = pad().depth(900, 0.9).status();

        assertThat(status.conditions()).containsExactly(Condition.SUSPECT_READING);
        assertThat(status.remaining().p50()).isCloseTo(100, withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 7})
    void theLatestReadingIsJudgedHoweverManyWildOnesCameBefore(int every) {
        OnePart part = pad();
        IntStream.rangeClosed(1, 59).forEach(i -> part.depth(15 * i, i % every == 0 ? 50 : 0.15 * i));

        assertThat(part.depth(900, 0.9).status().conditions()).containsExactly(Condition.SUSPECT_READING);
    }

    @Test
    void damageThatVanishesStaysSuspectUntilTheRecordIsMended() {
        OnePart part = padWearingAt(0.01, 16).depth(900, 0.9).depth(910, 1).depth(950, 1.4);

        assertThat(part.status().conditions()).containsExactly(Condition.SUSPECT_READING);
        assertThat(part.send("replaced", "'usage': 810").status().conditions()).isEmpty();
    }

    @Test
    void aCrackThatBeganLongerThanAssumedIsNotTakenForAFastOne() {
        Fleet fleet = OnePart.fleet(CRACK.formatted("", DUTY).replace("5 mm", "0.1 mm"));
        Status status = new OnePart(fleet).length(100, 5).length(110, 5.6).status();

        assertThat(status.conditions()).isEmpty();
        assertThat(status.remaining().p50()).isBetween(30.0, 150.0);
    }

    @Test
    void aParkedMachineThatMovesALittleIsNotDueInCenturies() {
        OnePart part = pad().send("meter", "'usage': 0, 'time': '2025-01-01T00:00:00Z'")
                .send("meter", "'usage': 300, 'time': '2025-06-01T00:00:00Z'")
                .send("meter", "'usage': 300.1, 'time': '2026-01-01T00:00:00Z'");
        double days = 365 * part.remaining().p05() / 300.1;

        assertThat((part.status().dueMs()
                                - Instant.parse("2026-01-01T00:00:00Z").toEpochMilli())
                        / 86_400e3)
                .isCloseTo(days, within(0.01));
    }

    @Test
    void aWildReadingThatArrivesLateIsSuspectToo() {
        assertThat(padWearingAt(0.01, 6).depth(125, 12.5).status().conditions())
                .containsExactly(Condition.SUSPECT_READING);
    }

    @Test
    void retractingASuspectReadingRestoresTheBand() {
        Status status = padWearingAt(0.01, 6)
                .send("wear_reading", "'id': 'x', 'usage': 350, 'depth': 35")
                .send("retract", "'target': 'x'")
                .status();

        assertThat(status.conditions()).isEmpty();
        assertThat(status.remaining()).isEqualTo(padWearingAt(0.01, 6).remaining());
    }

    @Test
    void aReadingWeeksLateUnderMeasuredLoadsGivesTheBandOfOneOnTime() {
        Fleet fleet = OnePart.fleet(CRACK.formatted("", ""));
        OnePart onTime = new OnePart(fleet);
        OnePart late = new OnePart(fleet);
        Random random = new Random(1);
        for (int hour = 1; hour <= 1000; hour++) {
            double range = (hour < 500 ? 25 : 35) + 5 * random.nextDouble();
            onTime.cycles(hour, range, 5000);
            late.cycles(hour, range, 5000);
            if (hour == 600) {
                onTime.length(600, 8);
            }
        }
        late.length(600, 8);

        assertThat(late.remaining().p50()).isCloseTo(onTime.remaining().p50(), withinPercentage(2));
        assertThat(late.remaining().p05()).isCloseTo(onTime.remaining().p05(), withinPercentage(3));
    }

    @ParameterizedTest
    @CsvSource({"30, 60", "60, 30"})
    void theMedianFollowsRecentLoadAndTheBandSpansTheMeanToo(double before, double after) {
        OnePart part = new OnePart(OnePart.fleet(WELD));
        IntStream.rangeClosed(1, 1060).forEach(hour -> part.cycles(hour, hour <= 1000 ? before : after, 100));
        double damage = 1e-4 * (1000 * Math.pow(before / 100, 3) + 60 * Math.pow(after / 100, 3));

        assertThat(part.remaining().p50())
                .isCloseTo((1 - damage) / (1e-4 * Math.pow(after / 100, 3)), withinPercentage(5));
        assertThat(part.remaining().nominal())
                .isBetween(part.remaining().p05(), part.remaining().p95());
    }

    @Test
    void unmonitoredUsageWidensTheBand() {
        OnePart watched = new OnePart(OnePart.fleet(WELD)).cycles(500, 100, 500_000);
        OnePart mostlyNot =
                new OnePart(OnePart.fleet(WELD)).cycles(50, 100, 50_000).meter(500);

        assertThat(mostlyNot.remaining().p50()).isCloseTo(watched.remaining().p50(), withinPercentage(1e-6));
        // The 450 h that nobody watched are in doubt by half, which is 370 h at the 95 % point.
        assertThat(mostlyNot.remaining().p95())
                .isGreaterThan(watched.remaining().p95() + 50);
    }

    @Test
    void aComponentFailsSoonerThanEitherOfTwoLikeMechanisms() {
        Status status = new OnePart(OnePart.fleet(WEAR.formatted(LOGNORMAL) + ", n"
                        + WEAR.formatted(LOGNORMAL).substring(1)))
                .status();

        // Both survive with a chance of a half where each does with 0.7071, which is 0.54495 deviations early.
        assertThat(status.remaining().p50())
                .isCloseTo(1000 * Math.exp(-0.54495 * Math.sqrt(Math.log(1.09))), within(0.1));
        assertThat(status.remaining().p05())
                .isLessThan(status.mechanisms().get("m").remaining().p05());
    }

    @Test
    void aCrackWithAThresholdLearnsItsRateToo() {
        OnePart part = new OnePart(OnePart.fleet(CRACK.formatted(", threshold: 3 MPa*m^0.5", DUTY)));
        part.length(10, 5.7).length(20, 6.5).length(30, 7.5);

        assertThat(part.remaining().p50()).isCloseTo(knife().remaining().p50(), withinPercentage(0.01));
        assertThat(part.remaining().p05()).isCloseTo(knife().remaining().p05(), withinPercentage(0.01));
    }

    @Test
    void alertsGoByTheLowEndUnlessToldOtherwise() {
        String wear = WEAR.formatted(LOGNORMAL);

        assertThat(new OnePart(OnePart.fleet("clock: h, alerts: {warning: 700}", wear))
                        .status()
                        .state())
                .isEqualTo(State.WARNING);
        assertThat(new OnePart(OnePart.fleet("clock: h, alerts: {warning: 700, basis: p50}", wear))
                        .status()
                        .state())
                .isEqualTo(State.OK);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{rat: 0.3} | did you mean \"rate\"",
                "{reading: 0.1} | needs a unit",
                "{rate: -1} | must be from 0 to 10",
                "{shape: [[2 mm, 1], [1 mm, 2]]} | must rise"
            })
    void aWrongScatterIsNamed(String scatter, String message) {
        assertThatThrownBy(() -> OnePart.fleet(WEAR.formatted(", scatter: " + scatter)))
                .hasMessageContaining(message);
    }

    @Property(seed = "7", tries = 400)
    void theBandIsOrderedAndFiniteWhateverTheReadings(@ForAll long seed) {
        Random random = new Random(seed);
        boolean crack = random.nextBoolean();
        String scatter = random.nextBoolean()
                ? ""
                : ", scatter: {rate: %s, drift: %s, roughness: %s, initial: %s, reading: %s mm}"
                        .formatted(Stream.generate(
                                        () -> random.nextInt(3) == 0 ? 0 : Math.pow(10, -4 * random.nextDouble()))
                                .limit(5)
                                .toArray());
        OnePart part =
                new OnePart(OnePart.fleet(crack ? CRACK.formatted("", DUTY + scatter) : WEAR.formatted(scatter)));
        for (int i = random.nextInt(12); i >= 0; i--) {
            double usage = random.nextInt(4) == 0 ? 0 : Math.pow(10, 6 * random.nextDouble() - 2);
            double size = random.nextInt(8) == 0 ? 0 : Math.pow(10, 7 * random.nextDouble() - 4);
            Remaining remaining = (crack ? part.length(usage, size) : part.depth(usage, size)).remaining();

            assertThat(new double[] {0, remaining.p05(), remaining.p50(), remaining.p95(), Double.MAX_VALUE})
                    .isSorted();
        }
    }
}
