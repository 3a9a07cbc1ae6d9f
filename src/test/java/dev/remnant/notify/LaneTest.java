package dev.remnant.notify;

import static dev.remnant.notify.Timeline.ALERTMANAGER;
import static dev.remnant.notify.Timeline.SLACK;
import static dev.remnant.notify.Timeline.WEBHOOK;
import static dev.remnant.status.State.CRITICAL;
import static dev.remnant.status.State.WARNING;
import static java.time.Duration.ofDays;
import static java.time.Duration.ofHours;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** When messages are sent, sent again and given up. */
class LaneTest {
    private final Timeline time = new Timeline().subscribe("hook", WEBHOOK);

    private List<Long> times(String subscription) {
        return time.attempts(subscription).stream().map(Timeline.Sent::atMs).toList();
    }

    private Progress progress() {
        return time.records.progress("hook");
    }

    private void storm(int parts) {
        IntStream.range(0, parts)
                .forEach(i -> time.publish(time.next("p" + i, i % 100 == 99 ? CRITICAL : WARNING, true)));
        time.settle();
    }

    @Test
    void retriesBackOffFromASecondToTwoMinutesUnderOneId() {
        time.answer("hook", 503);
        time.fire("a", WARNING);
        for (int i = 0; i < 13; i++) {
            time.pass(ofSeconds(30));
        }
        assertThat(times("hook"))
                .containsExactly(0L, 1000L, 3000L, 7000L, 15_000L, 31_000L, 63_000L, 127_000L, 247_000L, 367_000L);
        assertThat(time.attempts("hook"))
                .allMatch(sent -> sent.notices().get(0).id().equals("a-1"));
        assertThat(progress().health().state()).isEqualTo("failing");
        assertThat(time.counted("hook", "failed")).isEqualTo(10);
    }

