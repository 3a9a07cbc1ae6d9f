package dev.remnant.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.demo.ExampleFleet;
import dev.remnant.testing.Http;
import dev.remnant.testing.Jvm;
import dev.remnant.testing.Kafka;
import dev.remnant.testing.Patience;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoIT {
    @TempDir
    private Path folder;

    private Jvm demo(String... options) {
        List<String> java = new ArrayList<>(Jvm.quickStart());
        java.add("-Djava.io.tmpdir=" + folder);
        return new Jvm(
                folder,
                java,
                Map.of(),
                Main.class,
                Stream.concat(Stream.of("demo"), Stream.of(options)).toArray(String[]::new));
    }

    private static void assertAllLive(Http http) {
        Patience.eventually()
                .untilAsserted(() -> assertThat(http.items("/api/v1/components"))
                        .hasSameSizeAs(ExampleFleet.load().components())
                        .allMatch(status -> status.get("usage").asDouble() > 0
                                && status.at("/remaining/kind").asText().equals("finite")));
        assertThat(http.items("/api/v1/rejected")).isEmpty();
    }

    @Test
    void theDemoAlertsAndLeavesNothingBehind() {
        try (Jvm demo = demo("--port=0", "--kafka-port=0")) {
            Http http = demo.awaitReady();
            demo.awaitLog("knife-1");
            assertAllLive(http);
            assertThat(demo.log()).contains("simulated");
            assertThat(folder).isDirectoryContaining("glob:**/remnant-demo-*");
            assertThat(demo.terminate()).isZero();
            assertThat(folder).isDirectoryNotContaining("glob:**/remnant-demo-*");
        }
    }

    @Test
    void theSimulatorAloneFeedsAnotherServiceRunAfterRun() throws IOException {
        String prefix = Kafka.newPrefix();
        try (Served served = Served.on(prefix, Files.readString(Path.of("examples/fleet.yaml")))) {
            for (int run = 1; run <= 2; run++) {
                try (Jvm simulator =
                        demo("--simulator-only", "--kafka", Kafka.shared().bootstrap(), "--topic-prefix", prefix)) {
                    int replacements = run * ExampleFleet.load().components().size();
                    simulator.awaitLog("simulated");
                    Patience.eventually()
                            .until(() ->
                                    served.http.metric("remnant_events_total", "event=\"replaced\"") >= replacements);
                    assertAllLive(served.http);
                }
            }
        }
    }
}
