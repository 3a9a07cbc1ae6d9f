package dev.remnant.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A class of this project, run as a process of its own, so that it can be killed and frozen. */
public final class Jvm implements AutoCloseable {
    private static final Pattern READY = Pattern.compile("Ready at (\\S+), reading \\S+ from Kafka at (\\S+)");

    private final Process process;
    private final Path log;

    /** @param options for the JVM; a {@code -cp} among them replaces the tests' class path */
    public Jvm(Path folder, List<String> options, Map<String, String> variables, Class<?> main, String... arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-Xmx512m", "-cp", System.getProperty("java.class.path")));
        command.addAll(options);
        command.add(main.getName());
        command.addAll(List.of(arguments));
        try {
            log = Files.createTempFile(folder, main.getSimpleName(), ".log");
            ProcessBuilder builder =
                    new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
            builder.environment().keySet().removeIf(name -> name.startsWith("REMNANT_"));
            builder.environment().putAll(variables);
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
    }

    /** Options under which a process starts sooner and runs slower. */
    public static List<String> quickStart() {
        return List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:+ExitOnOutOfMemoryError");
    }

    public String log() {
        try {
            return new String(Files.readAllBytes(log), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public boolean alive() {
        return process.isAlive();
    }

    public long pid() {
        return process.pid();
    }

    /** The processor time of all its threads so far. */
    public Duration cpu() {
        return process.info().totalCpuDuration().orElseThrow();
    }

    /** Writes a line to its standard input. */
    public void tell(String line) {
        try {
            process.getOutputStream().write((line + "\n").getBytes(UTF_8));
            process.getOutputStream().flush();
        } catch (IOException e) {
            throw new UncheckedIOException(log(), e);
        }
    }

    public void awaitLog(String text) {
        Patience.eventually().until(() -> log().contains(text) || !alive());
        assertThat(log()).contains(text);
    }

    /** A client of the service, if it has been ready. */
    public Optional<Http> http() {
        Matcher ready = READY.matcher(log());
        return ready.find() ? Optional.of(new Http(ready.group(1))) : Optional.empty();
    }

    public Http awaitReady() {
        awaitLog("Ready at");
        return http().orElseThrow();
    }

    public int awaitExit() {
        return Kafka.done(process.onExit()).exitValue();
    }

    /** SIGTERM; returns the exit code. */
    public int terminate() {
        process.destroy();
        return awaitExit();
    }

    public void freeze() {
        signal("STOP");
    }

    public void wake() {
        signal("CONT");
    }

    private void signal(String name) {
        try {
            Process kill = new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start();
            assertThat(Kafka.done(kill.onExit()).exitValue()).as(log()).isZero();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** {@code kill -9}. */
    public void kill() {
        process.destroyForcibly();
        awaitExit();
    }

    @Override
    public void close() {
        kill();
    }
}
