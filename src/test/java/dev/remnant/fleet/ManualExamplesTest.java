package dev.remnant.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.status.State;
import dev.remnant.testing.Bench;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every YAML example in the pages on the fleet file and the models is accepted, and gives a status. */
class ManualExamplesTest {
    private static final Pattern EXAMPLE = Pattern.compile("(?ms)^```yaml\\R(.*?)^```");

    static List<Path> pages() throws IOException {
        try (Stream<Path> models = Files.list(Path.of("docs/models"))) {
            return Stream.concat(Stream.of(Path.of("docs/fleet-file.md")), models.sorted())
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void theExamplesAreValid(Path page) throws IOException {
        List<String> examples = EXAMPLE.matcher(Files.readString(page))
                .results()
                .map(found -> found.group(1))
                .toList();
        assertThat(examples).isNotEmpty();
        for (String example : examples) {
            String yaml = example.startsWith("version:")
                    ? example
                    : "version: 1\ncomponents: [{id: p, type: t}]\ntypes:\n  t:\n    clock: h\n" + example.indent(4);
            Fleet fleet = FleetFile.parse(yaml, page.toString());
            assertThat(fleet.warnings()).isEmpty();
            assertThat(fleet.components())
                    .isNotEmpty()
                    .allSatisfy(component ->
                            assertThat(new Bench(component).status().state()).isIn(State.OK, State.UNKNOWN));
        }
    }
}
