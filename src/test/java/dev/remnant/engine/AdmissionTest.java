package dev.remnant.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.remnant.event.Event;
import dev.remnant.event.Header;
import dev.remnant.testing.Bench;
import dev.remnant.testing.Specimen;
import dev.remnant.text.BadInput;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Duplicates, and every way in which the engine refuses an event. */
class AdmissionTest {
    private static final String WEAR = "{model: wear, limit: 10 mm, rate: 0.01 mm/h}";
    private static final Map<String, String> TYPES = Map.of(
            "pad", "clock: h, mechanisms: {m: " + WEAR + "}",
            "pads", "clock: h, mechanisms: {left: " + WEAR + ", right: " + WEAR + "}",
            "dated", "clock: calendar, mechanisms: {m: " + WEAR + "}",
            "weld", Specimen.FATIGUE.type(),
            "shaft", Specimen.TRIBO.type().replace("contact: 30 MPa", ""));

    private static void assertRefused(Bench part, Event event, BadInput.Reason reason, String words) {
        byte[] before = part.stored();
        assertThatThrownBy(() -> part.apply(event))
                .hasMessageContaining(words)
                .isInstanceOfSatisfying(
                        BadInput.class, refusal -> assertThat(refusal.reason()).isEqualTo(reason));
        assertThat(part.stored()).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            pad   | meter usage: 200, at: 1e6                   | FUTURE_TIME    | over a day in the future
            pad   | crack_reading length: 1, usage: 200         | NO_MECHANISM   | none of its mechanisms takes a length
            pad   | wear_reading thickness: 1                   | NO_MECHANISM   | needs initial_thickness
            pad   | wear_reading depth: 1, unit: 'kN', id: 'a'  | WRONG_UNIT     | unit: "kN" does not convert to mm
            pad   | wear_reading depth: 1, usage: 99            | INVALID_FIELD  | under the installed_usage of 100
            pad   | load_cycles range: 1                        | NO_MECHANISM   | no mechanism has a load.channel
            pad   | cleared                                     | NO_MECHANISM   | no peak to forget
            pad   | retract target: 'none'                      | UNKNOWN_TARGET | is the id of no event
            pads  | wear_reading depth: 1                       | INVALID_FIELD  | use one of: left, right
            pads  | wear_reading depth: 1, mechanism: 'rihgt'   | NO_MECHANISM   | did you mean "right"?
            dated | meter usage: 5                              | NO_MECHANISM   | needs no meter
            dated | replaced at: -1                             | INVALID_FIELD  | before the component was installed
            weld  | load_cycles range: 1, channel: 'mian'       | NO_MECHANISM   | did you mean "main"?
            weld  | load_cycles range: 1, unit: 'mm'            | WRONG_UNIT     | a stress such as MPa
            shaft | load_cycles range: 1                        | INVALID_FIELD  | contact: is missing
            """)
    void aRefusalNamesItsCauseAndChangesNothing(String type, String event, BadInput.Reason reason, String words) {
        Bench part = new Bench(Bench.component(
                TYPES.get(type), type.equals("dated") ? "installed: 2026-01-01" : "installed_usage: 100"));
        assertRefused(part, part.event(event), reason, words);
    }

    @Test
    void aCalendarNeedsTimes() {
        Event untimed = new Event.Replaced(new Header("p", Header.NO_TIME, null, null, null, null));
        assertRefused(Bench.ofType(TYPES.get("dated")), untimed, BadInput.Reason.INVALID_FIELD, "time: is missing");
    }

    @Test
    void loadsOldReplacementsAndWhatIsAlreadyRetractedCannotBeRetracted() {
        Bench part = Specimen.FATIGUE
                .bench()
                .send(
                        "replaced id: 'first'",
                        "replaced",
                        "replaced",
                        "load_cycles range: 1, id: 'load'",
                        "meter usage: 1, id: 'm'",
                        "retract target: 'm'");
        assertRefused(
                part, part.event("retract target: 'load'"), BadInput.Reason.UNKNOWN_TARGET, "cannot be retracted");
        assertRefused(part, part.event("retract target: 'm'"), BadInput.Reason.UNKNOWN_TARGET, "already retracted");
        assertRefused(
                part, part.event("retract target: 'first'"), BadInput.Reason.UNKNOWN_TARGET, "latest 2 replacements");
    }

    @Test
    void aUsageThatFitsNoKnownMeterIsRefused() {
        Bench part = Specimen.WEAR.bench();
        IntStream.rangeClosed(1, 5).forEach(hour -> part.send("meter reset: true, usage: 900, at: " + hour));
        assertRefused(
                part,
                part.event("meter usage: 3, at: 0"),
                BadInput.Reason.INVALID_FIELD,
                "several changes of the meter");
        assertRefused(part, part.event("replaced usage: 3"), BadInput.Reason.INVALID_FIELD, "the meter was reset to");
    }

    @Test
    void aRepeatedIdIsAppliedOnceWithinTheWindowAndEqualEventsWithoutOneTwice() {
        Bench part = Specimen.FATIGUE.bench();
        Event first = part.event("load_cycles range: 50, id: 'first'");
        Event plain = part.event("load_cycles range: 50");
        assertThat(Stream.of(first, first, plain, plain).map(part::apply))
                .containsExactly(Outcome.APPLIED, Outcome.DUPLICATE, Outcome.APPLIED, Outcome.APPLIED);
        assertThat(part.value("cycles")).isEqualTo(3);

        IntStream.range(1, SeenIds.WINDOW).forEach(i -> part.apply(part.event("cleared id: 'c" + i + "'")));
        assertThat(part.apply(first)).isEqualTo(Outcome.DUPLICATE);
        assertThat(part.send("cleared id: 'last'").apply(first)).isEqualTo(Outcome.APPLIED);
    }

    @Test
    void aRetractedReadingThatIsSentAgainStaysRetracted() {
        String wrong = "wear_reading depth: 9, id: 'w'";
        assertThat(Specimen.WEAR
                        .bench()
                        .send(wrong, "retract target: 'w'", wrong)
                        .value("depth_mm"))
                .isZero();
    }
}
