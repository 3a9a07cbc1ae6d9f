package dev.remnant.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.demo.ExampleFleet;
import dev.remnant.testing.Http;
import dev.remnant.testing.Patience;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From the launch of a built {@code ./remnant demo}, with no data yet, until it says that it is ready. */
class DemoBenchmark {
    private static final Pattern READY = Pattern.compile("Ready at (\\S+),");

    @TempDir
    Path folder;

    @Test
    void untilReady() throws IOException, InterruptedException {
        launch();
        Figures.put("demo_ready_seconds", Figures.median(launch(), launch(), launch()));
    }

    private double launch() throws IOException, InterruptedException {
        Path log = Files.createTempFile(folder, "demo", ".log");
        ProcessBuilder builder = new ProcessBuilder("./remnant", "demo", "--port=0", "--kafka-port=0")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("REMNANT_") || name.equals("JAVA_OPTS"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        long start = System.nanoTime();
        Process demo = builder.start();
        try {
            Patience.eventually()
                    .pollInterval(Duration.ofMillis(20))
                    .until(() -> READY.matcher(Files.readString(log)).find() || !demo.isAlive());
            double seconds = (double) (System.nanoTime() - start) / 1e9;

            String said = Files.readString(log);
            Matcher ready = READY.matcher(said);
            assertThat(ready.find()).as("%s", said).isTrue();
            Http http = new Http(ready.group(1));
            http.get("/health/ready").expect(200);
            assertThat(http.items("/api/v1/components"))
                    .hasSameSizeAs(ExampleFleet.load().components());
            return seconds;
        } finally {
            // On SIGTERM it deletes its data.
            demo.destroy();
            if (!demo.waitFor(Patience.LIMIT.toSeconds(), TimeUnit.SECONDS)) {
                demo.destroyForcibly();
            }
        }
    }
}
