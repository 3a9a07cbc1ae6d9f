package dev.remnant.cli;

import dev.remnant.fleet.Fleet;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Validates a fleet file, and lists every problem in it.")
final class Check implements Runnable {
    @Mixin
    private Console console = new Console();

    @Parameters(paramLabel = "FILE", description = "The fleet file.")
    private Path file = Path.of("");

    @Override
    public void run() {
        Fleet fleet = FleetOption.load(file);
        fleet.warnings().forEach(warning -> console.err().println("warning: " + warning));
        console.out()
                .println(file + " is valid: " + Console.count(fleet.types().size(), "type") + ", "
                        + Console.count(fleet.components().size(), "listed component"));
    }
}
