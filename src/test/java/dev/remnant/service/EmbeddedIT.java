package dev.remnant.service;

import static dev.remnant.service.Samples.FLEET;
import static dev.remnant.service.Samples.FLEET_FILE;
import static dev.remnant.service.Samples.meter;
import static dev.remnant.service.Samples.run;
import static dev.remnant.service.Samples.signal;
import static dev.remnant.testing.Patience.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.cli.Main;
import dev.remnant.cli.Served;
import dev.remnant.input.EventJson;
import dev.remnant.testing.Http;
import dev.remnant.testing.Jvm;
import dev.remnant.testing.Kafka;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code serve} as a process with its own broker and 512 MB of heap. */
class EmbeddedIT {
    @TempDir
    Path folder;

    private Jvm serve() {
        Map<String, String> variables = Map.of(
                "REMNANT_FLEET", FLEET_FILE.toString(),
                "REMNANT_DATA", folder.resolve("data").toString(),
                "REMNANT_KAFKA_PORT", "0",
                "REMNANT_MAX_COMPONENTS", "20",
                "REMNANT_PORT", "not a port, and overridden");
        return new Jvm(folder, Jvm.quickStart(), variables, Main.class, "serve", "--port=0");
    }

    @Test
    void whatWasAcceptedSurvivesAKillAndMovesToACluster() {
        String data = folder.resolve("data").toString();
        try (Jvm first = serve()) {
            Http http = first.awaitReady();
            Samples.Ran second =
                    run("serve", "--fleet", FLEET_FILE.toString(), "--data", data, "--port=0", "--kafka-port=0");
            assertThat(second.code()).isEqualTo(2);
            assertThat(second.err()).contains("in use by another Remnant").hasLineCount(1);

            http.post(signal("beam-1", 1, 2000)).expect(202);
            first.kill();
        }
        try (Jvm again = serve()) {
            Http http = again.awaitReady();
            Samples.awaitAssessed(http, FLEET, signal("beam-1", 1, 2000));
            limitsRefuseAndTheServiceGoesOn(http);
            http.post(signal("beam-1", 2001, 4000)).expect(202);
            assertThat(again.terminate()).as(again.log()).isZero();
            assertThat(again.log()).doesNotContain("Exception", "ERROR", "BrokerServer");
        }

        String file = folder.resolve("backup.jsonl.gz").toString();
        Samples.Ran exported = run("export", file, "--data", data);
        assertThat(exported.code()).as(exported.err()).isZero();
        String prefix = Kafka.newPrefix();
        Samples.Ran imported =
                run("import", file, "--kafka", Kafka.shared().bootstrap(), "--topic-prefix", prefix, "--partitions=3");
        assertThat(imported.code()).as(imported.err()).isZero();
        try (Served cluster = Served.on(prefix, FLEET)) {
            Samples.awaitAssessed(cluster.http, FLEET, signal("beam-1", 1, 4000));
        }
    }

    private static void limitsRefuseAndTheServiceGoesOn(Http http) {
        assertThat(http.post(List.of(" ".repeat((8 << 20) + 1))).expect(413).detail())
                .contains("8388608 bytes");
        assertThat(http.post(List.of(meter("pad-" + "x".repeat(253), 1)))
                        .expect(400)
                        .detail())
                .contains("256 characters");
        assertThat(http.post(List.of("[".repeat(1 << 20))).expect(400).detail()).contains("line 1");
        String samples = "\"rate\": 1, \"values\": [" + "1,".repeat(EventJson.MAX_SAMPLES) + "1]";
        assertThat(http.post(List.of(Samples.event("beam-1", "load_samples", 1, samples)))
                        .expect(400)
                        .detail())
                .contains("samples");
        String label = "{\"type\": \"pad\", \"labels\": {\"a\": \"" + "x".repeat(257) + "\"}}";
        assertThat(http.call("PUT", Http.path("labelled"), label).expect(400).detail())
                .contains("256 characters");

        List<String> tooMany =
                IntStream.range(0, 20).mapToObj(i -> meter("pad-" + i, 1)).toList();
        assertThat(http.post(tooMany).expect(400).detail()).contains("line 20", "--max-components");

        // The largest bodies, of the smallest events, all at once.
        String rows = "component,event,usage\n" + "spare,meter,1\n".repeat(590_000);
        List<CompletableFuture<Http.Reply>> flood = IntStream.range(0, 12)
                .mapToObj(i ->
                        CompletableFuture.supplyAsync(() -> http.post(List.of(rows)), work -> new Thread(work).start()))
                .toList();
        assertThat(flood)
                .allSatisfy(reply -> assertThat(Kafka.done(reply).detail())
                        .containsAnyOf("100000 events", "too many large requests"));
        eventually().untilAsserted(() -> http.get("/health/ready").expect(200));
    }

    @Test
    void aPortInUseIsOneLine() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            int port = taken.getLocalPort();
            for (List<String> ports :
                    List.of(List.of("--port=" + port, "--kafka-port=0"), List.of("--port=0", "--kafka-port=" + port))) {
                Samples.Ran ran = run(
                        "serve",
                        "--fleet",
                        FLEET_FILE.toString(),
                        "--data",
                        folder.toString(),
                        ports.get(0),
                        ports.get(1));
                assertThat(ran.code()).isEqualTo(2);
                assertThat(ran.err()).startsWith("port " + port + " is in use").hasLineCount(1);
            }
        }
    }

    @Test
    void aBrokerThatDoesNotAnswerIsOneLine() throws IOException {
        try (ServerSocket mute = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
            String address = "127.0.0.1:" + mute.getLocalPort();
            Samples.Ran ran = run("serve", "--fleet", FLEET_FILE.toString(), "--port=0", "--kafka", address);
            assertThat(ran.code()).isEqualTo(2);
            assertThat(ran.err()).startsWith("cannot reach Kafka at " + address).hasLineCount(1);
        }
    }
}
