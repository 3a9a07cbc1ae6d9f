package dev.remnant.input;

import dev.remnant.event.Event;
import dev.remnant.fleet.Component;
import dev.remnant.fleet.Fleet;
import dev.remnant.fleet.UsageUnit;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The events of several files, in the order to apply. The name {@code -} is standard input. */
public final class EventFiles {
    /** So many plain rows, about 40 MB, are sorted in memory. */
    private static final int MOST_WEIGHT = 100_000;

    /** An event and where it was read. */
    public record Row(String file, long line, Event event) {
        public String place() {
            return file + ":" + line;
        }
    }

    private record Opened(Path path, String name, Source source) {}

    private final ReadOptions options;
    private final @Nullable LoggerOptions logger;
    private final Problems problems;
    private final Consumer<String> notes;
    private final DoubleConsumer progress;
    private final List<Opened> opened = new ArrayList<>();
    private int mostWeight = MOST_WEIGHT;

    /**
     * A reader for one command's files.
     *
     * @param logger null unless the files are a logger's
     * @param progress is told the share of the files that the present pass has read
     */
    public EventFiles(
            ReadOptions options,
            @Nullable LoggerOptions logger,
            Problems problems,
            Consumer<String> notes,
            DoubleConsumer progress) {
        this.options = options;
        this.logger = logger;
        this.problems = problems;
        this.notes = notes;
        this.progress = progress;
    }

    EventFiles holding(int weight) {
        mostWeight = weight;
        return this;
    }

    /**
     * Gives out the events in memory that does not grow with the files, which may take several passes over them.
     *
     * @param onlyIfSound gives out none unless all can be read; otherwise some may go out before a problem is found
     */
    public void read(List<Path> files, boolean onlyIfSound, Consumer<Row> taker) {
        try {
            open(files, logger != null && !onlyIfSound);
            if (logger == null) {
                sorted(onlyIfSound, taker);
            } else if (!onlyIfSound) {
                pass(true, taker);
            } else {
                pass(true, row -> {});
                if (problems.count() == 0) {
                    pass(false, taker);
                }
            }
        } finally {
            for (Opened file : opened) {
                try {
                    file.source.close();
                } catch (IOException e) {
                    notes.accept("warning: the temporary copy of " + file.name + " could not be deleted");
                }
            }
            opened.clear();
        }
    }

    private void open(List<Path> files, boolean once) {
        Set<Path> seen = new HashSet<>();
        for (Path file : files) {
            String name = file.toString().equals("-") ? "(standard input)" : Words.oneLine(file.toString());
            try {
                if (seen.add(file.toAbsolutePath().normalize())) {
                    opened.add(new Opened(file, name, Source.of(file, once)));
                } else {
                    problems.add(name, new BadInput("is named twice, which would count its loads twice; name it once"));
                }
            } catch (IOException e) {
                problems.add(name, FileErrors.of(file, e));
            }
        }
    }

    private void sorted(boolean onlyIfSound, Consumer<Row> taker) {
        BiConsumer<Row, BadInput> doubts = (row, doubt) -> problems.add(row.place(), doubt);
        List<Row> rows = new ArrayList<>();
        long[] weight = {0};
        try (LongOrder order = new LongOrder(mostWeight)) {
            pass(true, row -> {
                order.survey(row);
                weight[0] += LongOrder.weight(row.event());
                if (weight[0] <= mostWeight) {
                    rows.add(row);
                } else {
                    rows.clear();
                }
            });
            if (weight[0] <= mostWeight) {
                noteOrderOfFiles(rows);
                List<Row> sorted = new EventOrder<Row>(Row::event, doubts).sort(rows);
                if (!onlyIfSound || problems.count() == 0) {
                    sorted.forEach(taker);
                }
                return;
            }
            boolean inOrder = order.surveyed(doubts);
            if (problems.count() == 0) {
                pass(false, inOrder ? taker : order::add);
            }
            if (!inOrder) {
                order.added();
                if (problems.count() == 0) {
                    order.merge(taker);
                }
            }
        }
    }

    private void pass(boolean first, Consumer<Row> taker) {
        LoggerOptions next = logger;
        for (int i = 0; i < opened.size() && !problems.full(); i++) {
            Opened file = opened.get(i);
            double before = i;
            file.source.watch(share -> progress.accept((before + share) / opened.size()));
            Sink sink = new Sink(file.name, first, taker);
            try {
                if (next == null) {
                    EventReader.read(file.source, options, sink);
                } else {
                    // A logger's next file starts where the last one ended; else their samples would interleave.
                    next = next.from(LoggerReader.read(file.source, next, options, sink));
                }
                if (!sink.any) {
                    sink.note("gave no events");
                }
            } catch (IOException e) {
                problems.add(file.name, FileErrors.of(file.path, e));
            } catch (BadInput e) {
                problems.add(file.name, e);
            }
        }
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

    private final class Sink implements EventSink {
        private final String file;
        private final boolean first;
        private final Consumer<Row> taker;
        private boolean any;

        Sink(String file, boolean first, Consumer<Row> taker) {
            this.file = file;
            this.first = first;
            this.taker = taker;
        }

        @Override
        public void event(long line, Event event) {
            any = true;
            Fleet fleet = options.fleet();
            // Rows are sorted by usage, so it must be in one unit first.
            Component component =
                    fleet == null || event.header().usageUnit() == null ? null : fleet.find(event.component());
            Event converted;
            try {
                converted = component == null ? event : UsageUnit.convert(event, component);
            } catch (BadInput e) {
                problems.addOnce(file + ":" + line, event.component(), e);
                return;
            }
            taker.accept(new Row(file, line, converted));
        }

        @Override
        public void problem(long line, BadInput cause) {
            any = true;
            problems.add(file + ":" + line, cause);
        }

        @Override
        public void note(String text) {
            if (first) {
                notes.accept(file + ": " + text);
            }
        }

        @Override
        public boolean full() {
            return problems.full();
        }
    }
}
