package dev.remnant.cli;

import dev.remnant.fleet.Fleet;
import dev.remnant.input.AssetRegister;
import dev.remnant.input.TextFile;
import dev.remnant.text.BadInput;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --fleet} option of every command that needs a fleet file. */
final class FleetOption {
    @Option(
            names = "--fleet",
            paramLabel = "FILE",
            defaultValue = "${env:REMNANT_FLEET}",
            description = "The fleet file (or set REMNANT_FLEET).")
    private @Nullable Path file;

    Path path() {
        if (file == null || file.toString().isEmpty()) {
            throw new BadInput("--fleet: is missing; name the fleet file with it, or in REMNANT_FLEET");
        }
        return file;
    }

    Fleet load() {
        return load(path());
    }

    static Fleet load(Path file) {
        return AssetRegister.fleet(TextFile.read(file), file);
    }
}
