package dev.remnant.input;

import dev.remnant.event.Event;
import dev.remnant.event.Header;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads columns of a logger's time series as {@code load_samples} events, holding only one event's worth of each. */
final class LoggerReader {
    /** Ids are made from whole blocks, so with another size a recording that is sent again would count again. */
    static final int SAMPLES_PER_EVENT = 10_000;

    private static final int HEAD_LINES = 3000;
    private static final int HEAD_CHARS = 4 << 20;
    private static final double LARGEST = 1e15;

    private static final class Signal {
        final LoggerOptions.Column of;
        final int column;
        final @Nullable String unit;
        final double[] pending = new double[SAMPLES_PER_EVENT];
        long missing;

        Signal(LoggerOptions.Column of, int column, @Nullable String unit) {
            this.of = of;
            this.column = column;
            this.unit = unit;
        }
    }

    private final long startMs;
    private final EventSink sink;
    private final Layout layout;
    private final Signal[] signals;
    private final Set<Integer> columns = new HashSet<>();
    private final Sampling sampling;
    private final double[] row;
    private final PlainRow plain;
    private final double[] times = new double[SAMPLES_PER_EVENT];

    private int pendingCount;
    private long pendingLine;
    private long samples;
    private int runs = 1;
    private boolean afterBlank;
    private @Nullable Interlude interlude;

    private LoggerReader(List<String> head, LoggerOptions logger, ReadOptions options, EventSink sink) {
        this.sink = sink;
        startMs = logger.startMs();
        layout = Layout.of(head, options);
        signals = new Signal[logger.columns().size()];
        for (int i = 0; i < signals.length; i++) {
            LoggerOptions.Column of = logger.columns().get(i);
            int column = layout.column(of.name(), options);
            signals[i] = new Signal(of, column, of.unit() != null ? of.unit() : layout.unit(column));
            columns.add(column);
        }
        sampling = new Sampling(layout, columns, logger.rateHz(), options);
        row = new double[layout.columns()];
        boolean[] wanted = new boolean[Math.max(layout.width, Collections.max(columns) + 1)];
        for (int i = 0; i < wanted.length; i++) {
            wanted[i] = columns.contains(i) || i == sampling.column;
        }
        plain = new PlainRow(layout.dialect, wanted, row, sampling.column, sampling.stamps);
    }

    /**
     * A problem of one row goes to the sink, and one of the whole file is thrown as {@link BadInput}.
     *
     * @return the time of its end, or {@link Header#NO_TIME}
     */
    static long read(Source source, LoggerOptions logger, ReadOptions options, EventSink sink) throws IOException {
        // Only headings and units depend on the code page, and the µ and ° of old loggers are the same in most.
        try (Lines lines = Text.lines(source.open(), options.encoding())) {
            List<String> head = new ArrayList<>();
            for (int chars = 0; head.size() < HEAD_LINES && chars < HEAD_CHARS && lines.advance(); ) {
                head.add(lines.line());
                chars += lines.to - lines.from;
            }
            LoggerReader reader = new LoggerReader(head, logger, options, sink);
            for (int i = reader.layout.start; i < head.size() && !sink.full(); i++) {
                reader.row(i + 1L, head.get(i));
            }
            while (!sink.full() && lines.advance()) {
                if (!reader.plainRow(lines)) {
                    reader.row(lines.number, lines.line());
                }
            }
            if (!sink.full()) {
                reader.finish();
            }
            return reader.timeMs();
        } catch (BadLine e) {
            sink.problem(e.line, e.refusal);
            return logger.startMs();
        }
    }

    private boolean plainRow(Lines lines) {
        if (interlude != null || afterBlank || !plain.read(lines.bytes, lines.from, lines.to)) {
            return false;
        }
        for (Signal signal : signals) {
            if (!(Math.abs(row[signal.column]) <= LARGEST)) {
                return false;
            }
        }
        add(lines.number);
        return true;
    }

