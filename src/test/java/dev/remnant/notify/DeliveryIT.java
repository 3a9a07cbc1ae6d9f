package dev.remnant.notify;

import static dev.remnant.notify.HandlingIT.raise;
import static dev.remnant.service.Samples.FLEET;
import static dev.remnant.service.Samples.event;
import static dev.remnant.service.Samples.meter;
import static dev.remnant.testing.Patience.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import dev.remnant.cli.Served;
import dev.remnant.service.Samples;
import dev.remnant.testing.Certificate;
import dev.remnant.testing.Http;
import dev.remnant.testing.Kafka;
import dev.remnant.testing.LogCapture;
import dev.remnant.testing.Outside;
import dev.remnant.testing.Patience;
import jakarta.mail.Multipart;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each kind of subscription, against a real receiver on loopback. */
class DeliveryIT {
    static final String ALL = "/api/v1/subscriptions";

    @TempDir
    static Path folder;

    private static Served served;
    private static Http http;
    private static SSLContext tls;
    private static String ca;
    private Receiver receiver;

    @BeforeAll
    static void start() throws Exception {
        served = Served.on(Kafka.newPrefix(), FLEET);
        http = served.http;
        Certificate certificate = Certificate.in(folder);
        tls = Receiver.serving(certificate);
        ca = Files.readString(certificate.chain());
    }

    @AfterAll
    static void stop() {
        served.close();
    }

    @BeforeEach
    void listen() throws IOException {
        receiver = new Receiver(null);
    }

    @AfterEach
    void unsubscribe() {
        http.items(ALL)
                .forEach(each -> http.call("DELETE", ALL + "/" + each.get("id").asText(), null)
                        .expect(204));
        receiver.close();
    }

