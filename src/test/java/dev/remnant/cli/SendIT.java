package dev.remnant.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.remnant.testing.Http;
import dev.remnant.testing.Kafka;
import dev.remnant.testing.Patience;
import dev.remnant.testing.Run;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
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
            assertThat(Run.remnant("send", rows, "--url", "127.0.0.1:" + deaf.getLocalPort())
                            .refusal())
                    .startsWith("Nothing answers");
        }
    }
}
