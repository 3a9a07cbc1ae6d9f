package dev.remnant.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.status.AlertChange;
import dev.remnant.status.State;
import dev.remnant.testing.Bench;
import dev.remnant.testing.Specimen;
import java.util.List;
import org.junit.jupiter.api.Test;

class AlertTimelineTest {
    private static final String ALERTS = "alerts: {warning: 200, critical: 50, basis: nominal}, ";
    private static final String PAD = ALERTS + "mechanisms: {m: {model: wear, limit: 10 mm, rate: 0.01 mm/h}}";
    private static final String WELD = "mechanisms: {m: {model: sn-fatigue, curve: ec3-90, load: {peak: 200 MPa}}}";

    private static Bench pad() {
        return Bench.ofType("clock: h, " + PAD);
    }

    private static Bench weld() {
        return Bench.ofType("clock: h, " + WELD);
    }

    /** The changes that the events bring. Whether a reading is suspect is the prognosis' business. */
    private static List<String> after(Bench part, String... events) {
        return part.send(events).alerts().stream()
                .filter(alert -> !alert.startsWith("suspect_reading"))
                .toList();
    }

    @Test
    void anAlertFiresOnceAndAgainWhenItGetsWorseUntilThePartIsReplaced() {
        Bench part = pad();
        assertThat(after(part, "meter usage: 799")).isEmpty();
        assertThat(after(part, "meter usage: 801")).containsExactly("remaining_life warning");
        assertThat(after(part, "meter usage: 900", "meter usage: 949")).isEmpty();
        assertThat(after(part, "meter usage: 951")).containsExactly("remaining_life critical");
        assertThat(after(part, "meter usage: 1000", "meter usage: 1100")).containsExactly("remaining_life critical");
        assertThat(part.status().state()).isEqualTo(State.EXHAUSTED);
        assertThat(after(part, "replaced")).containsExactly("remaining_life resolved");
    }

    @Test
    void aLifeThatHoversAtTheThresholdDoesNotFlap() {
        Bench part = pad().send("meter usage: 700");
        assertThat(after(
                        part,
                        "wear_reading depth: 8.05",
                        "wear_reading depth: 7.95",
                        "wear_reading depth: 8.05",
                        "wear_reading depth: 7.55"))
                .containsExactly("remaining_life warning");
        assertThat(after(part, "wear_reading depth: 7.45")).containsExactly("remaining_life resolved");
    }

    @Test
    void aCriticalAlertStepsDownToAWarning() {
        Bench part = pad().send("meter usage: 960");
        assertThat(after(part, "wear_reading depth: 9.45")).containsExactly("remaining_life critical");
        assertThat(after(part, "wear_reading depth: 9.3")).containsExactly("remaining_life warning");
    }

    @Test
    void aRetractionResolvesWithoutAMargin() {
        assertThat(after(pad(), "meter usage: 790", "meter usage: 970, id: 'typo'", "retract target: 'typo'"))
                .containsExactly("remaining_life critical", "remaining_life resolved");
    }

    @Test
    void aReplayGivesTheSameIdsAndEachAlertKeepsItsOwn() {
        List<String> events = List.of("meter usage: 801", "meter usage: 951", "replaced", "meter usage: 1800");
        List<AlertChange> changes = pad().send(events).changes();
        assertThat(pad().send(events).changes()).isEqualTo(changes);
        assertThat(changes).extracting(AlertChange::id).hasSize(4).doesNotHaveDuplicates();
        assertThat(changes.subList(0, 3))
                .extracting(AlertChange::alert)
                .containsOnly(changes.get(0).alert());
        assertThat(changes.get(3).alert()).isNotEqualTo(changes.get(0).alert());
        assertThat(changes.get(0).threshold()).isEqualTo(200);
        assertThat(changes.get(0).summary()).startsWith("p has about 199 h left (m). Plan to replace");
    }

    @Test
    void aCalendarAlertFiresWithNoEventAndALateEventDoesNotTakeItBack() {
        Bench part = new Bench(Bench.component("clock: calendar, " + PAD, "installed: 2026-01-01"));
        assertThat(part.tick(799).alerts()).isEmpty();
        assertThat(part.tick(801).tick(802).alerts()).containsExactly("remaining_life warning");
        assertThat(after(part, "wear_reading depth: 1, at: 100")).isEmpty();
    }

    @Test
    void retiringAComponentResolvesItsAlerts() {
        Bench part = pad().send("meter usage: 900");
        assertThat(part.part().retire(Bench.timeMs(1)))
                .extracting(AlertChange::firing)
                .containsExactly(false);
    }

    @Test
    void anOverloadLastsUntilItIsClearedOrThePartReplaced() {
        Bench part = weld();
        assertThat(after(part, "load_cycles range: 200, usage: 1")).isEmpty();
        assertThat(after(part, "load_cycles range: 201, usage: 2", "load_cycles range: 10, usage: 3"))
                .containsExactly("overload critical");
        assertThat(part.status().state()).isEqualTo(State.CRITICAL);
        assertThat(after(part, "cleared", "load_cycles range: 10, usage: 4")).containsExactly("overload resolved");
        assertThat(after(part, Specimen.samples(0, 250, 0), "replaced"))
                .containsExactly("overload critical", "overload resolved");
    }

    @Test
    void anInspectionReportedLateDoesNotClearALaterOverload() {
        assertThat(after(weld(), "load_cycles range: 300, at: 5", "cleared at: 4"))
                .containsExactly("overload critical");
        assertThat(after(weld(), "load_cycles range: 300, usage: 9, at: 5", "cleared usage: 8, at: 4"))
                .containsExactly("overload critical");
    }

    @Test
    void anOverloadAfterAnInspectionCountsEvenIfItsMeterLags() {
        assertThat(after(weld(), "cleared usage: 105", "load_cycles range: 300, usage: 104.9"))
                .containsExactly("overload critical");
    }

    @Test
    void aQuietChannelIsSilentUntilItGivesALoad() {
        Bench part = Bench.ofType("clock: h, silent_after: 2 h, " + WELD).send("load_cycles range: 10, at: 1");
        assertThat(part.tick(3).alerts()).isEmpty();
        assertThat(part.tick(3.1).tick(9).alerts()).containsExactly("silent warning");
        assertThat(after(part, "load_samples rate: 1, values: [null], at: 10")).isEmpty();
        assertThat(after(part, "load_cycles range: 10, at: 11")).containsExactly("silent resolved");
    }

    @Test
    void aThicknessThatHoversAtTheSectionShiftDoesNotFlap() {
        Bench part = Specimen.CANTILEVER.bench().send("meter usage: 590");
        assertThat(after(
                        part,
                        "wear_reading thickness: 5.99",
                        "wear_reading thickness: 6.1",
                        "wear_reading thickness: 5.98"))
                .containsExactly("section_shifted warning");
        assertThat(after(part, "wear_reading thickness: 6.4")).containsExactly("section_shifted resolved");
    }
}
