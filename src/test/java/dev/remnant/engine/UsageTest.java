package dev.remnant.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.remnant.status.Status;
import dev.remnant.testing.Bench;
import dev.remnant.testing.Specimen;
import org.junit.jupiter.api.Test;

/** The three clocks, and what meters, replacements and retractions do to a part's usage. */
class UsageTest {
    private static final String WEAR = "mechanisms: {m: {model: wear, limit: 10 mm, rate: 0.01 mm/h}}";
    private static final String WELD = "mechanisms: {m: {model: sn-fatigue, curve: ec3-90}}";

    private static Bench metered() {
        return Bench.ofType("clock: h, alerts: {basis: nominal}, " + WEAR);
    }

    private static Bench calendar(String entry) {
        return new Bench(Bench.component("clock: calendar, alerts: {basis: nominal}, " + WEAR, entry));
    }

    private static double usage(Bench part) {
        return part.status().usage();
    }

    @Test
    void usageIsTheHighestMeterLessThatAtInstallation() {
        Bench part = new Bench(Bench.component("clock: h, " + WEAR, "installed_usage: 1200"));
        assertThat(usage(part.send("meter usage: 1300", "meter usage: 1250"))).isEqualTo(100);
    }

    @Test
    void aCyclesClockCountsLoadCyclesAndTakesAMeterToo() {
        Bench part = Bench.ofType("clock: cycles, " + WELD);
        assertThat(usage(part.send("load_cycles range: 90, count: 100", Specimen.samples(0, 90, 0, 90))))
                .isEqualTo(101.5);
        assertThat(part.life()).isCloseTo(2e6 - 101.5, within(1e-6));
        assertThat(usage(part.send("meter usage: 500", "load_cycles range: 90, count: 10")))
                .isEqualTo(510);
    }

    @Test
    void twoGaugesOnOnePartDoNotCountItsCyclesTwice() {
        Bench part = Bench.ofType("clock: cycles, mechanisms: {m: {model: sn-fatigue, curve: ec3-90},"
                + " n: {model: sn-fatigue, curve: ec3-71, load: {channel: side}}}");
        assertThat(usage(part.send(
                        "load_cycles range: 9, count: 100", "load_cycles range: 9, count: 100, channel: 'side'")))
                .isEqualTo(100);
    }

    @Test
    void samplesAreTheirOwnUsageUntilAMeterIsRead() {
        Bench part = Bench.ofType("clock: s, " + WELD);
        assertThat(usage(part.send("load_samples rate: 2, values: [0, 9, null, 9]")))
                .isEqualTo(2);
        assertThat(usage(part.send("meter usage: 5", "load_samples rate: 2, values: [0, 9]")))
                .isEqualTo(5);
    }

    @Test
    void aCalendarRunsFromInstallationWithOrWithoutEvents() {
        Bench part = calendar("installed: 2026-01-01");
        Status status = part.part().status(Bench.timeMs(100));
        assertThat(status.usage()).isEqualTo(100);
        assertThat(status.dueMs()).isEqualTo(Bench.timeMs(1000));
        assertThat(usage(part.send("replaced at: 40", "wear_reading depth: 1, at: 70")))
                .isEqualTo(30);
    }

    @Test
    void aCalendarWithoutAnInstallationRunsFromTheEarliestEventThatStands() {
        Bench part = calendar("").send("wear_reading depth: 0, at: 10", "wear_reading depth: 1, at: 50");
        assertThat(usage(part)).isEqualTo(40);
        assertThat(usage(part.send("wear_reading depth: 0, at: -8750, id: 'wrong-year'")))
                .isEqualTo(8800);
        assertThat(usage(part.send("retract target: 'wrong-year', at: 50"))).isEqualTo(40);
    }

    @Test
    void theDueDateFollowsTheRecentPace() {
        Bench part = metered().send("meter usage: 0, at: 0");
        for (int day = 1; day <= 100; day++) {
            part.send("meter usage: " + (day <= 40 ? day : 40 + 6 * (day - 40)) + ", at: " + 24 * day);
        }
        assertThat(part.status().dueMs()).isEqualTo(Bench.timeMs(24 * (100 + 600 / 6)));
    }