    /** The fields are names and values in turn. */
    static String json(Object... fields) {
        Map<Object, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < fields.length; i += 2) {
            map.put(fields[i], fields[i + 1]);
        }
        return new ObjectMapper().valueToTree(map).toString();
    }

    private static String subscribe(Object... fields) {
        return ALL + "/"
                + http.call("POST", ALL, json(fields))
                        .expect(201)
                        .json()
                        .get("id")
                        .asText();
    }

    private static Http.Reply test(String subscription) {
        return http.call("POST", subscription + "/test", null);
    }

    @Test
    void aWebhookGetsEachChangeSigned() {
        String plain = subscribe("kind", "webhook", "url", receiver.url("/plain?key=hush"), "secret", Receiver.SECRET);
        subscribe(
                "kind",
                "webhook",
                "url",
                receiver.url("/cloud"),
                "secret",
                Receiver.SECRET,
                "format",
                "cloudevents",
                "match",
                Map.of("severity", "critical"));
        raise(http, "pad-é", 5200);
        raise(http, "pad-é", 5900);

        List<Receiver.Got> got = receiver.await("/plain?key=hush", 2);
        List<JsonNode> published = Kafka.shared().json(served.topics().alerts(), "pad-é");
        for (int i = 0; i < 2; i++) {
            assertThat(got.get(i).body().properties())
                    .containsAll(published.get(i).properties());
            assertThat(got.get(i).headers().getFirst("webhook-id"))
                    .isEqualTo(published.get(i).get("id").asText());
        }
        assertThat(got.get(0).body().get("link").asText()).isEqualTo(http.url() + "/#/components/pad-%C3%A9");

        Receiver.Got cloud = receiver.await("/cloud", 1).get(0);
        assertThat(cloud.headers().getFirst("Content-Type")).startsWith("application/cloudevents+json");
        assertThat(cloud.body().get("type").asText()).isEqualTo("dev.remnant.alert.firing");
        assertThat(cloud.body().get("data")).isEqualTo(got.get(1).body());

        eventually()
                .until(() -> http.metric("remnant_deliveries_total", "kind=\"webhook\"", "outcome=\"delivered\"") == 3);
        eventually().until(() -> http.get(plain).json().hasNonNull("last_success"));
    }

    @Test
    void aFailureIsShownWithNoSecretAndMendedByAnEdit() {
        try (LogCapture log = new LogCapture()) {
            receiver.status = 307;
            String slack = subscribe("id", "chat", "kind", "slack", "url", receiver.url("/hush"));
            String hook = subscribe(
                    "id",
                    "hook",
                    "kind",
                    "webhook",
                    "url",
                    receiver.url("/hush"),
                    "secret",
                    "whsec_" + "hush".repeat(8));
            assertThat(test(slack).expect(502).detail()).contains("307", "redirects are not followed");
            raise(http, "pad-mended", 5200);
            eventually().until(() -> http.get(hook).json().get("state").asText().equals("failing"));
            JsonNode shown = http.get(hook).json();
            assertThat(shown.at("/last_error/message").asText()).isEqualTo("the receiver answered 401");
            assertThat(shown.get("backlog").asInt()).isEqualTo(1);
            assertThat(http.metric("remnant_delivery_backlog", "subscription=\"hook\""))
                    .isEqualTo(1);
            assertThat(http.get(ALL).body() + http.get("/metrics").body() + log.text())
                    .doesNotContain("hush");

            receiver.status = 204;
            http.call("PUT", hook, json("kind", "webhook", "url", receiver.url("/new"), "secret", Receiver.SECRET))
                    .expect(200);
            assertThat(receiver.await("/new", 1).get(0).body().get("component").asText())
                    .isEqualTo("pad-mended");
            http.call("POST", slack + "/retry", null).expect(200);
            assertThat(receiver.await("/hush", 1).get(0).body().get("text").asText())
                    .startsWith("Warning: pad-mended");
            assertThat(http.items(hook + "/given-up")).isEmpty();
        }
    }

    @Test
    void aBadSubscriptionIsRefusedByItsField() {
        assertThat(http.call("POST", ALL, json("kind", "webhook", "url", "file:///hush"))
                        .expect(400)
                        .detail())
                .startsWith("url: ");
        assertThat(http.call("POST", ALL, "{\"secret\": hush}").expect(400).detail())
                .doesNotContain("hush");
        subscribe("id", "once", "kind", "slack", "url", receiver.url("/"));
        http.call("POST", ALL, json("id", "once", "kind", "slack", "url", receiver.url("/")))
                .expect(409);
        test(ALL + "/none").expect(404);
        http.call("DELETE", ALL + "/none", null).expect(404);
    }

    @Test
    void httpsNeedsACertificateThatIsTrustedAndForTheHost() throws IOException {
        try (Receiver secure = new Receiver(tls)) {
            test(subscribe("kind", "slack", "url", secure.url("/"), "ca", ca)).expect(200);
            assertThat(test(subscribe("kind", "slack", "url", secure.url("/")))
                            .expect(502)
                            .detail())
                    .startsWith("TLS failed");
            String misnamed = secure.url("/").replace("127.0.0.1", "localhost");
            assertThat(test(subscribe("kind", "slack", "url", misnamed, "ca", ca))
                            .expect(502)
                            .detail())
                    .startsWith("TLS failed");
            assertThat(secure.got("/")).hasSize(1);
        }
    }

    @Test
    void mailGoesThroughStartTlsWithALoginAndUsersTextStaysText() throws Exception {
        ServerSetup setup = new ServerSetup(0, "127.0.0.1", "smtp");
        setup.setServerStartupTimeout(Patience.LIMIT.toMillis());
        GreenMail greenMail = new GreenMail(setup);
        greenMail.start();
        greenMail.setUser("remnant@plant.test", "remnant", "hush-hush");
        int plainPort = greenMail.getSmtp().getPort();
        try (StartTlsFront front = new StartTlsFront(tls, plainPort)) {
            assertThat(test(email("127.0.0.1", plainPort, "hush-hush", "none"))
                            .expect(502)
                            .detail())
                    .contains("does not offer STARTTLS");
            assertThat(test(email("127.0.0.1", front.port(), "wrong", "none"))
                            .expect(502)
                            .detail())
                    .contains("535");
            assertThat(test(email("localhost", front.port(), "hush-hush", "none"))
                            .expect(502)
                            .detail())
                    .startsWith("TLS failed");
            assertThat(greenMail.getReceivedMessages()).isEmpty();

            email("127.0.0.1", front.port(), "hush-hush", "odd");
            String machine = "<b>Größe</b> =?utf-8?q?x?= 🔧🔧🔧🔧🔧🔧🔧🔧";
            http.call("PUT", Http.path("odd"), json("type", "pad", "labels", Map.of("machine", machine)))
                    .expect(201);
            String alert = raise(http, "odd", 5900);
            eventually().until(() -> greenMail.getReceivedMessages().length == 1);
            MimeMessage mail = greenMail.getReceivedMessages()[0];
            assertThat(mail.getSubject())
                    .isEqualTo("[Remnant] CRITICAL: odd on " + machine + ", remaining life (lining)");
            assertThat(mail.getHeader("Message-ID"))
                    .singleElement()
                    .asString()
                    .contains(alert.substring(alert.lastIndexOf('/') + 1));
            Multipart parts = (Multipart) mail.getContent();
            assertThat((String) parts.getBodyPart(0).getContent())
                    .contains(machine, "100 km left", http.url() + "/#/components/odd");
            assertThat((String) parts.getBodyPart(1).getContent())
                    .contains("&lt;b&gt;Gr")
                    .doesNotContain("<b>Gr");
        } finally {
            greenMail.stop();
        }
    }

    private static String email(String host, int port, String password, String component) {
        return subscribe(
                "kind",
                "email",
                "to",
                "workshop@plant.test",
                "from",
                "remnant@plant.test",
                "smtp",
                Map.of("host", host, "port", port, "username", "remnant", "password", password, "ca", ca),
                "match",
                Map.of("component", component));
    }

    @Test
    void alertmanagerFollowsAnAlertToItsEnd() throws Exception {
        Path config = Files.writeString(
                folder.resolve("alertmanager.yml"), "{route: {receiver: none}, receivers: [{name: none}]}");
        Path log = folder.resolve("alertmanager.log");
        Process process = new ProcessBuilder(
                        Outside.program("prometheus-alertmanager").toString(),
                        "--config.file=" + config,
                        "--storage.path=" + folder.resolve("alertmanager"),
                        "--web.listen-address=127.0.0.1:0",
                        "--cluster.listen-address=")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            Pattern listening = Pattern.compile("Listening on.* address=(127\\.0\\.0\\.1:\\d+)");
            Matcher address = eventually().until(() -> listening.matcher(Samples.read(log)), Matcher::find);
            Http alertmanager = new Http("http://" + address.group(1));
            String alert = raise(http, "pad-am", 5200);
            subscribe("kind", "alertmanager", "url", alertmanager.url(), "match", Map.of("component", "pad-am"));
            awaitFiring(alertmanager, "warning");
            raise(http, "pad-am", 5900);
            awaitFiring(alertmanager, "critical");
            http.call(
                            "POST",
                            alert + "/shelve",
                            json(
                                    "by",
                                    "a",
                                    "until",
                                    Instant.now().plusSeconds(3600).toString()))
                    .expect(200);
            awaitFiring(alertmanager);
            http.call("POST", alert + "/unshelve", json("by", "a")).expect(200);
            awaitFiring(alertmanager, "critical");
            http.post(List.of(event("pad-am", "replaced", 5901, ""))).expect(202);
            awaitFiring(alertmanager);
        } finally {
            process.destroyForcibly().waitFor();
        }
    }

    private static void awaitFiring(Http alertmanager, String... severities) {
        eventually()
                .untilAsserted(() -> assertThat(
                                alertmanager.get("/api/v2/alerts").json().findValuesAsText("severity"))
                        .containsExactly(severities));
    }

    @Test
    void aStormReachesPeopleAsADigestAndMachinesAsEveryChangeWhileAReceiverHangs() throws IOException {
        Map<String, String> storm = Map.of("component", "pad-storm-*");
        try (ServerSocket silent = new ServerSocket(0, 10, InetAddress.getLoopbackAddress())) {
            subscribe("kind", "webhook", "url", "http://127.0.0.1:" + silent.getLocalPort(), "match", storm);
            subscribe("kind", "webhook", "url", receiver.url("/each"), "secret", Receiver.SECRET, "match", storm);
            subscribe("kind", "slack", "url", receiver.url("/people"), "match", storm);
            http.post(IntStream.range(0, 1000)
                            .mapToObj(i -> meter("pad-storm-" + i, 5200))
                            .toList())
                    .expect(202);
            receiver.await("/each", 1000);
            eventually()
                    .until(() ->
                            http.metric("remnant_deliveries_total", "kind=\"slack\"", "outcome=\"delivered\"") == 1000);
        }
        assertThat(receiver.ids("/each")).hasSize(1000).doesNotHaveDuplicates();
        // One, unless a loaded machine pauses in the middle.
        assertThat(receiver.got("/people")).hasSizeBetween(1, 4);
    }
}
