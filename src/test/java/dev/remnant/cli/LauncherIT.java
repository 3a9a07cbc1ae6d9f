package dev.remnant.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The script and the packaged jar, as a user meets them. */
class LauncherIT {
    @Test
    void theScriptRunsTheJarThroughALinkFromAnyFolderWithoutALocale(@TempDir Path folder)
            throws IOException, InterruptedException {
        // A copy of the layout whose jar is the newest file, so that this test never starts a build inside a build.
        Path root = folder.resolve("my project");
        for (String part : List.of("src/main", "examples", "target")) {
            Files.createDirectories(root.resolve(part));
        }
        Files.createFile(root.resolve("pom.xml"));
        assertThat(Files.copy(Path.of("remnant"), root.resolve("remnant"))).isExecutable();
        Files.copy(Path.of("target/remnant.jar"), root.resolve("target/remnant.jar"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("my project/remnant"));
        Path rows = Files.writeString(folder.resolve("rows.csv"), "component,event,usage\nknife-ä,meter,100");

        ProcessBuilder builder = new ProcessBuilder(
                        link.toString(),
                        "assess",
                        "--fleet",
                        Path.of("examples/fleet.yaml").toAbsolutePath().toString(),
                        "-")
                .directory(folder.toFile())
                .redirectInput(rows.toFile())
                .redirectErrorStream(true);
        builder.environment().put("LC_ALL", "C");
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertThat(process.waitFor()).as(output).isZero();
        assertThat(output).startsWith("COMPONENT").containsPattern("knife-ä .* 200 h");
    }
}
