package dev.remnant.notify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.remnant.status.State;
import dev.remnant.text.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SubscriptionFileTest {
    private static final String KEY = "whsec_MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw";

    /** Hosts are not looked up. */
    private static List<Subscription> parse(String yaml) {
        return SubscriptionFile.parse(
                yaml,
                "alerts.yaml",
                Set.of("pad", "beet-knife"),
                Map.of("WEBHOOK_SECRET", KEY, "SLACK_URL", "https://chat.example/hush", "SMTP_PASSWORD", "hush$1"),
                host -> {});
    }

    private static Subscription one(String fields) {
        return parse("subscriptions:\n  - {id: a, " + fields + "}").get(0);
    }

    @Test
    void theManualsExampleHasEveryKindAndSurvivesStoring() throws IOException {
        String manual = Files.readString(Path.of("docs/alerts.md"));
        int start = manual.indexOf("```yaml\n") + 8;
        List<Subscription> all = parse(manual.substring(start, manual.indexOf("```", start)));
        assertThat(all)
                .extracting(each -> each.target().kind())
                .containsExactlyInAnyOrder("webhook", "slack", "email", "alertmanager");
        assertThat(all)
                .allSatisfy(each -> assertThat(Stored.read(Stored.json(each), Subscription.class))
                        .isEqualTo(each));
        assertThat(all.toString()).doesNotContain("hush", KEY);
        assertThat(Stored.json(all).toString()).contains("hush$1", KEY);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            url: 'http://h/hush'                                     | kind: is missing
            kind: slak                                               | kind: "slak" is unknown; did you mean "slack"
            kind: slack                                              | url: is missing
            kind: slack, url: 'ftp://h/hush'                         | url: is not an http or https address
            kind: slack, url: 'h/hush'                               | url: is not an http or https address
            kind: slack, url: 'http://h:99999/hush'                  | url: is not an http or https address
            kind: slack, url: 'http://h/hush hush'                   | url: is not an http or https address
            kind: slack, url: '${UNSET}'                             | url: the variable UNSET is not set
            kind: slack, url: 'http://h', secret: hush               | secret: unknown key
            kind: webhook, url: 'http://h', secret: hush             | secret: must be whsec_
            kind: webhook, url: 'http://h', secret:hush              | secret: needs a colon and a space
            kind: webhook, url: 'http://h', ca: hush                 | ca: is no certificate
            kind: webhook, url: 'http://h', match: {severity: high}  | match.severity: "high" is unknown
            kind: webhook, url: 'http://h', match: {type: pads}      | match.type: "pads" is unknown; did you mean "pad"
            kind: webhook, url: 'http://h', match: {name: [overlod]} | match.name[0]: "overlod" is unknown
            kind: webhook, url: 'http://h', match: {component: []}   | match.component: must have 1 to 100
            kind: alertmanager, url: 'http://h', match: {event: firing} | match.event: has no meaning
            kind: email, to: 'a@h, b@h', from: a@h, smtp: {host: h}  | to: "a@h, b@h" is not one mail address
            kind: email, to: a@h, from: a@h, smtp: {host: 'h:25'}    | smtp.host: must be a name
            kind: email, to: a@h, from: a@h, smtp: {host: h, password: hush} | smtp.username: is missing
            kind: email, to: a@h, from: a@h, smtp: {password: *hush} | not valid YAML
            """)
    void aMistakeIsNamedAndNoSecretIsQuoted(String fields, String message) {
        assertThatThrownBy(() -> one(fields))
                .isInstanceOf(BadInput.class)
                .hasMessageStartingWith("alerts.yaml:2: ")
                .hasMessageContaining(message)
                .hasMessageNotContaining("hush");
    }

    @Test
    void everySubscriptionNeedsAnIdOfItsOwn() {
        assertThatThrownBy(() -> parse("""
                subscriptions:
                  - {kind: slack, url: 'http://h'}
                  - {id: a, kind: slack, url: 'http://h'}
                  - {id: a, kind: slack, url: 'http://h'}
                """))
                .hasMessageContainingAll(
                        ":2: subscriptions[0].id: is missing", ":4: subscriptions[2].id: \"a\" is given twice");
    }

    @Test
    void anAddressIsTakenApartAndOnlyItsOriginIsShown() {
        Endpoint endpoint = ((Webhook) one("kind: webhook, url: 'HTTPS://me:p%40ss+@work_orders:8443?key=é'")
                        .target())
                .endpoint();
        assertThat(endpoint.origin()).isEqualTo("https://work_orders:8443");
        assertThat(endpoint.resource()).isEqualTo("/?key=%C3%A9");
        assertThat(endpoint.authorization()).isEqualTo("Basic bWU6cEBzcys=");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {}                                             | true
            {severity: [warning, critical], type: pad}     | true
            {severity: warning}                            | false
            {name: overload}                               | false
            {type: 'beet-*'}                               | false
            {component: [x, 'pad-?']}                      | true
            {component: pad}                               | false
            {labels: {machine: 'cart-*'}}                  | true
            {labels: {machine: cart-1, hall: '*'}}         | false
            {event: resolved}                              | false
            """)
    void aMatchNeedsEveryFieldAndAnyOfItsValues(String match, boolean wanted) {
        Change change = new Timeline().next("pad-1", State.CRITICAL, true);
        Notice notice = new Notice(1, Step.FIRING, 0, AlertState.opened(change, 0), null);
        assertThat(one("kind: webhook, url: 'http://h', match: " + match).wants(notice))
                .isEqualTo(wanted);
    }
}
