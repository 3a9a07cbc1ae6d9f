package dev.remnant.notify;

import static dev.remnant.notify.Timeline.SLACK;
import static dev.remnant.notify.Timeline.WEBHOOK;
import static dev.remnant.status.State.CRITICAL;
import static dev.remnant.status.State.EXHAUSTED;
import static dev.remnant.status.State.WARNING;
import static java.time.Duration.ofHours;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.status.State;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The life of an alert. */
class CasesTest {
    private final Timeline time = new Timeline().subscribe("people", SLACK).subscribe("machine", WEBHOOK);

    private AlertState state(String alert) {
        return time.records.alert(alert).alert();
    }

    private List<Step> history(String alert) {
        return time.records.alert(alert).history().stream()
                .map(Case.Entry::step)
                .toList();
    }

    @Test
    void peopleAreRemindedOfACriticalAlertUntilItIsAcknowledged() {
        time.fire("mild", WARNING);
        Change change = time.fire("a", CRITICAL);
        time.pass(ofMinutes(239));
        assertThat(time.steps("people")).containsExactly(Step.FIRING, Step.FIRING);
        time.restart(List.of());
        time.pass(ofMinutes(2));
        assertThat(time.steps("people")).containsExactly(Step.FIRING, Step.FIRING, Step.REMINDER);
        time.pass(ofMinutes(245));
        assertThat(time.steps("people")).hasSize(4);

        time.handle(Step.ACKNOWLEDGED, change, null);
        time.pass(ofHours(24));
        assertThat(time.ids("people")).hasSize(4).doesNotHaveDuplicates();
        assertThat(time.ids("machine")).containsExactly("mild-1", "a-1");
        assertThat(history("a")).containsExactly(Step.FIRING, Step.REMINDER, Step.ACKNOWLEDGED);
    }

    @Test
    void eachWorseningClearsTheAcknowledgementAndAnEasingDoesNot() {
        time.handle(Step.ACKNOWLEDGED, time.fire("a", WARNING), null);
        assertThat(state("a").acknowledged().by()).isEqualTo("Planner");
        for (State worse : List.of(CRITICAL, EXHAUSTED)) {
            Change change = time.fire("a", worse);
            assertThat(state("a").acknowledged()).isNull();
            time.handle(Step.ACKNOWLEDGED, change, null);
        }
        time.fire("a", WARNING);
        assertThat(state("a").acknowledged()).isNotNull();
    }

    @Test
    void anAcknowledgementHoldsOnlyForWhatItsGiverSaw() {
        Change seen = time.fire("a", WARNING);
        time.fire("a", CRITICAL);
        assertThat(time.handle(Step.ACKNOWLEDGED, seen, null).message()).contains("got worse");

        Change onItsWay = time.next("a", EXHAUSTED, true);
        assertThat(time.handle(Step.ACKNOWLEDGED, onItsWay, null)).isNull();
        time.publish(onItsWay);
        assertThat(time.handle(Step.ACKNOWLEDGED, onItsWay, null)).isEqualTo(Answer.DONE);
    }

    @Test
    void aShelvedAlertIsKeptFromPeopleAndReturnsUnacknowledged() {
        Change change = time.fire("a", EXHAUSTED);
        time.pass(ofSeconds(5));
        time.handle(Step.ACKNOWLEDGED, change, null);
        time.handle(Step.SHELVED, change, ofHours(10));
        time.fire("a", CRITICAL);
        time.pass(ofMinutes(599));
        assertThat(time.steps("people")).containsExactly(Step.FIRING);
        assertThat(time.ids("machine")).containsExactly("a-1", "a-2");

        time.restart(List.of());
        time.pass(ofMinutes(2));
        assertThat(time.steps("people")).containsExactly(Step.FIRING, Step.RETURNED);
        assertThat(state("a").shelved()).isNull();
        assertThat(state("a").acknowledged()).isNull();
    }

    @Test
    void aWorseningTakesAnAlertOffTheShelf() {
        time.handle(Step.SHELVED, time.fire("a", WARNING), ofHours(10));
        time.fire("a", CRITICAL);
        time.pass(ofSeconds(5));
        assertThat(time.ids("people")).contains("a-2");
        assertThat(state("a").shelved()).isNull();
    }

    @Test
    void changesThatTheAlertsTopicNeverBroughtAreMadeUpFor() {
        time.fire("gone", CRITICAL);
        Change same = time.fire("same", WARNING);
        Change coming = time.next("coming", WARNING, true);
        time.restart(List.of(
                same.text(), coming.text(), time.next("imported", WARNING, true).text()));
        time.publish(coming);
        time.caughtUp();
        assertThat(time.ids("machine"))
                .containsExactly("gone-1", "same-1", "coming-1", "imported-1", "gone-1-withdrawn");
    }

    @Test
    void historyAndResolvedAlertsAreBounded() {
        Timeline quiet = new Timeline();
        Change change = quiet.fire("first", WARNING);
        for (int i = 0; i < 2 * Case.MOST_ENTRIES; i++) {
            quiet.handle(Step.ACKNOWLEDGED, change, null);
        }
        List<Case.Entry> history = quiet.records.alert("first").history();
        assertThat(history).hasSize(Case.MOST_ENTRIES);
        assertThat(history.get(0).step()).isEqualTo(Step.FIRING);

        quiet.resolve("first", WARNING);
        IntStream.range(0, Cases.MOST_CLOSED).forEach(i -> quiet.publish(quiet.next("p" + i, WARNING, false)));
        quiet.settle();
        assertThat(quiet.store).hasSize(Cases.MOST_CLOSED).doesNotContainKey(Case.KEYS + "first");
    }
}
