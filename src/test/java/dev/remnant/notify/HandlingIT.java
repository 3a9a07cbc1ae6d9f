package dev.remnant.notify;

import static dev.remnant.service.Samples.FLEET;
import static dev.remnant.service.Samples.event;
import static dev.remnant.service.Samples.meter;
import static dev.remnant.testing.Patience.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.remnant.cli.Served;
import dev.remnant.testing.Http;
import dev.remnant.testing.Kafka;
import java.io.IOException;
import java.net.URLEncoder;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Acknowledging, shelving and the stream, through two nodes. */
class HandlingIT {
    private static Served one;
    private static Served other;

    @BeforeAll
    static void start() {
        String prefix = Kafka.newPrefix();
        one = Served.on(prefix, FLEET, "--public-url=https://remnant.example/plant/");
        other = Served.on(prefix, FLEET);
    }

    @AfterAll
    static void stop() {
        other.close();
        one.close();
    }

    /** The path of the alert that a meter value raises. */
    static String raise(Http http, String component, int usage) {
        http.post(List.of(meter(component, usage))).expect(202);
        eventually()
                .ignoreExceptions()
                .until(() -> http.get(Http.path(component)).json().path("usage").asInt() == usage);
        return "/api/v1/alerts/" + listed(http, component).get("alert").asText();
    }

    static JsonNode listed(Http http, String component) {
        return http.items("/api/v1/alerts?component=" + URLEncoder.encode(component, UTF_8))
                .get(0);
    }

    private static List<String> history(Http http, String alert) {
        return http.items(alert + "/history").stream()
                .map(entry -> entry.get("event").asText())
                .toList();
    }

    @Test
    void anAcknowledgementIsSeenByEveryNodeUntilTheAlertWorsens() {
        String alert = raise(one.http, "pad-ack", 5200);
        assertThat(listed(one.http, "pad-ack").get("acknowledged").isNull()).isTrue();

        JsonNode reply = other.http
                .call("POST", alert + "/ack", "{\n\t\"by\": \"Zoë 🔧\", \"reason\": \"pads ordered\"}")
                .expect(200)
                .json();
        assertThat(reply.at("/acknowledged/by").asText()).isEqualTo("Zoë 🔧");
        assertThat(listed(other.http, "pad-ack")).isEqualTo(reply);
        eventually().untilAsserted(() -> assertThat(listed(one.http, "pad-ack")).isEqualTo(reply));

        raise(one.http, "pad-ack", 5900);
        assertThat(listed(one.http, "pad-ack").get("acknowledged").isNull()).isTrue();
        one.http.post(List.of(event("pad-ack", "replaced", 5901, ""))).expect(202);
        eventually()
                .untilAsserted(() -> assertThat(history(other.http, alert))
                        .containsExactly("firing", "acknowledged", "firing", "resolved"));
        assertThat(other.http.items(alert + "/history").get(1).get("reason").asText())
                .isEqualTo("pads ordered");
        other.http.call("POST", alert + "/ack", "{\"by\": \"late\"}").expect(409);
    }

    @Test
    void aShelvedAlertComesBackWhenAsked() {
        String alert = raise(one.http, "pad-shelf", 5200);
        String until =
                Instant.ofEpochSecond(Instant.now().getEpochSecond() + 3600).toString();
        one.http
                .call("POST", alert + "/shelve", "{\"by\": \"a\", \"reason\": \"\", \"until\": \"" + until + "\"}")
                .expect(200);
        assertThat(listed(one.http, "pad-shelf").at("/shelved/until").asText()).isEqualTo(until);
        one.http.call("POST", alert + "/unshelve", "{\"by\": \"b\"}").expect(200);
        assertThat(listed(one.http, "pad-shelf").get("shelved").isNull()).isTrue();
        one.http.call("POST", alert + "/unshelve", "{\"by\": \"b\"}").expect(409);
    }

    @Test
    void aBadRequestNamesItsField() {
        String alert = raise(one.http, "pad-bad", 5200);
        Map.of(
                        "{\"until\": \"2999-01-01T00:00:00Z\"}", "by: is missing",
                        "{\"by\": \"a\"}", "until: is missing",
                        "{\"by\": \"a\", \"until\": \"2020-01-01T00:00:00Z\"}", "until: has passed",
                        "{\"by\": \"a\", \"until\": \"2999-01-01T00:00:00Z\"}", "until: is too far off",
                        "{\"by\": \"a\", \"reson\": \"b\"}", "reson: unknown key",
                        "by=a", "the body must be one JSON object")
                .forEach((body, detail) -> assertThat(one.http
                                .call("POST", alert + "/shelve", body)
                                .expect(400)
                                .detail())
                        .startsWith(detail));
        one.http.call("POST", "/api/v1/alerts/none/ack", "{\"by\": \"a\"}").expect(404);
        one.http.get("/api/v1/alerts/none/history").expect(404);
        one.http
                .call("GET", "/api/v1/alerts/stream", null, "Last-Event-ID", "x")
                .expect(400);
    }

    @Test
    void theStreamResumesOnAnotherNode() throws IOException {
        Events.Sent first;
        try (Events events = new Events(one.http, "?component=pad-live", null)) {
            raise(one.http, "pad-elsewhere", 5200);
            raise(one.http, "pad-live", 5200);
            first = events.next();
        }
        assertThat(first.data().get("severity").asText()).isEqualTo("warning");
        assertThat(first.data().get("link").asText()).isEqualTo("https://remnant.example/plant/#/components/pad-live");

        String alert = raise(one.http, "pad-live", 5900);
        one.http.call("POST", alert + "/ack", "{\"by\": \"a\"}").expect(200);
        raise(one.http, "pad-live", 6100);
        try (Events events = new Events(other.http, "?component=pad-live", first.id())) {
            List<JsonNode> published = Kafka.shared().json(one.topics().alerts(), "pad-live");
            assertThat(events.next().data().get("id"))
                    .isEqualTo(published.get(1).get("id"));
            assertThat(events.next().data().get("id"))
                    .isEqualTo(published.get(2).get("id"));
        }
        try (Events events = new Events(other.http, "?component=pad-live&event=acknowledged", "0")) {
            assertThat(events.next().data().at("/acknowledged/by").asText()).isEqualTo("a");
        }
    }
}
