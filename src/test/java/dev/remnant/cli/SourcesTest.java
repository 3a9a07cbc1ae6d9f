package dev.remnant.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.remnant.testing.Run;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Registers, units of usage and several columns, through {@code assess}. */
class SourcesTest {
    private static final String TYPES = """
            version: 1
            types:
              belt:
                clock: km
                mechanisms:
                  cover: {model: wear, limit: 10 mm, rate: 0.001 mm/km}
              beam:
                clock: cycles
                mechanisms:
                  weld: {model: sn-fatigue, curve: {range: 100 MPa, cycles: 1000000, slope: 3}}
            """;

    @TempDir
    private Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Run assess(String components, Object... args) throws IOException {
        Path fleet = file("fleet.yaml", TYPES + "components: " + components);
        return Run.remnant(Stream.concat(Stream.of("assess", "--json", "--fleet", fleet), Stream.of(args))
                .toArray());
    }

    @Test
    void anAssetRegisterListsComponentsWithLabels() throws IOException {
        Files.writeString(
                folder.resolve("assets.csv"),
                "Asset register\nTag;Model;Installed usage [m];Cost centre\n007;belt;1.500,0;Süd\n",
                StandardCharsets.ISO_8859_1);
        JsonNode status = assess(
                        "[{table: assets.csv, columns: {id: Tag, type: Model}}]",
                        file("a.csv", "component,usage\n007,10"))
                .json()
                .get(0);
        assertThat(status.get("usage").asDouble()).isEqualTo(8.5);
        assertThat(status.at("/labels/cost_centre").asText()).isEqualTo("Süd");
    }

    @Test
    void aFleetFileFromAWindowsEditorKeepsItsNamesWhateverTheCaseOfItsKeys() throws IOException {
        String yaml = """
                # Bänder – Süd
                Version: 1
                Types: {Belt: {Clock: km, MECHANISMS: {Cover: {Model: Wear, Limit: 9000 µm, Rate: 0.001 mm/km}}}}
                Components: [{ID: Förderer, Type: Belt, mechanisms: {Cover: {limit: 5000 µm}}}]
                """;
        Path fleet = Files.writeString(
                folder.resolve("f.yaml"), yaml.replace("\n", "\r\n"), Charset.forName("windows-1252"));
        JsonNode statuses = Run.remnant(
                        "assess", "--json", "--fleet", fleet, file("a.csv", "component,usage\nFörderer,1000"))
                .json();
        assertThat(statuses.at("/0/mechanisms/Cover/remaining/nominal").asDouble())
                .isCloseTo(4000, within(1e-6));
    }

    @Test
    void aRegistersProblemNamesItsOwnFileAndLine() throws IOException {
        file("assets.csv", "id,type\na,belt\nb,blet\n");
        assertThat(assess("[{table: assets.csv}]", file("a.csv", "component,usage\na,10"))
                        .refusal())
                .contains("assets.csv:3: type:", "did you mean \"belt\"");
    }

    @Test
    void usageIsConvertedToTheClocksUnitOrRefused() throws IOException {
        String belt = "[{id: a, type: belt}]";
        assertThat(assess(belt, file("a.csv", "component,Usage (miles)\na,100"))
                        .json()
                        .at("/0/usage")
                        .asDouble())
                .isCloseTo(160.9344, within(1e-9));
        assertThat(assess(belt, file("a.csv", "component,Usage (h)\na,100")).refusal())
                .contains("a.csv:2: usage:", "does not convert to km");
    }

    @Test
    void severalColumnsGoToSeveralComponentsInOnePass() throws IOException {
        StringBuilder log = new StringBuilder("t,left,right\r\n");
        for (int i = 0; i <= 24_000; i++) {
            log.append(i / 100.0).append(i % 2 == 0 ? ",0,0\r\n" : ",100,50\r\n");
        }
        Path file = file("log.csv", log.toString());
        String beams = "[{match: '*', type: beam}]";
        JsonNode statuses = assess(beams, file, "--component=l", "--column=left", "--component=r", "--column=right")
                .json();
        assertThat(statuses.at("/0/mechanisms/weld/life_used").asDouble()).isCloseTo(0.012, within(1e-9));
        assertThat(statuses.at("/1/mechanisms/weld/life_used").asDouble()).isCloseTo(0.0015, within(1e-9));
        assertThat(assess(beams, file, "--component=l", "--column=left", "--column=right")
                        .refusal())
                .contains("mixed in one channel");
    }

    @Test
    void fatigueTestsAreReadAsAnyTable() throws IOException {
        Run clean = Run.remnant(
                "fit",
                "--sn",
                file("a.csv", "range,cycles\n200.5,120000\n150,310000\n120,560000\n100,1100000\n90,1300000\n"));
        Run saved = Run.remnant(
                "fit",
                "--sn",
                file(
                        "b.csv",
                        "Tests\nStress range [MPa];Cycles\n200,5;120.000\n150;310.000\n120;560.000\n100;1.100.000\n90;1.300.000\n"));
        assertThat(saved.out()).as(saved.err()).startsWith("curve: ").isEqualTo(clean.out());
    }
}
