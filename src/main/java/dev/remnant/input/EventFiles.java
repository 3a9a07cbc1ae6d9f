package dev.remnant.input;

import dev.remnant.event.Event;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The events of several files, as one list in the order to apply. */
public final class EventFiles {
    /** An event and where it was read. */
    public record Row(String file, long line, Event event) {
        public String place() {
            return file + ":" + line;
        }
    }

    private final Problems problems;
    private final Consumer<String> notes;

    public EventFiles(Problems problems, Consumer<String> notes) {
        this.problems = problems;
        this.notes = notes;
    }

    /** Reads files of events, or with a {@code signal} loggers' files. The name {@code -} is standard input. */
    public List<Row> read(List<Path> files, @Nullable LoggerColumn signal) {
        List<Row> rows = new ArrayList<>();
        Set<Path> seen = new HashSet<>();
        LoggerColumn next = signal;
        for (Path file : files) {
            boolean piped = file.toString().equals("-");
            String name = piped ? "(standard input)" : Words.oneLine(file.toString());
            if (!seen.add(file.toAbsolutePath().normalize())) {
                problems.add(name, new BadInput("is named twice, which would count its loads twice; name it once"));
                continue;
            }
            int before = rows.size() + problems.count();
            try (InputStream bytes = piped ? System.in : Files.newInputStream(file)) {
                if (next == null) {
                    EventReader.read(bytes, sink(name, rows));
                } else {
                    LoggerReader.read(bytes, next, sink(name, rows));
                    next = after(next, rows);
                }
                if (rows.size() + problems.count() == before && !problems.full()) {
                    notes.accept(name + ": gave no events");
                }
            } catch (IOException e) {
                problems.add(name, FileErrors.of(file, e));
            } catch (BadInput e) {
                problems.add(name, e);
            }
        }
        noteOrderOfFiles(rows);
        return new EventOrder<Row>(Row::event, (row, doubt) -> problems.add(row.place(), doubt)).sort(rows);
    }

    /** Files kept side by side, and not one after another, can put a row on the wrong side of a reset or replacement. */
    private void noteOrderOfFiles(List<Row> rows) {
        Map<String, List<Row>> byComponent = rows.stream()
                .collect(Collectors.groupingBy(row -> row.event().component(), TreeMap::new, Collectors.toList()));
        for (List<Row> own : byComponent.values()) {
            if (own.stream().anyMatch(row -> !row.event().header().timed())
                    && own.stream()
                            .anyMatch(row -> !row.file().equals(own.get(0).file()))) {
                own.stream()
                        .filter(row -> EventOrder.needsNeighbours(row.event()))
                        .findFirst()
                        .ifPresent(
                                row -> notes.accept(
                                        "warning: " + row.place()
                                                + ": neither time nor usage places this row among those of the other files, so the files are taken one after another; if they overlap, give every row a time"));
            }
        }
    }

    /** A logger's next file starts where the last one ended; from the same start their samples would interleave. */
    private static LoggerColumn after(LoggerColumn signal, List<Row> rows) {
        long endMs = rows.isEmpty()
                ? signal.startMs()
                : rows.get(rows.size() - 1).event().header().timeMs();
        return new LoggerColumn(
                signal.component(), signal.column(), signal.channel(), signal.rateHz(), signal.unit(), endMs);
    }

    private EventSink sink(String file, List<Row> rows) {
        return new EventSink() {
            @Override
            public void event(long line, Event event) {
                rows.add(new Row(file, line, event));
            }

            @Override
            public void problem(long line, BadInput cause) {
                problems.add(file + ":" + line, cause);
            }

            @Override
            public void note(String text) {
                notes.accept(file + ": " + text);
            }

            @Override
            public boolean full() {
                return problems.full();
            }
        };
    }
}