    @ParameterizedTest
    @CsvSource({"0, 800", "1, 1200"})
    void aWaitIsJittered(double random, long waitMs) {
        time.random = random;
        time.answer("hook", 503);
        time.fire("a", WARNING);
        time.pass(ofSeconds(2));
        assertThat(times("hook")).containsExactly(0L, waitMs);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"20|20000", "Mon, 02 Mar 2026 08:00:25 GMT|25000"})
    void retryAfterIsHonouredThroughARestart(String header, long waitMs) {
        time.receivers.put("hook", any -> HttpSender.judge(429, header, time.nowMs));
        time.fire("a", WARNING);
        time.answer("hook", 200);
        time.restart(List.of());
        time.fire("b", WARNING);
        time.pass(ofSeconds(30));
        assertThat(times("hook")).containsExactly(0L, waitMs, waitMs);
    }

    @Test
    void aRetryAfterThatCannotBeMeantDoesNotStopDelivery() {
        assertThat(HttpSender.judge(503, "9".repeat(30), 0).retryAfterMs()).isEqualTo(3_600_000);
        assertThat(HttpSender.judge(503, "soon", 0).retryAfterMs()).isZero();
    }

    @Test
    void aMessageThatIsRefusedHoldsUpOnlyItsOwnAlert() {
        time.receivers.put(
                "hook", notices -> HttpSender.judge(notices.get(0).id().equals("a-1") ? 422 : 200, null, 0));
        time.fire("a", WARNING);
        time.fire("a", CRITICAL);
        time.pass(ofHours(1));
        time.fire("b", WARNING);
        time.pass(ofSeconds(13));
        assertThat(time.ids("hook")).containsExactly("b-1");

        time.pass(ofDays(3));
        assertThat(time.ids("hook")).containsExactly("b-1", "a-2");
        assertThat(time.records.givenUp("hook").map(GivenUp::id)).containsExactly("a-1");
    }

    @Test
    void aReceiverThatHangsDelaysNoOtherAndLosesNothingInAKill() {
        time.subscribe("other", WEBHOOK);
        time.receivers.put("hook", any -> null);
        time.fire("a", WARNING);
        time.fire("a", CRITICAL);
        assertThat(time.ids("other")).containsExactly("a-1", "a-2");
        assertThat(time.attempts("hook")).hasSize(1);

        time.receivers.clear();
        time.restart(List.of());
        time.settle();
        assertThat(time.ids("hook")).isEqualTo(time.ids("other")).hasSize(2);
    }

    @Test
    void whatIsGivenUpAfterThreeDaysIsListedAndCanBeSentAgain() {
        time.answer("hook", 503);
        time.fire("a", WARNING);
        time.resolve("a", WARNING);
        time.pass(ofHours(71));
        time.fire("b", WARNING);
        assertThat(progress().backlog()).isEqualTo(3);
        time.pass(ofHours(2));
        assertThat(time.records.givenUp("hook").map(GivenUp::error))
                .containsExactly("the receiver answered 503", "the receiver answered 503");
        assertThat(progress().backlog()).isEqualTo(1);
        assertThat(time.counted("hook", "given_up")).isEqualTo(2);

        time.restart(List.of());
        time.ask(new Request.Retry("hook"));
        time.answer("hook", 200);
        time.pass(ofSeconds(5));
        assertThat(time.ids("hook")).containsExactly("a-1", "a-2", "b-1");
        assertThat(time.records.givenUp("hook")).isEmpty();
    }

    @Test
    void aServiceThatWasOffForAWeekGivesNothingUpAtTheFirstFailure() {
        time.receivers.put("hook", any -> null);
        time.fire("a", WARNING);
        time.nowMs += ofDays(7).toMillis();
        time.answer("hook", 503);
        time.restart(List.of());
        time.pass(ofMinutes(1));
        assertThat(progress().givenUp()).isZero();
        assertThat(progress().backlog()).isEqualTo(1);
    }

    @Test
    void goneDisablesUntilARetry() {
        time.answer("hook", 410);
        time.fire("a", WARNING);
        time.answer("hook", 200);
        time.fire("b", WARNING);
        time.pass(ofDays(4));
        assertThat(time.attempts("hook")).hasSize(1);
        assertThat(progress().health().state()).isEqualTo("disabled");
        assertThat(progress().givenUp()).isEqualTo(2);
        time.ask(new Request.Retry("hook"));
        assertThat(time.ids("hook")).containsExactly("a-1", "b-1");
    }

    @Test
    void aBacklogBeyondTheWindowIsCountedAndDeliveredInOrder() {
        time.answer("hook", 503);
        storm(Backlog.WINDOW + 600);
        time.restart(List.of());
        time.settle();
        assertThat(progress().backlog()).isEqualTo(Backlog.WINDOW + 600);
        assertThat(progress().ahead()).isEqualTo(600);
        time.answer("hook", 200);
        time.pass(ofSeconds(2));
        assertThat(time.delivered("hook").stream().map(Notice::number))
                .hasSize(Backlog.WINDOW + 600)
                .isSorted();
        assertThat(progress().backlog()).isZero();
    }

    @Test
    void whatRetentionDeletedIsReported() {
        time.answer("hook", 503);
        storm(Backlog.WINDOW + 10);
        time.log.headMap(Backlog.WINDOW + 5L, true).clear();
        time.answer("hook", 200);
        time.restart(List.of());
        time.settle();
        assertThat(time.ids("hook")).hasSize(5);
        assertThat(time.counted("hook", "given_up")).isEqualTo(Backlog.WINDOW + 5);
        assertThat(progress().health().lastError()).contains("retention");
    }

    @Test
    void aStormReachesPeopleAsOneDigestAndMachinesAsEveryChange() {
        time.subscribe("people", SLACK);
        storm(1000);
        time.pass(ofSeconds(10));
        assertThat(time.attempts("hook")).hasSize(1000);
        assertThat(times("people")).containsExactly(3000L);
        Message digest = Message.of(time.delivered("people"), 20, Timeline.LINKS);
        assertThat(digest.title()).isEqualTo("1000 alerts: 10 critical, 990 warning");
        assertThat(digest.items().subList(0, 10))
                .allMatch(item -> item.heading().startsWith("CRITICAL"));
        assertThat(digest.plain()).endsWith("And 980 more: https://remnant.example/\n");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5})
    void aLongStormReachesPeopleAboutOnceAMinute(int secondsApart) {
        time.subscribe("people", SLACK);
        for (int i = 0; i < 600 / secondsApart; i++) {
            time.fire("p" + i, WARNING);
            time.pass(ofSeconds(secondsApart));
        }
        time.pass(ofSeconds(60));
        assertThat(time.ids("people")).isEqualTo(time.ids("hook"));
        assertThat(times("people")).hasSizeBetween(10, 15);
        assertThat(times("people").get(0)).isLessThanOrEqualTo(30_000);
    }

    @Test
    void alertmanagerIsToldEachMinuteOfWhatStillFires() {
        time.fire("before", WARNING);
        time.subscribe("am", ALERTMANAGER);
        time.fire("over", WARNING);
        time.resolve("over", WARNING);
        time.handle(Step.SHELVED, time.fire("shelved", WARNING), ofHours(1));
        int changes = time.attempts("am").size();
        time.pass(ofSeconds(150));
        List<Timeline.Sent> repeats = time.attempts("am").stream().skip(changes).toList();
        assertThat(repeats).extracting(Timeline.Sent::atMs).containsExactly(60_000L, 120_000L);
        assertThat(repeats)
                .allSatisfy(sent -> assertThat(sent.notices())
                        .extracting(notice -> notice.change().alert())
                        .containsExactly("before"));
    }

    @Test
    void whoeverHeardOfAnAlertHearsOfItsEnd() {
        time.subscribe("urgent", WEBHOOK + ", match: {severity: critical}");
        time.fire("mild", WARNING);
        time.resolve("mild", WARNING);
        time.fire("a", WARNING);
        time.fire("a", CRITICAL);
        time.fire("a", WARNING);
        time.resolve("a", WARNING);
        assertThat(time.ids("urgent")).containsExactly("a-2", "a-4");
    }

    @Test
    void aFileReplacesOnlyItsOwnSubscriptionsAndAnEditKeepsTheBacklog() {
        time.ask(new Request.Filed(List.of(
                Timeline.subscription("kept", WEBHOOK, true), Timeline.subscription("dropped", WEBHOOK, true))));
        time.answer("kept", 410);
        time.fire("a", WARNING);
        time.answer("kept", 200);
        time.ask(new Request.Filed(List.of(Timeline.subscription("kept", WEBHOOK + ", format: cloudevents", true))));
        assertThat(time.ids("kept")).containsExactly("a-1");
        assertThat(time.records.subscriptions().map(Subscription::id)).containsExactly("hook", "kept");
        assertThat(time.store.keySet()).noneMatch(key -> key.contains("dropped"));
        assertThat(time.registry.find("remnant.delivery.backlog").gauges()).hasSize(2);
        assertThat(time.ask(new Request.Subscribe(Timeline.subscription("kept", SLACK, false), true))
                        .message())
                .contains("change it there");
    }
}
