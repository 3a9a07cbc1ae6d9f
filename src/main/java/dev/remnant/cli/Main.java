package dev.remnant.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code remnant} command. */
@Command(
        name = "remnant",
        description = "Remaining life of machine parts, from loads and inspections.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        subcommands = {})
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new Main()).execute(args));
    }
}
