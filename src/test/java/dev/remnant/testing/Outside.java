package dev.remnant.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** What tests need from outside the repository. A missing thing skips the test, but fails it in CI. */
public final class Outside {
    private Outside() {}

    /** A file of the public data, from the folder given as {@code -Dremnant.data}. */
    public static Path data(String name) {
        String folder = System.getProperty("remnant.data");
        require(folder != null && Files.exists(Path.of(folder, name)), name + " was not found under -Dremnant.data");
        return Path.of(folder, name);
    }

    /** A program on the PATH. */
    public static Path program(String name) {
        Optional<Path> found = Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
        require(found.isPresent(), name + " is not on the PATH");
        return found.orElseThrow();
    }

    private static void require(boolean present, String otherwise) {
        if (System.getenv("CI") == null) {
            assumeTrue(present, otherwise);
        } else {
            assertThat(present).as(otherwise).isTrue();
        }
    }
}