    @Test
    void aChangedMeterCountsOnFromItsNewValue() {
        Bench part = metered().send("meter usage: 300", "meter usage: 20, reset: true", "meter usage: 50");
        assertThat(usage(part)).isEqualTo(330);
        for (int i = 0; i < 10; i++) {
            part.send("meter usage: 0, reset: true", "meter usage: 7");
        }
        assertThat(usage(part)).isEqualTo(400);
    }

    @Test
    void aResetOrAValueOfTheOldMeterMayArriveLate() {
        Bench part = metered()
                .send("meter usage: 300, at: 1", "meter usage: 50, at: 9", "meter usage: 0, reset: true, at: 5");
        assertThat(usage(part)).isEqualTo(350);
        assertThat(usage(part.send("wear_reading depth: 1, usage: 320, at: 3"))).isEqualTo(370);
        assertThat(part.value("depth_mm")).isCloseTo(1.5, within(1e-12));
    }

    @Test
    void aWrongMeterValueOrResetIsRetracted() {
        Bench part = metered()
                .send(
                        "meter usage: 100",
                        "meter usage: 11000, id: 'typo'",
                        "wear_reading depth: 2",
                        "meter usage: 130");
        assertThat(usage(part.send("retract target: 'typo'"))).isEqualTo(130);
        assertThat(part.value("depth_mm"))
                .as("the reading goes back to the meter before the typo")
                .isCloseTo(2.3, within(1e-12));
        assertThat(usage(part.send("meter usage: 0, reset: true, id: 'r'", "meter usage: 140", "retract target: 'r'")))
                .isEqualTo(140);
    }

    @Test
    void aReplacementStartsANewPartAtItsMeterOrElseTheHighest() {
        Bench part = metered().send("wear_reading depth: 9, usage: 100", "replaced usage: 120", "meter usage: 150");
        assertThat(usage(part)).isEqualTo(30);
        assertThat(part.value("depth_mm")).isCloseTo(0.3, within(1e-12));
        assertThat(usage(part.send("replaced", "meter usage: 155"))).isEqualTo(5);
    }

    @Test
    void aLateReadingOfTheOldPartLeavesTheNewOneAlone() {
        Bench part =
                metered().send("meter usage: 50, at: 1", "replaced at: 10", "wear_reading depth: 9, usage: 100, at: 9");
        assertThat(usage(part)).isZero();
        assertThat(part.value("depth_mm")).isZero();
    }

    @Test
    void aLateReadingWithoutUsageFindsItsPartAfterTheMeterHasForgottenTheReplacement() {
        Bench part = metered();
        for (int hour = 1; hour <= 900; hour++) {
            part.feed((hour == 333 ? "replaced" : "meter") + " usage: " + hour + ", at: " + hour);
        }
        assertThat(part.send("wear_reading depth: 2, at: 333.5").value("depth_mm"))
                .isCloseTo(2 + 5.67, within(1e-9));
    }

    @Test
    void aRetractedReplacementBringsBackTheOldPart() {
        Bench part =
                metered().send("wear_reading depth: 5, usage: 100", "replaced usage: 120, id: 'r'", "meter usage: 150");
        assertThat(usage(part.send("retract target: 'r'"))).isEqualTo(150);
        assertThat(part.value("depth_mm")).isCloseTo(5.5, within(1e-12));
    }

    @Test
    void anEventWithoutAnIdIsRetractedByTheOneItWasGiven() {
        Bench part = metered()
                .send(
                        "wear_reading depth: 1, usage: 100",
                        "wear_reading depth: 8, usage: 200",
                        "retract target: 'auto-2'");
        assertThat(usage(part)).isEqualTo(100);
        assertThat(part.value("depth_mm")).isEqualTo(1);
    }
}
