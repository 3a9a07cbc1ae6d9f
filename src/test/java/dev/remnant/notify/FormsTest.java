package dev.remnant.notify;

import static dev.remnant.notify.Timeline.LINKS;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.remnant.status.State;
import dev.remnant.testing.Http;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What each kind of receiver is sent. */
class FormsTest {
    private final Timeline time = new Timeline();

    private Notice notice(String alert, Consumer<ObjectNode> edit) {
        ObjectNode json = time.next(alert, State.CRITICAL, true).json();
        edit.accept(json);
        return new Notice(1, Step.FIRING, time.nowMs, AlertState.opened(Change.of(json), time.nowMs), null);
    }

    @Test
    void theSignatureIsThatOfTheStandardWebhooksTestVector() {
        assertThat(Webhook.signature(
                        new Secret("whsec_MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw"),
                        "msg_p5jXN8AQM9LWM0D4loKWxJek",
                        1614265330,
                        "{\"test\": 2432232314}"))
                .isEqualTo("v1,g0hM9SsE+OTPJTGt/tmIKtSyZlE3uFJELVlNIOLJ1OE=");
    }

    @Test
    void aConditionsMessageSaysWhatIsLeftAndByWhen() {
        Message message = Message.of(
                List.of(notice("a", json -> json.put("name", "low_safety").put("component", "pad 1/é"))), 20, LINKS);
        assertThat(message.title()).isEqualTo("CRITICAL: pad 1/é on cart-1, low safety (lining)");
        assertThat(message.plain()).isEqualTo("""
                a needs a look. Forecast: about 100 km left, due 2026-03-03. As of 2026-03-02 08:00 UTC.
                https://remnant.example/#/components/pad%201%2F%C3%A9
                """);
    }

    @Test
    void usersTextIsNoMarkupInSlack() {
        JsonNode body = Slack.body(List.of(notice("a", json -> json.put("component", "<!channel> *a|b* & c"))), LINKS);
        assertThat(body.at("/blocks/0/text/type").asText()).isEqualTo("plain_text");
        assertThat(body.at("/blocks/0/text/text").asText()).contains("&lt;!channel&gt; *a|b* &amp; c");
        assertThat(body.at("/blocks/1/elements/0/text").asText())
                .isEqualTo(
                        "<https://remnant.example/#/components/%3C%21channel%3E%20%2Aa%7Cb%2A%20%26%20c|Open in Remnant>");
        assertThat(body.get("text").asText()).doesNotContain("<");
        assertThat(body.get("mrkdwn").asBoolean(true)).isFalse();
    }

    @Test
    void aDigestOfLongTextsStaysWithinSlacksLimits() {
        List<Notice> notices = IntStream.range(0, 300)
                .mapToObj(i -> notice(
                        "p" + i, json -> json.put("component", "🔧".repeat(256)).put("summary", "&".repeat(900 + i))))
                .toList();
        JsonNode body = Slack.body(notices, LINKS);
        assertThat(body.get("blocks").size()).isBetween(40, 50);
        List<String> texts = new ArrayList<>();
        body.get("blocks")
                .forEach(block -> texts.add(block.at(block.has("text") ? "/text/text" : "/elements/0/text")
                        .asText()));
        assertThat(texts)
                .allSatisfy(text -> assertThat(text).hasSizeBetween(1, 3000).doesNotContainPattern("&(?!amp;)"));
    }

    @Test
    void alertmanagerGetsLegalLabelsThatCannotPassForOurs() {
        Notice notice = notice(
                "a",
                json -> json.putObject("labels")
                        .put("severity", "low")
                        .put("hall-no", "3")
                        .put("1st", "x"));
        assertThat(Alertmanager.alerts(List.of(notice), Match.ALL, LINKS, time.nowMs)
                        .at("/0/labels"))
                .isEqualTo(Http.json("""
                {"alertname": "remaining_life", "severity": "critical", "component": "a", "type": "pad",
                 "mechanism": "lining", "label_severity": "low", "hall_no": "3", "label_1st": "x"}"""));
    }

    @Test
    void anAlertThatEasesOutOfAMatchIsResolvedInAlertmanager() {
        time.subscribe("am", Timeline.ALERTMANAGER + ", match: {severity: critical}");
        time.fire("a", State.CRITICAL);
        time.pass(Duration.ofSeconds(1));
        time.fire("a", State.WARNING);
        JsonNode alerts = Alertmanager.alerts(
                time.delivered("am"), time.records.subscription("am").match(), LINKS, time.nowMs);
        assertThat(alerts).hasSize(1);
        assertThat(alerts.at("/0/labels/severity").asText()).isEqualTo("critical");
        assertThat(alerts.at("/0/endsAt").asText()).isEqualTo("2026-03-02T08:00:01Z");
    }
}
