package dev.remnant.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.engine.Part;
import dev.remnant.fleet.Fleet;
import dev.remnant.fleet.FleetFile;
import dev.remnant.text.BadInput;

/** Text as a fleet file. Whatever is accepted must give each component a status. */
public final class FleetFuzz {
    private FleetFuzz() {}

    public static void fuzzerTestOneInput(byte[] input) {
        Fleet fleet;
        try {
            fleet = FleetFile.parse(new String(input, UTF_8), "fleet.yaml");
        } catch (BadInput refused) {
            assertThat(refused.getMessage()).isNotBlank();
            return;
        }
        fleet.components().forEach(component -> EngineFuzz.report(new Part(component)));
    }
}
