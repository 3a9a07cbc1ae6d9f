package dev.remnant.input;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.remnant.event.Event;
import dev.remnant.event.Header;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Reads JSON, JSON Lines, a table or line protocol. The content tells which, as names and media types often lie. */
final class EventReader {
    private static final int HEAD_CHARS = 1 << 16;
    private static final Pattern ARRAY = Pattern.compile("\\[\\s*(?:[{\\[\\]\"\\d].*)?");

    private final ReadOptions options;
    private final EventSink sink;
    private final Unwrapper unwrapper;
    private boolean unsure;

    private EventReader(ReadOptions options, EventSink sink) {
        this.options = options;
        this.sink = sink;
        unwrapper = new Unwrapper(options.fleet());
    }

    /** Gives the sink each event in the order of its rows, with {@link Header#NO_TIME} where it has no time. */
    static void read(Source source, ReadOptions options, EventSink sink) throws IOException {
        try {
            new EventReader(options, sink).read(source);
        } catch (BadLine e) {
            sink.problem(e.line, e.refusal);
        } catch (BadInput e) {
            sink.problem(1, e);
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }

    private void read(Source source) throws IOException {
        try (BufferedInputStream bytes = source.open()) {
            if (Source.start(bytes).equals(Workbook.START)) {
                if (!table(source)) {
                    throw new BadInput(
                            BadInput.Reason.MALFORMED, "has no sheet of events; " + EventColumns.KIND.mend());
                }
                return;
            }
            Text.Opened text = Text.open(bytes, options.encoding());
            unsure = text.unsure();
            String top = text.head(HEAD_CHARS);
            List<String> head = top.lines()
                    .map(Text::trim)
                    .filter(line -> !line.isEmpty())
                    .limit(2)
                    .toList();
            if (!head.isEmpty() && ARRAY.matcher(head.get(0)).matches()) {
                document(text.reader());
            } else if (head.isEmpty()
                    || (head.size() > 1
                            && head.get(1).startsWith("{")
                            && !head.get(0).endsWith("["))
                    || head.get(0).matches("(?s)\\{.*}")) {
                lines(text.reader(), this::json);
            } else if (head.get(0).startsWith("{")) {
                document(text.reader());
            } else if (!table(source)) {
                if (!LineProtocol.isOne(firstLine(top))) {
                    throw new BadInput(
                            BadInput.Reason.MALFORMED,
                            Words.quote(head.get(0)) + " begins neither JSON, line protocol nor a table of events; "
                                    + EventColumns.KIND.mend() + ", or read a logger's file with "
                                    + options.option("component", "ID") + " and " + options.option("column", "NAME"));
                }
                lines(
                        text.reader(),
                        line -> line.startsWith("#") ? List.of() : unwrapper.open(LineProtocol.parse(line)));
            }
            unwrapper.refuseIfNoneMapped();
        }
    }

    /** That is neither blank nor a comment. */
    static String firstLine(String text) {
        return text.lines()
                .map(Text::trim)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .findFirst()
                .orElse("");
    }

    private boolean table(Source source) throws IOException {
        Sheet sheet = Sheet.find(source, EventColumns.KIND, options);
        if (sheet != null) {
            EventTable.read(sheet, options, sink);
        }
        return sheet != null;
    }

    /** Line by line, so that one broken line hides no problem after it. */
    private void lines(BufferedReader text, Function<String, List<Draft>> parser) throws IOException {
        long number = 0;
        for (String line = text.readLine(); line != null && !sink.full(); line = text.readLine()) {
            number++;
            String trimmed = Text.trim(line);
            List<Event> events;
            try {
                events = trimmed.isEmpty() ? List.of() : build(parser.apply(trimmed));
            } catch (BadInput e) {
                sink.problem(number, e);
                continue;
            }
            for (Event event : events) {
                sink.event(number, event);
            }
        }
    }

    private List<Draft> json(String line) {
        byte[] bytes = line.getBytes(StandardCharsets.UTF_8);
        // With a zone, a time must stay text. Half a surrogate pair does not survive as bytes.
        Draft plain = options.zone() == null && line.equals(new String(bytes, StandardCharsets.UTF_8))
                ? PlainEvent.read(bytes)
                : null;
        if (plain != null) {
            return List.of(plain);
        }
        try (JsonParser parser = EventJson.FACTORY.createParser(line)) {
            return unwrapper.open(EventJson.only(parser));
        } catch (IOException e) {
            throw EventJson.malformed(e);
        }
    }

    private List<Event> build(List<Draft> drafts) {
        List<Event> events = new ArrayList<>(drafts.size());
        for (Draft draft : drafts) {
            if (unsure) {
                draft.rewrite((field, text) -> CodePages.read(text, options));
            }
            if (options.zone() != null) {
                draft.rewrite((field, text) -> field == Field.TIME ? new Spelling(options).time(text, "") : text);
            }
            events.add(draft.build(Header.NO_TIME));
        }
        return events;
    }

    private void document(BufferedReader text) throws IOException {
        try (JsonParser parser = EventJson.FACTORY.createParser(text)) {
            try {
                while (!sink.full() && parser.nextToken() != null) {
                    if (!parser.isExpectedStartArrayToken()) {
                        item(parser, 0);
                        continue;
                    }
                    for (long index = 1; !sink.full() && parser.nextToken() != JsonToken.END_ARRAY; index++) {
                        item(parser, index);
                    }
                }
            } catch (JsonProcessingException | CharConversionException e) {
                sink.problem(parser.currentLocation().getLineNr(), EventJson.malformed(e));
            }
        }
    }

    private void item(JsonParser parser, long index) throws IOException {
        long line = parser.currentTokenLocation().getLineNr();
        List<Event> events = List.of();
        try {
            if (!parser.isExpectedStartObjectToken()) {
                BadInput refusal = EventJson.notAnObject(parser.currentToken());
                parser.skipChildren();
                throw refusal;
            }
            events = build(unwrapper.open(EventJson.object(parser)));
        } catch (BadInput e) {
            // A whole array is often on one line.
            sink.problem(line, index > 0 ? e.at("item " + index) : e);
        }
        events.forEach(event -> sink.event(line, event));
    }
}
