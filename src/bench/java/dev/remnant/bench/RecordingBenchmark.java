package dev.remnant.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.remnant.testing.Http;
import dev.remnant.testing.Patience;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shipped jar assesses a logger's long file of simulated stresses, and numpy only reads it. Both are whole processes. */
class RecordingBenchmark {
    private static final int LINES = 30_000_000;
    private static final int PASSES = 3;
    private static final double DEVIATION_MPA = 15;
    private static final String FLEET = """
            version: 1
            types: {girder: {clock: h, mechanisms: {weld: {model: sn-fatigue, curve: ec3-90}}}}
            components: [{id: girder-1, type: girder}]
            """;

    /** It times the call alone, so numpy does not pay for its start, as assess does. */
    private static final String LOADTXT = """
            import sys, time, numpy
            start = time.perf_counter()
            table = numpy.loadtxt(sys.argv[1], delimiter=",", skiprows=1)
            print(time.perf_counter() - start, len(table), table[-1, 1])
            """;

    @TempDir
    Path folder;

    /** The four-point rule and the curve of EN 1993-1-9 for category 90, with no code of the product's. */
    private static final class Count {
        private static final double KNEE_MPA = 90 * Math.pow(2.0 / 5, 1.0 / 3);
        private static final double CUT_OFF_MPA = KNEE_MPA * Math.pow(5.0 / 100, 1.0 / 5);

        private final double[] turns = new double[10_000];
        private int size;
        double last;
        double cycles;
        double damage;

        void sample(double stress) {
            last = stress;
            if (size > 1 && (turns[size - 1] - turns[size - 2]) * (stress - turns[size - 1]) >= 0) {
                size--;
            } else if (size == 1 && stress == turns[0]) {
                return;
            }
            turns[size++] = stress;
            while (size >= 4 && range(size - 2) <= range(size - 3) && range(size - 2) <= range(size - 1)) {
                add(range(size - 2), 1);
                size -= 2;
                turns[size - 1] = stress;
            }
        }

        void end() {
            for (int i = 1; i < size; i++) {
                add(range(i), 0.5);
            }
        }

        private double range(int turn) {
            return Math.abs(turns[turn] - turns[turn - 1]);
        }

        private void add(double range, double count) {
            cycles += count;
            damage += range < CUT_OFF_MPA ? 0 : count * Math.pow(range / KNEE_MPA, range < KNEE_MPA ? 5 : 3) / 5e6;
        }
    }

    @Test
    void assessAgainstLoadtxt() throws IOException, InterruptedException {
        if (!hasNumpy()) {
            String skipped = "skipped: python3 cannot import numpy; install it, as with apt-get install python3-numpy";
            Figures.put("assess_vs_numpy", skipped);
            assumeTrue(false, skipped);
        }
        Path fleet = Files.writeString(folder.resolve("fleet.yaml"), FLEET);
        Path file = folder.resolve("recording.csv");
        Count count = write(file);

        double[] assess = new double[PASSES + 1];
        double[] numpy = new double[PASSES + 1];
        for (int pass = 0; pass <= PASSES; pass++) {
            assess[pass] = assess(fleet, file, count);
            numpy[pass] = loadtxt(file, count);
        }
        double assessS = Figures.median(Arrays.copyOfRange(assess, 1, PASSES + 1));
        double numpyS = Figures.median(Arrays.copyOfRange(numpy, 1, PASSES + 1));
        Figures.put("assess_seconds", assessS);
        Figures.put("numpy_loadtxt_seconds", numpyS);
        Figures.put("assess_vs_numpy", numpyS / assessS);
        Figures.put(
                "numpy_version",
                run("python3", "-c", "import numpy; print(numpy.__version__)").strip());
    }

    private static Count write(Path file) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        Count count = new Count();
        try (Writer out = Files.newBufferedWriter(file)) {
            StringBuilder text = new StringBuilder("time [s],stress [MPa]\n");
            for (int ms = 0; ms < LINES; ms++) {
                long kpa = Math.round(random.nextGaussian() * DEVIATION_MPA * 1000);
                count.sample((double) kpa / 1000);
                thousandths(text, ms).append(',');
                thousandths(text, kpa).append('\n');
                if (text.length() > 1 << 16) {
                    out.append(text);
                    text.setLength(0);
                }
            }
            out.append(text);
        }
        count.end();
        return count;
    }

    /** As %.3f, which would take a minute. */
    private static StringBuilder thousandths(StringBuilder text, long value) {
        long size = Math.abs(value);
        text.append(value < 0 ? "-" : "").append(size / 1000).append('.');
        return text.append(size / 100 % 10).append(size / 10 % 10).append(size % 10);
    }

    private double assess(Path fleet, Path file, Count count) throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        long start = System.nanoTime();
        String json = run(
                java,
                "-Xmx256m",
                "-jar",
                "target/remnant.jar",
                "assess",
                "--json",
                "--fleet=" + fleet,
                "--component=girder-1",
                "--column=stress",
                file.toString());
        double seconds = (double) (System.nanoTime() - start) / 1e9;

        JsonNode status = Http.json(json).get(0);
        JsonNode values = status.at("/mechanisms/weld/values");
        assertThat(status.get("usage").asDouble()).isCloseTo(LINES / 3.6e6, withinPercentage(1e-6));
        assertThat(values.get("cycles").asDouble()).isEqualTo(count.cycles);
        assertThat(values.get("damage").asDouble()).isPositive().isCloseTo(count.damage, withinPercentage(1e-6));
        return seconds;
    }

    private double loadtxt(Path file, Count count) throws IOException, InterruptedException {
        String[] words = run("python3", "-c", LOADTXT, file.toString()).strip().split(" ", -1);
        assertThat(Integer.parseInt(words[1])).isEqualTo(LINES);
        assertThat(Double.parseDouble(words[2])).isEqualTo(count.last);
        return Double.parseDouble(words[0]);
    }

    private static boolean hasNumpy() throws InterruptedException {
        try {
            return new ProcessBuilder("python3", "-c", "import numpy").start().waitFor() == 0;
        } catch (IOException e) {
            return false;
        }
    }

    private String run(String... command) throws IOException, InterruptedException {
        Path out = folder.resolve("out");
        Path err = folder.resolve("err");
        Process process = new ProcessBuilder(command)
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            assertThat(process.waitFor(Patience.LIMIT.toSeconds(), TimeUnit.SECONDS))
                    .as("%s ends", command[0])
                    .isTrue();
            assertThat(process.exitValue()).as("%s", Files.readString(err)).isZero();
            return Files.readString(out);
        } finally {
            process.destroyForcibly();
        }
    }
}
