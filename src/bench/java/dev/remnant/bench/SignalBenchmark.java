package dev.remnant.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.remnant.engine.Part;
import dev.remnant.event.Header;
import dev.remnant.service.Samples;
import dev.remnant.status.StatusJson;
import dev.remnant.testing.Http;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Samples through the product, beside the textbook's counting and beside Jackson's reading alone. */
class SignalBenchmark {
    private static final int WARM_UP_SECONDS = 3;
    private static final int MEASURED_SECONDS = 5;

    @Test
    void rainflowBesideTheTextbook() throws RunnerException {
        SignalRuns runs = simulated(true);
        SignalRuns.Miner expected = (SignalRuns.Miner) runs.textbook();
        JsonNode values = status(runs.engine()).at("/mechanisms/toe/values");
        assertThat(values.get("cycles").asDouble()).isEqualTo(expected.cycles);
        assertThat(values.get("damage").asDouble()).isCloseTo(expected.damage, withinPercentage(1e-8));

        SignalRuns.Miner counted = (SignalRuns.Miner) runs.counting();
        assertThat(counted.cycles).isEqualTo(expected.cycles);
        assertThat(counted.damage).isCloseTo(expected.damage, withinPercentage(1e-8));

        double counting = samplesPerSecond("counting", true);
        double engine = samplesPerSecond("engine", true);
        double textbook = samplesPerSecond("textbook", true);
        Figures.put("rainflow_samples_per_second", counting);
        Figures.put("engine_samples_per_second", engine);
        Figures.put("textbook_samples_per_second", textbook);
        Figures.put("rainflow_vs_textbook", counting / textbook);
        Figures.put("rainflow_vs_textbook_whole_engine", engine / textbook);
    }

    @Test
    void samplesBesideJackson() throws IOException, RunnerException {
        besideJackson(true, "");
        besideJackson(false, "_all_digits");
    }

    private static void besideJackson(boolean rounded, String suffix) throws IOException, RunnerException {
        SignalRuns runs = simulated(rounded);
        double sum = 0;
        for (double sample : runs.signal) {
            sum += sample;
        }
        assertThat(runs.jackson()).isEqualTo(sum);
        List<String> lines =
                runs.messages.stream().map(bytes -> new String(bytes, UTF_8)).toList();
        assertThat(status(runs.parserAndEngine()))
                .isEqualTo(status(runs.engine()))
                .isEqualTo(Samples.assess(SignalRuns.FLEET, lines).get("weld"));

        double product = samplesPerSecond("parserAndEngine", rounded);
        double jackson = samplesPerSecond("jackson", rounded);
        Figures.put("parsed_samples_per_second" + suffix, product);
        Figures.put("jackson_samples_per_second" + suffix, jackson);
        Figures.put("samples_vs_jackson_scan" + suffix, product / jackson);
    }

    private static SignalRuns simulated(boolean rounded) {
        SignalRuns runs = new SignalRuns();
        runs.rounded = rounded;
        runs.simulate();
        return runs;
    }

    private static JsonNode status(Part part) {
        return Http.json(new String(StatusJson.bytes(part.status(Header.NO_TIME)), UTF_8));
    }

    /** The median of the measured seconds, in a JVM of its own. */
    private static double samplesPerSecond(String method, boolean rounded) throws RunnerException {
        Options options = new OptionsBuilder()
                .include(SignalRuns.class.getName() + "." + method + "$")
                .param("rounded", String.valueOf(rounded))
                .forks(1)
                .jvmArgs("-Xms512m", "-Xmx512m")
                .warmupIterations(WARM_UP_SECONDS)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(MEASURED_SECONDS)
                .measurementTime(TimeValue.seconds(1))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build();
        return new Runner(options)
                .runSingle()
                .getPrimaryResult()
                .getStatistics()
                .getPercentile(50);
    }
}
