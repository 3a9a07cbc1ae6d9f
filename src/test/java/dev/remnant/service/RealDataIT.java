package dev.remnant.service;

import static dev.remnant.testing.Patience.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.remnant.cli.Served;
import dev.remnant.stream.Topics;
import dev.remnant.testing.Http;
import dev.remnant.testing.Kafka;
import dev.remnant.testing.Outside;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Public measurements, through Kafka to a running service, against {@code assess}. */
class RealDataIT {
    private static final String BRIDGE = """
            types:
              gauge:
                clock: h
                alerts: {warning: 100000000000}
                mechanisms:
                  weld:
                    model: sn-fatigue
                    curve: {range: 100 MPa, cycles: 1000000, slope: 3}
                    load: {unit: microstrain, scale: 0.21}
            """;

    @Test
    void theStrainRecordFromKcatAndTheVirklerHistoriesGiveWhatAssessGives(@TempDir Path folder) throws Exception {
        Path kcat = Outside.program("kcat");
        String fleet = Samples.read(Outside.data("histories/fleet.yaml"))
                .replace("types:\n", BRIDGE)
                .replace("components:\n", "components:\n  - {match: \"gauge-*\", type: gauge}\n");
        List<String> panels = virkler();
        // Under librdkafka's hash, not all of these names fall in the partition that Java's gives them.
        List<String> strain = Stream.of("gauge-1", "gauge-2", "gauge-3")
                .flatMap(id -> strain(id).stream())
                .toList();
        Kafka kafka = Kafka.shared();

        try (Served served = Served.on(Kafka.newPrefix(), fleet)) {
            Topics topics = served.topics();
            Path keyed = Files.write(
                    folder.resolve("strain.txt"),
                    strain.stream()
                            .map(event -> component(event) + "\t" + event)
                            .toList());
            Process producer = new ProcessBuilder(
                            kcat.toString(),
                            "-P",
                            "-b",
                            kafka.bootstrap(),
                            "-t",
                            topics.events(),
                            "-K",
                            "\t",
                            "-l",
                            keyed.toString())
                    .redirectErrorStream(true)
                    .redirectOutput(folder.resolve("kcat.log").toFile())
                    .start();
            assertThat(Kafka.done(producer.onExit()).exitValue())
                    .as(Samples.read(folder.resolve("kcat.log")))
                    .isZero();
            panels.stream()
                    .collect(Collectors.groupingBy(RealDataIT::component))
                    .forEach((panel, readings) -> kafka.send(topics.events(), panel, readings));

            Http http = served.http;
            Samples.awaitAssessed(
                    http, fleet, Stream.concat(panels.stream(), strain.stream()).toList());

            // Σ n·range³ of this record in µm/m, on which the rainflow package and pyLife agree.
            double damage = 1678491.75224 * Math.pow(0.21 / 100, 3) / 1e6;
            assertThat(http.metric("remnant_component_life_used_ratio", "component=\"gauge-1\""))
                    .isCloseTo(damage, withinPercentage(1e-7));
            assertThat(http.metric("remnant_events_forwarded_total")).isPositive();
            assertThat(http.samples("remnant_component_remaining_life", "type=\"panel\"", "bound=\"p05\""))
                    .hasSize(34);
            eventually().untilAsserted(() -> {
                assertThat(http.metric("remnant_events_total", "outcome=\"applied\""))
                        .isEqualTo(panels.size() + strain.size());
                Set<String> alerted = kafka.committed(topics.alerts()).stream()
                        .map(record -> Http.json(new String(record.value(), UTF_8)))
                        .filter(change -> change.get("name").asText().equals("remaining_life"))
                        .map(change -> change.get("component").asText())
                        .collect(Collectors.toSet());
                assertThat(alerted).hasSize(34 + 3);
            });
        }
    }

    private static String component(String event) {
        return Http.json(event).get("component").asText();
    }

    private static List<String> virkler() throws IOException {
        return Files.readAllLines(Outside.data("histories/virkler.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(row -> Samples.event(row[0], row[1], Long.parseLong(row[2]), "\"length\": " + row[3]))
                .toList();
    }

    /** The column FTG1, in events of 500 samples. */
    private static List<String> strain(String id) {
        List<String> values;
        try (Stream<String> lines = Files.lines(Outside.data("loads/catman-strain.asc"), StandardCharsets.ISO_8859_1)) {
            values = lines.filter(line -> line.matches("\\d+\\.\\d+\t.*"))
                    .map(line -> line.split("\t", -1)[3])
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return IntStream.range(0, (values.size() + 499) / 500)
                .mapToObj(piece -> Samples.event(
                        id,
                        "load_samples",
                        piece + 1,
                        "\"rate\": 50, \"values\": "
                                + values.subList(piece * 500, Math.min(values.size(), piece * 500 + 500))))
                .toList();
    }
}
