package dev.remnant.cli;

import dev.remnant.fleet.Fleet;
import dev.remnant.input.EventFiles;
import dev.remnant.input.LoggerOptions;
import dev.remnant.input.Problems;
import dev.remnant.input.ReadOptions;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The files of a command that reads events, and how to read them. */
final class FileOptions {
    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description =
                    "Events as CSV, xlsx, JSON or line protocol; with --column, a logger's files in order. They may be gzipped, and - is standard input.")
    private List<Path> files = new ArrayList<>();

    @ArgGroup(validate = false, heading = "%nWhere a file leaves it open:%n")
    private Saved saved = new Saved();

    @ArgGroup(validate = false, heading = "%nFor a logger's file (repeat the first four for more columns):%n")
    private Logger logger = new Logger();

    private static final class Saved {
        @Option(
                names = "--zone",
                paramLabel = "ZONE",
                description = "Of times without one, such as Europe/Berlin or UTC.")
        @Nullable
        String zone;

        @Option(names = "--dates", paramLabel = "ORDER", description = "Of dates such as 03/04/2026: dmy, mdy or ymd.")
        @Nullable
        String dates;

        @Option(names = "--decimal", paramLabel = "MARK", description = "In numbers such as 1,250: point or comma.")
        @Nullable
        String decimal;

        @Option(
                names = "--encoding",
                paramLabel = "NAME",
                description = "Of text that is not Unicode, such as windows-1250.")
        @Nullable
        String encoding;

        @Option(names = "--sheet", paramLabel = "NAME", description = "Which sheet of a workbook to read.")
        @Nullable
        String sheet;
    }

    private static final class Logger {
        @Option(names = "--component", paramLabel = "ID", description = "The component that bore the loads.")
        List<String> components = new ArrayList<>();

        @Option(
                names = "--column",
                paramLabel = "NAME",
                description = "The column: its number from 1, or a unique part of its heading.")
        List<String> columns = new ArrayList<>();

        @Option(
                names = "--channel",
                paramLabel = "NAME",
                description = "The load channel that it feeds (default: main).")
        List<String> channels = new ArrayList<>();

        @Option(
                names = "--unit",
                paramLabel = "UNIT",
                description = "The samples' unit (default: the file's, else the fleet file's).")
        List<String> units = new ArrayList<>();

        @Option(names = "--rate", paramLabel = "HZ", description = "Samples per second (default: as the file shows).")
        @Nullable
        String rate;

        @Option(names = "--start", paramLabel = "TIME", description = "When the first sample was taken.")
        @Nullable
        String start;

        List<String> values(String name) {
            return switch (name) {
                case "component" -> components;
                case "column" -> columns;
                case "channel" -> channels;
                case "unit" -> units;
                default -> Stream.ofNullable(name.equals("rate") ? rate : start).toList();
            };
        }
    }

    List<Path> paths() {
        return files;
    }

    ReadOptions options() {
        Map<String, String> given = new HashMap<>();
        given.compute("zone", (name, none) -> saved.zone);
        given.compute("dates", (name, none) -> saved.dates);
        given.compute("decimal", (name, none) -> saved.decimal);
        given.compute("encoding", (name, none) -> saved.encoding);
        given.compute("sheet", (name, none) -> saved.sheet);
        return ReadOptions.parse("--", given);
    }

    /** Null unless the files are a logger's. */
    @Nullable
    LoggerOptions logger() {
        return LoggerOptions.parse(logger::values, options());
    }

    /** The events that could be read; what was wrong with the others is added to {@code problems}. */
    List<EventFiles.Row> read(Fleet fleet, PrintWriter err, Problems problems) {
        List<EventFiles.Row> rows = new ArrayList<>();
        read(fleet, err, problems, false, rows::add);
        return rows;
    }

    /** As {@link EventFiles#read}. */
    void read(
            @Nullable Fleet fleet,
            PrintWriter err,
            Problems problems,
            boolean onlyIfSound,
            Consumer<EventFiles.Row> taker) {
        List<String> notes = new ArrayList<>();
        try (Progress progress = new Progress("Reading", err)) {
            new EventFiles(options().with(fleet), logger(), problems, notes::add, progress::show)
                    .read(files, onlyIfSound, taker);
        } finally {
            notes.forEach(err::println);
        }
    }
}
