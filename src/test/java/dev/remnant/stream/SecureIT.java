package dev.remnant.stream;

import static dev.remnant.service.Samples.FLEET;
import static dev.remnant.service.Samples.meter;
import static dev.remnant.testing.Patience.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.remnant.cli.Served;
import dev.remnant.testing.Certificate;
import dev.remnant.testing.Http;
import dev.remnant.testing.LogCapture;
import dev.remnant.testing.Patience;
import dev.remnant.text.BadInput;
import java.io.IOException;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A service with tokens and HTTPS, on a broker that wants SASL over TLS. */
class SecureIT {
    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required ";
    private static final String PASSWORD = "kafka-password-for-tests";
    private static final String READ = "read-token-for-tests";
    private static final String INGEST = "ingest-token-for-tests";
    private static final String ADMIN = "admin-token-for-tests";

    @TempDir
    static Path folder;

    private static Certificate certificate;
    private static EmbeddedBroker broker;

    @BeforeAll
    static void startBroker() throws Exception {
        certificate = Certificate.in(folder);
        broker = EmbeddedBroker.claim(folder.resolve("data"), 0);
        broker.start(settings -> {
            for (String key : List.of("listeners", "advertised.listeners")) {
                settings.setProperty(key, settings.getProperty(key).replace("PLAINTEXT://", "SASL_SSL://"));
            }
            settings.putAll(Map.of(
                    "listener.security.protocol.map",
                    "SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT",
                    "inter.broker.listener.name",
                    "SASL_SSL",
                    "sasl.enabled.mechanisms",
                    "PLAIN",
                    "sasl.mechanism.inter.broker.protocol",
                    "PLAIN",
                    "listener.name.sasl_ssl.plain.sasl.jaas.config",
                    LOGIN + "username=\"a\" password=\"%1$s\" user_a=\"%1$s\";".formatted(PASSWORD),
                    "ssl.keystore.location",
                    certificate.store().toString(),
                    "ssl.keystore.password",
                    Certificate.PASSWORD,
                    "ssl.truststore.location",
                    certificate.store().toString(),
                    "ssl.truststore.password",
                    Certificate.PASSWORD));
        });
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    private static Served serve(String credentials, String... more) throws IOException {
        Path properties = Files.writeString(
                Files.createTempFile(folder, "kafka", ".properties"),
                String.join(
                        "\r\n",
                        "\uFEFFsecurity.protocol=SASL_SSL ",
                        "sasl.mechanism=PLAIN",
                        "sasl.jaas.config=" + LOGIN + credentials,
                        "ssl.truststore.type=PEM",
                        "ssl.truststore.location=" + certificate.chain()));
        List<String> options = new ArrayList<>(
                List.of("--kafka", broker.bootstrap(), "--kafka-config", properties.toString(), "--partitions=1"));
        options.addAll(List.of(more));
        return new Served(FLEET, options);
    }

    @Test
    void eachTokenOpensItsOwnRoutesAndNoSecretIsShown() throws IOException {
        try (LogCapture log = new LogCapture();
                Served served = serve(
                        "username=\"a\" password=\"" + PASSWORD + "\";",
                        "--tls-cert=" + certificate.chain(),
                        "--tls-key=" + certificate.key(),
                        "--read-token=" + READ,
                        "--ingest-token=" + INGEST,
                        "--admin-token=" + ADMIN)) {
            assertThat(served.service.url()).startsWith("https://");
            Http https = new Http(
                    HttpClient.newBuilder().sslContext(certificate.trusting()).build(),
                    served.service.url(),
                    Patience.LIMIT);
            StringBuilder shown = new StringBuilder();
            record Call(String method, String path, String body, List<Integer> byToken) {}
            List<String> tokens = List.of("wrong-token-for-tests", READ, INGEST, ADMIN);
            for (Call call : List.of(
                    new Call("GET", "/api/v1/components", null, List.of(401, 200, 403, 200)),
                    new Call("GET", "/api/v1/components/spare", null, List.of(401, 200, 403, 200)),
                    new Call("GET", "/api/v1/alerts", null, List.of(401, 200, 403, 200)),
                    new Call("GET", "/api/v1/rejected", null, List.of(401, 200, 403, 200)),
                    new Call("GET", "/metrics", null, List.of(401, 200, 403, 200)),
                    new Call("POST", "/api/v1/events", meter("spare", 12), List.of(401, 403, 202, 202)),
                    new Call("PUT", Http.path("own"), "type: pad", List.of(401, 403, 403, 201)),
                    new Call("DELETE", Http.path("own"), null, List.of(401, 403, 403, 204)))) {
                assertThat(https.call(call.method, call.path, call.body)
                                .expect(401)
                                .headers()
                                .firstValue("WWW-Authenticate"))
                        .contains("Bearer");
                for (int i = 0; i < tokens.size(); i++) {
                    shown.append(
                            https.call(call.method, call.path, call.body, "Authorization", "Bearer " + tokens.get(i))
                                    .expect(call.byToken.get(i))
                                    .body());
                }
            }
            https.get("/health/ready").expect(200);
            eventually()
                    .until(() -> https.call("GET", Http.path("spare"), null, "Authorization", "Bearer " + READ)
                                    .json()
                                    .get("usage")
                                    .asInt()
                            == 12);
            assertThat(shown + log.text()).doesNotContain("for-tests");
        }
    }

    @Test
    void aFailedLoginIsExplainedWithoutThePassword() {
        try (LogCapture log = new LogCapture()) {
            assertThatThrownBy(() -> serve("username=\"a\" password=\"mistyped-for-tests\";"))
                    .hasMessageContaining("Authentication failed")
                    .hasMessageNotContaining("for-tests");
            assertThatThrownBy(() -> serve("username=a password=two words-for-tests;"))
                    .hasMessageContaining("sasl.jaas.config")
                    .hasMessageNotContaining("for-tests");
            assertThat(log.text()).doesNotContain("for-tests");
        }
    }

    @Test
    void aKeyThatIsNoKeyIsExplained() {
        assertThatThrownBy(() -> serve("", "--tls-cert=" + certificate.chain(), "--tls-key=" + certificate.chain()))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("--tls-key");
    }
}
