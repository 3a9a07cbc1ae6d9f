package dev.remnant.demo;

import dev.remnant.fleet.Fleet;
import dev.remnant.fleet.FleetFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** {@code examples/fleet.yaml}, as packed into the jar. */
public final class ExampleFleet {
    private static final String NAME = "examples/fleet.yaml";

    private ExampleFleet() {}

    public static Fleet load() {
        try (InputStream yaml = Objects.requireNonNull(ExampleFleet.class.getResourceAsStream("/" + NAME), NAME)) {
            return FleetFile.parse(new String(yaml.readAllBytes(), StandardCharsets.UTF_8), NAME);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
