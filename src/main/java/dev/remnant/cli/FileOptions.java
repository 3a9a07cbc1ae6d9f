package dev.remnant.cli;

import dev.remnant.event.Event;
import dev.remnant.event.Header;
import dev.remnant.input.EventFiles;
import dev.remnant.input.LoggerColumn;
import dev.remnant.input.Problems;
import dev.remnant.input.Times;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The files of a command that reads events, and how to read them if they are a logger's. */
final class FileOptions {
    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description =
                    "Events as JSON, JSON Lines or CSV; with --column, a logger's files in order. - is standard input.")
    private List<Path> files = new ArrayList<>();

    @ArgGroup(validate = false, heading = "%nFor a logger's file:%n")
    private Logger logger = new Logger();

    private static final class Logger {
        @Option(names = "--component", paramLabel = "ID", description = "The component that bore the loads.")
        @Nullable
        String component;

        @Option(
                names = "--column",
                paramLabel = "NAME",
                description = "The column: its number from 1, or a unique part of its heading.")
        @Nullable
        String column;

        @Option(
                names = "--channel",
                paramLabel = "NAME",
                description = "The load channel that it feeds (default: main).")
        @Nullable
        String channel;

        @Option(names = "--rate", paramLabel = "HZ", description = "Samples per second (default: as the file shows).")
        @Nullable
        Double rateHz;

        @Option(
                names = "--unit",
                paramLabel = "UNIT",
                description = "The samples' unit (default: the file's, else the fleet file's).")
        @Nullable
        String unit;

        @Option(names = "--start", paramLabel = "TIME", description = "When the first sample was taken, in RFC 3339.")
        @Nullable
        String start;
    }

    List<Path> paths() {
        return files;
    }

    /** The events in the order to apply, or a refusal that lists what is wrong with them. */
    List<EventFiles.Row> read(PrintWriter notes) {
        Problems problems = new Problems();
        List<EventFiles.Row> rows = read(notes, problems);
        problems.throwIfAny();
        return rows;
    }

    /** The events that could be read; what was wrong with the others is added to {@code problems}. */
    List<EventFiles.Row> read(PrintWriter notes, Problems problems) {
        return new EventFiles(problems, notes::println).read(files, column());
    }

    private @Nullable LoggerColumn column() {
        if (Stream.of(logger.component, logger.column, logger.channel, logger.rateHz, logger.unit, logger.start)
                .allMatch(Objects::isNull)) {
            return null;
        }
        if (logger.component == null || logger.column == null) {
            throw new BadInput(
                    (logger.component == null ? "--component" : "--column")
                            + ": is missing; a logger's file needs both --component and --column, and files of events take none of a logger's options");
        }
        if (logger.rateHz != null && !(logger.rateHz > 0 && Double.isFinite(logger.rateHz))) {
            throw new BadInput(
                    "--rate: is " + Words.number(logger.rateHz) + "; give the samples per second, over zero");
        }
        return new LoggerColumn(
                logger.component,
                logger.column,
                Objects.requireNonNullElse(logger.channel, Event.DEFAULT_CHANNEL),
                logger.rateHz,
                logger.unit,
                time("--start", logger.start));
    }

    /** The time that an option gives, or {@link Header#NO_TIME} if it was not given. */
    static long time(String option, @Nullable String text) {
        try {
            return text == null ? Header.NO_TIME : Times.parse(text.strip());
        } catch (BadInput e) {
            throw e.at(option);
        }
    }
}
