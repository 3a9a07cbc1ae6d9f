package dev.remnant.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.remnant.status.State;
import dev.remnant.testing.Bench;
import dev.remnant.testing.Nominal;
import dev.remnant.testing.Specimen;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Which usage load events cover, and what the rest is charged. The weld lasts 1000 h at one {@link #HOUR} an hour. */
class CoverageTest {
    private static final String HOUR = "load_cycles range: 100, count: 1000, usage: ";

    private static Bench weld(String load) {
        return Bench.of("model: sn-fatigue, curve: {range: 100 MPa, cycles: 1e6, slope: 3}, load: {channel: main, "
                + load + "}");
    }

    private static Bench hours(Bench part, int from, int to) {
        return part.feed(IntStream.rangeClosed(from, to)
                .mapToObj(hour -> HOUR + hour + ", at: " + hour)
                .toList());
    }

    private static void assertStands(Bench part, double damage, double life) {
        assertThat(part.value("damage")).isCloseTo(damage, within(1e-12));
        assertThat(part.life()).isCloseTo(life, within(1e-6));
    }

    @Test
    void withoutLoadsThereIsNoForecastUnlessADutyGivesOne() {
        assertThat(weld("").feed("meter usage: 10").status().state()).isEqualTo(State.UNKNOWN);
        assertStands(weld("duty: {range: 100 MPa, cycles_per_unit: 2000}").feed("meter usage: 10"), 0, 490);
    }

    @Test
    void aDeadGaugeIsChargedAtItsLastRate() {
        Bench part = hours(weld(""), 1, 10).feed("meter usage: 500");
        assertStands(part, 0.01, 500);
        assertThat(part.mechanism().explanation().get()).contains("490 h that no load event covers");
    }

    @Test
    void unmonitoredUsageIsChargedAtTheDutyWhereThereIsOne() {
        assertStands(
                hours(weld("duty: {range: 100 MPa, cycles_per_unit: 2000}"), 1, 10)
                        .feed("meter usage: 110"),
                0.01,
                790);
    }

    @Test
    void anOutageIsNotCoveredByTheEventAfterIt() {
        double rate = 60 / 59.0;
        assertStands(hours(hours(weld(""), 1, 30), 301, 330), 0.06, (1000 - 60 - 271 * rate) / rate);
    }

    @Test
    void aGaugeFittedLateIsFoundOutByItsLaterEvents() {
        double rate = 3 / 2.0;
        assertStands(hours(weld(""), 300, 302), 0.003, (1000 - 3 - 300 * rate) / rate);
        assertStands(weld("").feed(HOUR + "300, span: 1"), 0.001, 700);
    }

    @Test
    void aGapOverMaxGapIsNotCovered() {
        assertStands(weld("max_gap: 2 h").feed(HOUR + 1, HOUR + 3), 0.002, 998 * 1.5);
        assertStands(weld("max_gap: 90 min").feed(HOUR + 1, HOUR + 3), 0.002, (998 - 4) / 2.0);
    }

    @Test
    void eventsThatShareASpanCoverItOnce() {
        assertStands(weld("").feed(HOUR + "2, span: 2", HOUR + "2, span: 2"), 0.002, 998);
    }

    @Test
    void missingSamplesCoverNothing() {
        Bench half = weld("").feed("load_samples rate: 1, values: [0, 100, 0, null, null, null], usage: 2");
        assertStands(half, 1e-6, 1e6 - 2);
    }

    @Test
    void aLateLoadEventFillsItsPlace() {
        Bench part = hours(hours(weld(""), 1, 4), 6, 9).feed(HOUR + "5, at: 5");
        assertStands(part, 0.009, 991);
    }

    @Test
    void aReplacementReportedLateLeavesTheNewPartItsLoads() {
        assertStands(hours(weld(""), 1, 200).feed("replaced usage: 150, at: 150"), 0.05, 950);
    }

    @Test
    void aRetractedReplacementGivesItsLoadsWhollyToThePartBefore() {
        Bench part = weld("").feed(
                        "replaced usage: 2", "replaced usage: 4, id: 'wrong'", HOUR + 5, "retract target: 'wrong'");
        assertStands(part, 0.001, 999 * 3);
    }

    @Test
    void anOutageStaysOneWhenTheReplacementAtItsEndIsRetracted() {
        Bench part = hours(hours(weld(""), 1, 12).feed("replaced usage: 300, id: 'wrong'"), 301, 312);
        Nominal.assertSame(
                part.feed("retract target: 'wrong'").status(),
                hours(hours(weld(""), 1, 12), 301, 312).status(),
                1e-9);
    }

    @Test
    void loadsAfterAReplacementAreTheNewPartsEvenIfTheirMeterLags() {
        assertThat(hours(weld(""), 1, 5).feed("replaced usage: 7", HOUR + 6).value("damage"))
                .isCloseTo(0.001, within(1e-12));
    }

    @Test
    void aCrackReadingReportedLateIsGrownByTheLoadsSince() {
        String reading = "crack_reading length: 6, usage: 77, at: 77";
        Nominal.assertSame(
                hours(Specimen.CRACK.bench(), 1, 120).feed(reading).status(),
                hours(hours(Specimen.CRACK.bench(), 1, 77).feed(reading), 78, 120)
                        .status(),
                1e-9);
    }
}
