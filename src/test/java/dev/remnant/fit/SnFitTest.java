package dev.remnant.fit;

import static dev.remnant.testing.Run.remnant;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.remnant.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SnFitTest {
    private static final String EXACT = "range,cycles\n100,2000000\n200,250000\n400,31250\n";

    @TempDir
    Path folder;

    private Run fit(String table, Object... options) throws IOException {
        Path file = Files.writeString(folder.resolve("tests.csv"), table);
        return remnant(Stream.concat(Stream.of("fit", "--sn", file), Arrays.stream(options))
                .toArray());
    }

    @Test
    void runOutsCountAsLivesOfAtLeastTheirCycles() {
        Random random = new Random(3);
        List<SnFit.Specimen> specimens = new ArrayList<>();
        for (int i = 0; i < 2400; i++) {
            double range = 80 + 20 * (i % 6);
            double cycles = 2e6 * Math.pow(100 / range, 4) * Math.exp(0.5 * random.nextGaussian());
            specimens.add(new SnFit.Specimen(range, Math.min(2e6, cycles), cycles > 2e6));
        }
        SnFit fit = SnFit.of(specimens);

        assertThat(fit.slope()).isCloseTo(4, within(0.2));
        assertThat(fit.rangeMpa()).isCloseTo(100, within(2.0));
        assertThat(fit.logScatter()).isCloseTo(0.5, within(0.04));
        assertThat(SnFit.of(specimens.stream().filter(each -> !each.runout()).toList())
                        .slope())
                .isLessThan(3.5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                EXACT,
                "\uFEFFTests of May\r\n\r\nAmplitude [GPa];Cycles;Run-out\r\n0.05;2e6;no\r\n0.1;250000;\r\n0.2;31250;No\r\n;;\r\n"
            })
    void printsTheCurve(String table) throws IOException {
        assertThat(fit(table).out()).startsWith("curve: {range: 100 MPa, cycles: 2000000, slope: 3}\nscatter: {rate: ");
    }

    @Test
    void putsTheCurveInAFleetFile() throws IOException {
        Path fleet = Files.writeString(
                folder.resolve("fleet.yaml"),
                "{version: 1, types: {t: {clock: h, mechanisms: {weld: {model: sn-fatigue, curve: ec3-71}}}}}");

        assertThat(fit(EXACT, "--fleet", fleet, "--type", "t").out())
                .contains("model: sn-fatigue, curve: {range: 100 MPa,", "scatter: {rate:");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "range,cycles/100,2000/100,3000/100,4000 | too few",
                "range,cycles/100,2000/200,3000/300,4000 | slope",
                "range,cycles/100,-5 | tests.csv:2: cycles",
                "range,cycles,broke/100,2000,no | runout: is missing",
                "range,cycles,runout/100,2000,maybe | write yes",
                "range,cycles/100,250,000 | thousands marks"
            })
    void namesWhatIsWrong(String table, String message) throws IOException {
        assertThat(fit(table.replace('/', '\n')).refusal()).contains(message);
    }
}
