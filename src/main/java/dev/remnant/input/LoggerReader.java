package dev.remnant.input;

import dev.remnant.event.Event;
import dev.remnant.event.Header;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads one column of a logger's time series as {@code load_samples} events, holding only one event's worth at a time. */
public final class LoggerReader {
    static final int SAMPLES_PER_EVENT = 10_000;
    private static final int HEAD_LINES = 3000;

    private final LoggerColumn signal;
    private final EventSink sink;
    private final Layout layout;
    private final int column;
    private final @Nullable Sampling sampling;
    private final double rateHz;
    private final @Nullable String unit;

    private final double[] pending = new double[SAMPLES_PER_EVENT];
    private int pendingCount;
    private long pendingLine;
    private long samples;
    private long missing;
    private long textLine;
    private List<String> lastRow = List.of();

    private LoggerReader(List<String> head, LoggerColumn signal, EventSink sink) {
        this.signal = signal;
        this.sink = sink;
        layout = new Layout(head);
        column = layout.column(signal.column());
        unit = signal.unit() != null ? signal.unit() : layout.unit(column);
        if (signal.rateHz() != null) {
            sampling = null;
            rateHz = signal.rateHz();
        } else {
            sampling = new Sampling(layout, column);
            rateHz = sampling.rateHz();
        }
    }

    /** A problem of one row goes to the sink, and one of the whole file is thrown as {@link BadInput}. */
    public static void read(InputStream bytes, LoggerColumn signal, EventSink sink) throws IOException {
        // Only headings and units depend on the code page, and the µ and ° of old loggers are the same in most.
        BufferedReader text = Text.open(bytes, Charset.forName("windows-1252"));
        List<String> head = new ArrayList<>();
        for (String line = text.readLine(); line != null; line = head.size() < HEAD_LINES ? text.readLine() : null) {
            head.add(line);
        }
        LoggerReader reader = new LoggerReader(head, signal, sink);
        long number = reader.layout.start;
        boolean going = true;
        while (going && !sink.full()) {
            String line = number < head.size() ? head.get((int) number) : text.readLine();
            going = line != null && reader.row(++number, line);
            if (line == null) {
                reader.finish();
            }
        }
    }

    /** False when what follows cannot be trusted to be the same signal. */
    private boolean row(long line, String text) {
        List<String> cells = layout.dialect.split(text);
        if (cells.isEmpty() || Layout.isComment(cells)) {
            return true;
        }
        if (!layout.dialect.isData(cells)) {
            textLine = textLine == 0 ? line : textLine;
            return true;
        }
        if (textLine != 0 || !fits(cells)) {
            String what = textLine != 0
                    ? "text interrupts the numbers"
                    : "has " + cells.size() + " cells where the rows above have " + layout.width;
            sink.problem(
                    textLine != 0 ? textLine : line,
                    new BadInput(
                            BadInput.Reason.MALFORMED,
                            what
                                    + "; mend this line, or if another run starts here, save each run as a file of its own"));
            return false;
        }
        String cell = column < cells.size() ? cells.get(column) : "";
        double value = layout.dialect.number(cell);
        if (Double.isNaN(value) && Dialect.missing(cell)) {
            missing++;
        } else if (!(Math.abs(value) <= 1e15)) {
            sink.problem(
                    line,
                    new BadInput("column " + (column + 1) + ": is " + Words.quote(cell)
                            + "; give a number within 1e15 of zero with a decimal "
                            + (layout.dialect.decimalComma() ? "comma" : "point") + ", or NaN for a missing sample"));
            value = Double.NaN;
        }
        lastRow = cells;
        add(line, value);
        return true;
    }

    private boolean fits(List<String> cells) {
        if (layout.dialect.separator() == ' ') {
            return cells.size() == layout.width;
        }
        return cells.stream().skip(layout.columns()).allMatch(cell -> Double.isNaN(layout.dialect.number(cell)));
    }

    private void add(long line, double value) {
        pendingLine = pendingCount == 0 ? line : pendingLine;
        pending[pendingCount++] = value;
        samples++;
        if (pendingCount == pending.length) {
            flush();
        }
    }

    private void flush() {
        if (pendingCount == 0) {
            return;
        }
        // An event's time is that of its end. The cap keeps an absurd rate from wrapping it into the past.
        long timeMs = signal.startMs() == Header.NO_TIME
                ? Header.NO_TIME
                : signal.startMs() + Math.round(Math.min(1e14, samples / rateHz * 1000));
        Header header = new Header(signal.component(), timeMs, null, unit, null, null);
        sink.event(
                pendingLine,
                new Event.LoadSamples(
                        header, signal.channel(), Arrays.copyOf(pending, pendingCount), rateHz, null, null));
        pendingCount = 0;
    }

    private void finish() {
        if (samples == missing) {
            throw new BadInput("column " + (column + 1) + " holds no numbers; choose another with --column");
        }
        if (sampling != null) {
            sampling.confirm(lastRow, samples);
        }
        flush();
        String heading = layout.heading(column);
        sink.note("read " + samples + " samples of column " + (column + 1)
                + (heading.isEmpty() ? "" : " " + Words.quote(heading))
                + " from line " + (layout.start + 1) + " on, at " + Words.number(rateHz) + " Hz, in "
                + (unit == null ? "the fleet file's load unit" : Words.oneLine(unit))
                + (missing > 0 ? "; " + missing + " of them missing" : "")
                + (textLine > 0 ? "; ignored the text from line " + textLine + " on" : ""));
    }
}
