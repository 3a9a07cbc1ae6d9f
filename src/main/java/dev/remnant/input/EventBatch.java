package dev.remnant.input;

import dev.remnant.event.Event;
import dev.remnant.text.BadInput;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The events of one request body, in the order to apply, and its first {@link #MAX_PROBLEMS} problems. An event without
 * a time has {@link Header#NO_TIME}.
 */
public record EventBatch(List<Located> events, List<Problem> problems) {
    public static final int MAX_PROBLEMS = 100;

    /** A parsed event takes twenty times the bytes of a short row, so the body's size alone is no bound on memory. */
    public static final int MAX_EVENTS = 100_000;

    private static final int MAX_SAMPLES = 5_000_000;

    private static final Pattern CHARSET = Pattern.compile("(?i);\\s*charset=\"?([a-z0-9][\\w.:-]*)");

    public record Located(long line, Event event) {}

    public record Problem(long line, BadInput cause) {}

    public static EventBatch read(byte[] body, @Nullable String contentType) {
        return read(body, contentType, ReadOptions.NONE, null);
    }

    /**
     * Reads whatever a file may hold. The content type serves only to name a legacy charset.
     *
     * @param logger null unless the body is a logger's file
     */
    public static EventBatch read(
            byte[] body, @Nullable String contentType, ReadOptions given, @Nullable LoggerOptions logger) {
        List<Located> events = new ArrayList<>();
        List<Problem> problems = new ArrayList<>();
        EventSink sink = new EventSink() {
            private long samples;

            @Override
            public void event(long line, Event event) {
                samples += event instanceof Event.LoadSamples load ? load.values().length : 0;
                if (events.size() == MAX_EVENTS || samples > MAX_SAMPLES) {
                    problem(
                            line,
                            new BadInput(
                                    BadInput.Reason.OVER_LIMIT,
                                    "a request may hold " + MAX_EVENTS + " events and " + MAX_SAMPLES
                                            + " samples; send the rest in another"));
                }
                events.add(new Located(line, event));
            }

            @Override
            public void problem(long line, BadInput cause) {
                if (!full()) {
                    problems.add(new Problem(line, cause));
                }
            }

            @Override
            public boolean full() {
                return problems.size() >= MAX_PROBLEMS || events.size() > MAX_EVENTS || samples > MAX_SAMPLES;
            }
        };
        try {
            ReadOptions options = given.orEncoding(charset(contentType));
            if (logger == null) {
                EventReader.read(Source.of(body), options, sink);
            } else {
                LoggerReader.read(Source.of(body), logger, options, sink);
            }
        } catch (BadInput e) {
            sink.problem(1, e);
        } catch (IOException e) {
            sink.problem(1, new BadInput(BadInput.Reason.MALFORMED, "is damaged or cut short; pack it again"));
        }
        if (events.isEmpty() && problems.isEmpty() && new String(body, StandardCharsets.UTF_8).isBlank()) {
            sink.problem(1, EventJson.notAnObject(null));
        }
        List<Located> ordered =
                new EventOrder<Located>(Located::event, (row, doubt) -> sink.problem(row.line(), doubt)).sort(events);
        problems.sort(Comparator.comparingLong(Problem::line));
        return new EventBatch(ordered, List.copyOf(problems));
    }

    private static @Nullable Charset charset(@Nullable String contentType) {
        Matcher named = CHARSET.matcher(contentType == null ? "" : contentType);
        return named.find() && Charset.isSupported(named.group(1)) ? Charset.forName(named.group(1)) : null;
    }
}
