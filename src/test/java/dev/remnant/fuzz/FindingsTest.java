package dev.remnant.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Runs each fuzz target on its seeds, and on every input that has ever made it fail. */
class FindingsTest {
    private static final Path INPUTS = Path.of("src/test/resources/fuzz");

    @TestFactory
    List<DynamicTest> inputs() throws IOException {
        try (Stream<Path> files = Files.walk(INPUTS)) {
            return files.filter(Files::isRegularFile)
                    .sorted()
                    .map(file -> DynamicTest.dynamicTest(INPUTS.relativize(file).toString(), () -> run(file)))
                    .toList();
        }
    }

    private static void run(Path file) throws ReflectiveOperationException, IOException {
        String target = file.getParent().getFileName().toString();
        Class.forName("dev.remnant.fuzz." + Character.toUpperCase(target.charAt(0)) + target.substring(1) + "Fuzz")
                .getMethod("fuzzerTestOneInput", byte[].class)
                .invoke(null, (Object) Files.readAllBytes(file));
    }
}
