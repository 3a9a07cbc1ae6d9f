package dev.remnant.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.remnant.testing.Outside;
import dev.remnant.testing.Run;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssessTest {
    private static final String FLEET = """
            version: 1
            types:
              pad:
                clock: km
                mechanisms:
                  lining: {model: wear, limit: 10 mm, rate: 0.01 mm/km}
              pipe:
                clock: calendar
                mechanisms:
                  wall: {model: wear, limit: 10 mm, rate: 0.01 mm/h}
              weld:
                clock: h
                mechanisms:
                  toe: {model: sn-fatigue, curve: {range: 1 MPa, cycles: 1e15, slope: 3}, load: {unit: µm/m, scale: 1}}
            components:
              - {id: idle, type: pad}
              - {match: "pad-*", type: pad}
              - {match: "pipe-*", type: pipe}
              - {match: "weld-*", type: weld}
            """;

    @TempDir
    private Path folder;

    private Path fleet;

    @BeforeEach
    void writeFleet() throws IOException {
        fleet = file("fleet.yaml", FLEET);
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Run assess(Object... args) {
        return Run.remnant(Stream.concat(Stream.of("assess", "--fleet", fleet), Stream.of(args))
                .toArray());
    }

    @Test
    void theTableHasTheShortestLifeFirstAndListedComponentsWithoutEvents() throws IOException {
        Run run = assess(file("a.csv", "component,event,usage\npad-1,meter,100\npad-ü,meter,600"), "--explain");
        assertThat(run.out().lines().limit(4).map(line -> line.replaceAll(" +", " ")))
                .zipSatisfy(
                        List.of("COMPONENT STATE LIFE LEFT", "pad-ü ok 400 km", "pad-1 ok 900 km", "idle ok 1000 km"),
                        (line, start) -> assertThat(line).startsWith(start));
        assertThat(run.out()).contains("pad-1 (pad)", "lining (wear): ");
    }

    @Test
    void severalFilesAreOneHistory() throws IOException {
        Path readings =
                file("a.csv", "component,event,usage,depth\npad-1,wear_reading,100,9\npad-1,wear_reading,700,1");
        Path work = file("b.jsonl", "{\"component\": \"pad-1\", \"event\": \"replaced\", \"usage\": 500}");
        JsonNode pad = assess(readings, work, "--json").json().get(0);
        assertThat(pad.get("usage").asDouble()).isEqualTo(200);
        assertThat(pad.at("/remaining/nominal").asDouble()).isCloseTo(900, within(1e-6));
    }

    @Test
    void aResetThatOnlyTheOrderOfFilesPlacesIsPointedOut() throws IOException {
        Path meters = file("a.csv", "component,event,usage,reset\npad-1,meter,300\npad-1,meter,0,true");
        Path readings = file("b.csv", "component,event,usage,depth\npad-1,wear_reading,100,1");
        assertThat(assess(meters, readings).err()).contains("warning: " + meters + ":3: ");
        assertThat(assess(meters).err()).isEmpty();
    }

    @Test
    void aFileWithoutTimesKeepsItsResetAndRetraction() throws IOException {
        Path rows = file("a.csv", """
                component,event,usage,reset,id,target
                pad-1,meter,300
                pad-1,meter,4000,,typo
                pad-1,retract,,,,typo
                pad-1,meter,400
                pad-1,meter,10,true
                pad-1,meter,60
                """);
        assertThat(assess(rows, "--json").json().get(0).get("usage").asDouble()).isEqualTo(450);
    }

    @Test
    void atLeavesOutLaterEventsAndMovesTheCalendar() throws IOException {
        Path rows = file(
                "a.csv",
                "component,event,time,depth\npipe-1,wear_reading,2025-01-01T00:00:00Z,1\npipe-1,wear_reading,2025-01-11T00:00:00Z,5");
        assertThat(assess(rows, "--json").json().get(0).get("usage").asDouble()).isEqualTo(240);
        Run earlier = assess(rows, "--json", "--at", "2025-01-02T00:00:00Z");
        assertThat(earlier.json().get(0).at("/remaining/nominal").asDouble()).isCloseTo(876, within(1e-6));
        assertThat(earlier.err()).contains("Left out 1 event after --at");
    }

    @Test
    void everyProblemIsNamedOnceByFileAndLine() throws IOException {
        Path rows = file(
                "a.csv",
                "component,event,usage,length\npad-1,meter,-1\nidel,meter,1\nidel,meter,2\npad-1,crack_reading,3,1");
        assertThat(assess(rows, folder.resolve("none.csv"), rows).refusal())
                .hasLineCount(5)
                .contains(
                        rows + ":2: usage: is -1",
                        rows + ":3: component:",
                        "did you mean \"idle\"",
                        rows + ":5: ",
                        "none.csv: there is no such file",
                        "is named twice");
        assertThat(assess(file("b.jsonl", "{}\n".repeat(99))).refusal())
                .hasLineCount(21)
                .contains("there are more");
    }

    @Test
    void aWrongOptionIsNamed() throws IOException {
        Path rows = file("a.csv", "t,F (kN)\n0,1\n0.1,2");
        assertThat(assess(rows, "--at", "noon").refusal()).startsWith("--at: ");
        assertThat(assess(rows, "--column", "F").refusal()).startsWith("--component: is missing");
        assertThat(assess(rows, "--component", "weld-1", "--column", "G").refusal())
                .contains("2  F (kN)");
        assertThat(assess(rows, "--component", "weld-1", "--column", "F").refusal())
                .contains("kN", "convert");
        assertThat(assess(rows, "--jsno").refusal()).contains("--jsno", "remnant assess --help");
    }

    @Test
    void checkSaysWhetherAFleetFileIsValid() throws IOException {
        Path windows =
                Files.writeString(folder.resolve("windows.yaml"), FLEET.replace("\n", "\r\n"), StandardCharsets.UTF_16);
        assertThat(Run.remnant("check", windows).out()).contains("is valid: 3 types, 1 listed component");
        assertThat(Run.remnant("check", file("bad.yaml", FLEET.replace("limit", "limmit")))
                        .refusal())
                .contains("bad.yaml:6: ", "bad.yaml:10: ", "did you mean \"limit\"");
        assertThat(Run.remnant("check", folder).refusal()).contains("is a folder");
    }

    /** The rainflow package and pyLife agree on these counts, with what is left open as half cycles. */
    @ParameterizedTest
    @CsvSource({
        "catman-strain.asc, --column FTG1, 400, 4336.5, 1678491.75224",
        "sea.dat, --column 2, 2381, 1085.5, 1617.15721271",
        "long_series.csv, --column 1 --rate 1, 10001, 2363.5, 143971760268.5"
    })
    void realLoadRecordsGiveTheirKnownCounts(
            String file, String options, double seconds, double cycles, double sumOfCubes) {
        Object[] args = Stream.concat(
                        Stream.of(Outside.data("loads/" + file), "--component", "weld-1", "--json"),
                        Stream.of(options.split(" ", -1)))
                .toArray();
        JsonNode weld = assess(args)
                .json()
                .valueStream()
                .filter(status -> status.get("type").asText().equals("weld"))
                .findAny()
                .orElseThrow();
        assertThat(weld.at("/mechanisms/toe/values/cycles").asDouble()).isEqualTo(cycles);
        assertThat(weld.at("/mechanisms/toe/values/damage").asDouble() * 1e15)
                .isCloseTo(sumOfCubes, withinPercentage(1e-7));
        assertThat(weld.get("usage").asDouble() * 3600).isCloseTo(seconds, withinPercentage(1e-7));
    }
}
