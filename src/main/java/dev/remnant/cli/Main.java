package dev.remnant.cli;

import dev.remnant.text.BadInput;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code remnant} command. */
@Command(
        name = "remnant",
        description = "Remaining life of machine parts, from loads and inspections.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT)
public final class Main {
    private static final int BAD_INPUT = 2;
    private static final List<Class<?>> COMMANDS = List.of(
            Serve.class,
            Demo.class,
            Assess.class,
            Send.class,
            Check.class,
            Fit.class,
            BacktestCommand.class,
            Design.class,
            Export.class,
            Import.class);

    private Main() {}

    public static void main(String[] args) {
        PrintWriter err = utf8(FileDescriptor.err);
        try {
            System.exit(run(utf8(FileDescriptor.out), err, args));
        } catch (OutOfMemoryError e) {
            err.println("Out of memory; give Java more, as with JAVA_OPTS=-Xmx4g, or read fewer files at once.");
            System.exit(1);
        }
    }

    /** Runs a command in this process and returns its exit code. Commands write to their command line's out and err. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        int code = commandLine(args)
                .setOut(out)
                .setErr(err)
                // Otherwise a file or an id that starts with @ is read as a list of arguments.
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((e, given) -> misused(e))
                .setExecutionExceptionHandler(Main::failed)
                .execute(args);
        if (out.checkError() && code == 0) {
            err.println("The result could not be written in full: the disk is full, or the pipe was closed.");
            code = 1;
        }
        err.flush();
        return code;
    }

    /** With the named command alone, if one is: picocli takes a third of a second to look at them all. */
    private static CommandLine commandLine(String... args) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> args.length > 0
                        && command.getAnnotation(Command.class).name().equals(args[0]))
                .toList();
        CommandLine line = new CommandLine(new Main());
        (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
        return line;
    }

    /** Java 17 would follow the locale, and under cron or in a container print a question mark for every accent. */
    private static PrintWriter utf8(FileDescriptor stream) {
        return new PrintWriter(new FileOutputStream(stream), true, StandardCharsets.UTF_8);
    }

    private static int misused(ParameterException e) {
        CommandLine command = e.getCommandLine();
        PrintWriter err = command.getErr();
        if (e.getMessage() != null && e.getMessage().startsWith("Missing required subcommand")) {
            command.usage(err);
            return BAD_INPUT;
        }
        err.println(e.getMessage());
        UnmatchedArgumentException.printSuggestions(e, err);
        err.println("See: " + command.getCommandSpec().qualifiedName() + " --help");
        return BAD_INPUT;
    }

    private static int failed(Exception e, CommandLine command, ParseResult parsed) throws Exception {
        if (!(e instanceof BadInput)) {
            throw e;
        }
        command.getErr().println(e.getMessage());
        return BAD_INPUT;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"remnant " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
