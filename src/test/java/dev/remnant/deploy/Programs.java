package dev.remnant.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.testing.Kafka;
import dev.remnant.testing.Outside;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

/** Runs the checkers of other projects. */
final class Programs {
    private Programs() {}

    /** Fails, with what the program printed, unless it ends with 0. */
    static void accept(String input, String program, String... arguments) throws IOException {
        List<String> command = Stream.concat(Stream.of(Outside.program(program).toString()), Stream.of(arguments))
                .toList();
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        try (var in = process.getOutputStream()) {
            in.write(input.getBytes(StandardCharsets.UTF_8));
        }
        String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(Kafka.done(process.onExit()).exitValue()).as(printed).isZero();
    }
}
