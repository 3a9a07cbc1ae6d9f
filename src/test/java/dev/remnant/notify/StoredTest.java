package dev.remnant.notify;

import static dev.remnant.notify.Timeline.ALERTMANAGER;
import static dev.remnant.notify.Timeline.SLACK;
import static dev.remnant.notify.Timeline.WEBHOOK;
import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.status.State;
import dev.remnant.testing.Http;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** The fixture is never written again once released: a later release that fails here cannot open users' data. */
class StoredTest {
    private static final Path FIXTURE = Path.of("src/test/resources/state-v1/desk.json");

    @Test
    void theDeskOfVersionOneOpensAndDeliversOn() throws IOException {
        if (Boolean.getBoolean("remnant.writeFixture")) {
            Files.writeString(FIXTURE, written().saved() + "\n");
        }
        Timeline time = new Timeline();
        time.nowMs += Duration.ofDays(4).toMillis();
        time.open(Http.json(Files.readString(FIXTURE)));
        Timeline same = written();
        assertThat(time.records.subscriptions())
                .hasSize(4)
                .containsExactlyElementsOf(same.records.subscriptions().toList());
        assertThat(time.records.alert("a").alert().acknowledged().reason()).isEqualTo("pads ordered");

        time.ask(new Request.Retry("hook"));
        assertThat(time.ids("hook")).containsExactly("a-1", "a-2", "b-1");
        time.pass(Duration.ofDays(2));
        assertThat(time.steps("chat")).containsExactly(Step.RETURNED);
    }

    private static Timeline written() {
        Timeline time = new Timeline()
                .subscribe("hook", WEBHOOK + ", format: cloudevents, secret: " + Receiver.SECRET)
                .subscribe(
                        "chat",
                        SLACK
                                + ", match: {event: returned, severity: warning, name: '*', type: pad, component: b, labels: {machine: cart-1}}")
                .subscribe("mail", "kind: email, to: a@h, from: b@h, smtp: {host: h, username: u, password: p}")
                .subscribe("am", ALERTMANAGER);
        time.answer("hook", 410);
        time.fire("a", State.WARNING);
        time.handle(Step.ACKNOWLEDGED, time.fire("a", State.CRITICAL), null);
        time.pass(Duration.ofDays(4));
        time.handle(Step.SHELVED, time.fire("b", State.WARNING), Duration.ofDays(1));
        return time;
    }
}