    private void row(long line, String text) {
        List<String> cells = layout.dialect.split(text);
        if (cells.isEmpty() || Layout.isComment(cells)) {
            afterBlank |= cells.isEmpty();
            return;
        }
        if (!layout.dialect.isData(cells) || !fits(cells)) {
            if (interlude == null) {
                interlude = new Interlude(layout, columns, line);
            }
            interlude.add(line, cells);
            return;
        }
        if (interlude != null) {
            interlude.resume();
            flush();
            sampling.restart(interlude.rows);
            interlude = null;
            runs++;
        }
        afterBlank = false;
        for (Signal signal : signals) {
            row[signal.column] = sample(line, signal, signal.column < cells.size() ? cells.get(signal.column) : "");
        }
        if (sampling.column >= 0) {
            row[sampling.column] = sampling.time(cells);
        }
        add(line);
    }

    private double sample(long line, Signal signal, String cell) {
        double value = layout.dialect.number(cell);
        if (Double.isNaN(value) && Dialect.missing(cell)) {
            signal.missing++;
        } else if (!(Math.abs(value) <= LARGEST)) {
            sink.problem(
                    line,
                    new BadInput("column " + (signal.column + 1) + ": is " + Words.quote(cell)
                            + "; give a number within 1e15 of zero with a decimal "
                            + (layout.dialect.decimal() == ',' ? "comma" : "point") + ", or NaN for a missing sample"));
            return Double.NaN;
        }
        return value;
    }

    private boolean fits(List<String> cells) {
        if (layout.dialect.separator() == ' ') {
            return cells.size() == layout.width;
        } else if (interlude != null
                && !(layout.isHeadings(interlude.rows.get(interlude.rows.size() - 1)) && cells.size() <= layout.width)
                && (cells.size() != layout.width || columns.stream().anyMatch(column -> isText(cells, column)))) {
            // The next run's preamble has dates and counts, which start as rows of data do.
            return cells.size() > layout.width
                    && cells.size() <= layout.columns()
                    && isText(cells, cells.size() - 1)
                    && columns.stream().noneMatch(column -> isText(cells, column));
        } else if (afterBlank && interlude == null && cells.size() < layout.width) {
            return false;
        }
        return cells.stream().skip(layout.columns()).allMatch(cell -> Double.isNaN(layout.dialect.number(cell)));
    }

    private boolean isText(List<String> cells, int column) {
        return column < cells.size()
                && Double.isNaN(layout.dialect.number(cells.get(column)))
                && !Dialect.missing(cells.get(column));
    }

    private void add(long line) {
        pendingLine = pendingCount == 0 ? line : pendingLine;
        for (Signal signal : signals) {
            signal.pending[pendingCount] = row[signal.column];
        }
        if (sampling.column >= 0) {
            times[pendingCount] = row[sampling.column];
        }
        if (++pendingCount == SAMPLES_PER_EVENT) {
            flush();
        }
    }

    private void flush() {
        if (pendingCount == 0) {
            return;
        }
        double rateHz = sampling.block(times, pendingCount);
        for (Signal signal : signals) {
            // An event's time is that of its end.
            Header header = new Header(signal.of.component(), timeMs(), null, signal.unit, null, null);
            double[] values = Arrays.copyOf(signal.pending, pendingCount);
            sink.event(pendingLine, new Event.LoadSamples(header, signal.of.channel(), values, rateHz, null, null));
        }
        samples += pendingCount;
        pendingCount = 0;
    }

    private long timeMs() {
        return startMs == Header.NO_TIME ? Header.NO_TIME : startMs + sampling.elapsedMs();
    }

    private void finish() {
        if (interlude != null) {
            interlude.end();
        }
        for (Signal signal : signals) {
            if (signal.missing == samples + pendingCount) {
                throw new BadInput("column " + (signal.column + 1) + " holds no numbers; choose another");
            }
        }
        flush();
        for (Signal signal : signals) {
            String heading = layout.heading(signal.column);
            sink.note("read " + samples + " samples of column " + (signal.column + 1)
                    + (heading.isEmpty() ? "" : " " + Words.quote(heading))
                    + " from line " + (layout.start + 1) + " on, " + sampling.describe() + ", in "
                    + (signal.unit == null ? "the fleet file's load unit" : Words.oneLine(signal.unit))
                    + (runs > 1 ? "; joined " + runs + " runs" : "")
                    + (signal.missing > 0 ? "; " + signal.missing + " of them missing" : "")
                    + (interlude != null ? "; ignored the text from line " + interlude.firstLine + " on" : ""));
        }
    }
}
