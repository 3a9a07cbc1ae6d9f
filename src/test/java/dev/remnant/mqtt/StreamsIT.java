package dev.remnant.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.cli.Served;
import dev.remnant.testing.Kafka;
import dev.remnant.testing.Outside;
import dev.remnant.testing.Patience;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real Mosquitto, and Telegraf's formats on each way in. */
class StreamsIT {
    private static final String FLEET = """
            version: 1
            types:
              beam:
                clock: cycles
                mechanisms:
                  weld: {model: sn-fatigue, curve: ec3-90}
            components:
              - {match: "beam-*", type: beam}
            telegraf:
              - {measurement: rainflow, component: "beam-{n}", event: load_cycles, fields: {range: mpa, count: cycles}}
            """;
    private static final String CYCLE = "{\"component\":\"beam-1\",\"event\":\"load_cycles\",\"range\":90}\n";

    @TempDir
    private Path folder;

    private int port;
    private Process mosquitto;

    private void startMosquitto() throws IOException {
        if (port == 0) {
            try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
                port = free.getLocalPort();
            }
        }
        Path config = Files.writeString(
                folder.resolve("mosquitto.conf"),
                "listener %d 127.0.0.1\nallow_anonymous true\npersistence true\npersistence_location %s/\nuser %s\n"
                        .formatted(port, folder, System.getProperty("user.name")));
        Path debian = Path.of("/usr/sbin/mosquitto"); // Not on an ordinary user's PATH.
        Path program = Files.isExecutable(debian) ? debian : Outside.program("mosquitto");
        mosquitto = new ProcessBuilder(program.toString(), "-c", config.toString())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("mosquitto.log").toFile())
                .start();
        Patience.eventually().ignoreExceptions().until(() -> {
            try (Socket probe = new Socket(InetAddress.getLoopbackAddress(), port)) {
                return probe.isConnected();
            }
        });
    }

    @AfterEach
    void stopMosquitto() throws InterruptedException {
        if (mosquitto != null) {
            mosquitto.destroy();
            assertThat(mosquitto.waitFor(Patience.LIMIT.toSeconds(), TimeUnit.SECONDS))
                    .isTrue();
        }
    }

    private void publish(String text, String... options) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Outside.program("mosquitto_pub").toString(),
                "-h",
                "127.0.0.1",
                "-p",
                "" + port,
                "-q",
                "1",
                "-t",
                "remnant/events/a"));
        command.addAll(List.of(options));
        Process publisher = new ProcessBuilder(command)
                .redirectInput(
                        Files.writeString(folder.resolve("messages"), text).toFile())
                .start();
        assertThat(publisher.waitFor(Patience.LIMIT.toSeconds(), TimeUnit.SECONDS))
                .isTrue();
        assertThat(publisher.exitValue()).isZero();
    }

    private static void awaitConnected(Served served, double state) {
        Patience.eventually().until(() -> served.http.metric("remnant_mqtt_connected") == state);
    }

    @Test
    void everyMessageCountsOnceThroughARestartOfTheBrokerAndOfTheService() throws Exception {
        startMosquitto();
        String prefix = Kafka.newPrefix();
        String address = "--mqtt=mqtt://127.0.0.1:" + port;
        publish(CYCLE, "-l", "--retain");
        try (Served served = Served.on(prefix, FLEET, address)) {
            awaitConnected(served, 1);
            publish(CYCLE.repeat(600) + "not an event\n", "-l");
            stopMosquitto();
            awaitConnected(served, 0);
            startMosquitto();
            publish("rainflow,n=1 mpa=90,cycles=1000i\n", "-l");
            served.http.awaitUsage("beam-1", 1600);
            publish(CYCLE.repeat(2000), "-s");
            served.http.awaitUsage("beam-1", 3600);
            Patience.eventually()
                    .untilAsserted(() -> assertThat(
                                    served.http.items("/api/v1/rejected").toString())
                            .contains("not an event"));
        }
        publish(CYCLE.repeat(5), "-l");
        try (Served served = Served.on(prefix, FLEET, address)) {
            served.http.awaitUsage("beam-1", 3605);
        }
    }

    @Test
    void aBatchOfMetricsReachesEachOfItsComponentsOverKafkaAndHttp() {
        String lines = IntStream.range(0, 6)
                .mapToObj(n -> "rainflow,n=" + n + " mpa=90,cycles=10i\ncpu idle=9\n")
                .collect(Collectors.joining());
        try (Served served = Served.on(Kafka.newPrefix(), FLEET)) {
            Kafka.shared().send(served.topics().events(), "host", List.of(lines, "cpu idle=9"));
            served.http.call("POST", "/api/v1/events", lines).expect(202);
            String sheet = "component;date;range\nbeam-0;03/04/2026 08:00;90";
            assertThat(served.http
                            .call("POST", "/api/v1/events?zone=UTC", sheet)
                            .detail())
                    .contains("?dates=dmy");
            for (int i = 0; i < 2; i++) {
                served.http
                        .call("POST", "/api/v1/events?zone=UTC&dates=dmy&once", sheet)
                        .expect(202);
            }
            served.http
                    .call("POST", "/api/v1/events?component=beam-0&column=F&rate=1", "F\n0\n90\n0\n90\n0")
                    .expect(202);
            IntStream.range(0, 6).forEach(n -> served.http.awaitUsage("beam-" + n, n == 0 ? 23 : 20));
            Patience.eventually()
                    .untilAsserted(() -> assertThat(served.http.items("/api/v1/rejected"))
                            .singleElement()
                            .asString()
                            .contains("fits no rule"));
        }
    }
}
