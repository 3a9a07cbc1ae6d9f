package dev.remnant.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import dev.remnant.testing.Http;
import dev.remnant.testing.Kafka;
import dev.remnant.testing.Patience;
import dev.remnant.testing.Run;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SendIT {
    private static final String TOKEN = "only-for-this-test";
    private static final String FLEET = """
            version: 1
            types:
              weld:
                clock: h
                mechanisms:
                  toe: {model: sn-fatigue, curve: ec3-90}
                  face: {model: wear, limit: 10 mm, rate: 0.01 mm/h}
            components:
              - {match: "weld-*", type: weld}
            """;

    private static Served served;

    @TempDir
    private Path folder;

    @BeforeAll
    static void start() {
        served = Served.on(Kafka.newPrefix(), FLEET, "--admin-token", TOKEN);
    }

    @AfterAll
    static void stop() {
        served.close();
    }

    private static Run send(Object... args) {
        return Run.remnant(
                Stream.concat(Stream.of("send", "--url", served.service.url(), "--token", TOKEN), Stream.of(args))
                        .toArray());
    }

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("rows.csv"), text);
    }

    private void assertAgreesWithAssess(String component, Object... args) throws IOException {
        Path fleet = Files.writeString(folder.resolve("fleet.yaml"), FLEET);
        JsonNode assessed = Run.remnant(Stream.concat(Stream.of("assess", "--json", "--fleet", fleet), Stream.of(args))
                        .toArray())
                .json()
                .get(0);
        Run sent = send(args);
        assertThat(sent.out()).as(sent.err()).startsWith("Sent ");
        Patience.eventually().untilAsserted(() -> {
            JsonNode status = served.http
                    .call("GET", Http.path(component), null, "Authorization", "Bearer " + TOKEN)
                    .json();
            assertThat(status.path("usage")).isEqualTo(assessed.get("usage"));
            assertThat(status.path("mechanisms")).isEqualTo(assessed.get("mechanisms"));
        });
    }

    @Test
    void rowsWithoutTimesGiveWhatAssessGives() throws IOException {
        assertAgreesWithAssess("weld-1", file("""
                component,event,usage,depth,reset,id,target
                weld-1,wear_reading,300,2
                weld-1,wear_reading,100,1
                weld-1,meter,4000,,,typo
                weld-1,retract,,,,,typo
                weld-1,meter,10,,true
                weld-1,meter,40
                weld-1,meter,60
                """));
    }

    @Test
    void aLoggersFileOfSeveralRequestsGivesWhatAssessGives() throws IOException {
        String samples = new Random(1)
                .doubles(300_000, -50, 50)
                .mapToObj(Double::toString)
                .collect(Collectors.joining("\n"));
        assertAgreesWithAssess("weld-2", file(samples), "--component", "weld-2", "--column", "1", "--rate", "100");
    }

    private JsonNode status(String component) {
        return served.http
                .call("GET", Http.path(component), null, "Authorization", "Bearer " + TOKEN)
                .json();
    }

    @Test
    void aFileThatIsSentAgainLongerCountsOnlyWhatIsNew() throws IOException {
        List<String> samples = new Random(2)
                .doubles(35_000, -50, 50)
                .mapToObj(Double::toString)
                .toList();
        for (int length : new int[] {12_345, 12_345, 35_000}) {
            Path log = file(String.join("\n", samples.subList(0, length)));
            assertThat(send(log, "--component", "weld-5", "--column", "1", "--rate", "100")
                            .code())
                    .isZero();
        }
        assertThat(send(folder.resolve("rows.csv"), "--component", "weld-7", "--column", "1", "--rate", "100")
                        .code())
                .isZero();
        Patience.eventually().untilAsserted(() -> {
            for (String id : List.of("weld-5", "weld-7")) {
                assertThat(status(id).path("usage").asDouble()).isCloseTo(350.0 / 3600, within(1e-12));
            }
            assertThat(status("weld-5").at("/mechanisms/toe/life_used").asDouble())
                    .isCloseTo(status("weld-7").at("/mechanisms/toe/life_used").asDouble(), within(1e-12));
        });
    }

    @Test
    void aRequestWhoseAnswerIsLostIsMadeAgainAndCountsOnce() throws IOException {
        AtomicInteger requests = new AtomicInteger();
        HttpServer proxy = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        proxy.createContext("/", exchange -> {
            String body = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
            byte[] answer = served.http
                    .call("POST", "/api/v1/events", body, "Authorization", "Bearer " + TOKEN)
                    .json()
                    .toString()
                    .getBytes(StandardCharsets.UTF_8);
            int number = requests.incrementAndGet();
            if (number > 1) {
                exchange.sendResponseHeaders(number == 2 ? 503 : 202, answer.length);
                exchange.getResponseBody().write(answer);
            }
            exchange.close();
        });
        proxy.start();
        try {
            Path rows = file("component,range,count\n" + "weld-6,90,1000\n".repeat(1000));
            Run sent = Run.remnant(
                    "send", rows, "--url", "127.0.0.1:" + proxy.getAddress().getPort());
            assertThat(sent.out()).as(sent.err()).startsWith("Sent 1000 events");
        } finally {
            proxy.stop(0);
        }
        assertThat(requests).hasValue(3);
        assertThat(send(file("component,usage\nweld-6,7")).code()).isZero();
        Patience.eventually().until(() -> status("weld-6").path("usage").asDouble() == 7);
        assertThat(status("weld-6").at("/mechanisms/toe/life_used").asDouble()).isCloseTo(0.5, within(1e-9));
    }

    @Test
    void theServicesRefusalIsGivenByTheFilesOwnLine() throws IOException {
        Path rows = file("component,event,usage\n\nweld-3,meter,1\nbolt-1,meter,1");
        assertThat(send(rows).refusal()).startsWith(rows + ":4: component: ").contains("stored none");
    }

    @Test
    void aWrongAddressOrAMissingTokenIsOneClearMessage() throws IOException {
        Path rows = file("component,event,usage\nweld-4,meter,1");
        assertThat(Run.remnant("send", rows, "--url", served.service.url()).refusal())
                .contains("401", "--token");
        assertThat(Run.remnant("send", rows, "--url", "ftp://").refusal()).startsWith("--url: ");
        try (Socket deaf = new Socket()) { // Holds a port on which nothing listens.
            deaf.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            assertThat(Run.remnant("send", rows, "--url", "127.0.0.1:" + deaf.getLocalPort(), "--retry-for", 0)
                            .refusal())
                    .startsWith("Nothing answers");
        }
    }
}
