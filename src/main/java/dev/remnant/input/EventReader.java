package dev.remnant.input;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.remnant.event.Header;
import dev.remnant.text.BadInput;
import java.io.BufferedReader;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Reads a JSON object, a JSON array, JSON Lines or CSV. The content tells which, as names and media types often lie. */
public final class EventReader {
    private static final int HEAD_CHARS = 1 << 16;

    private EventReader() {}

    /** Gives the sink each event in the order of its rows, with {@link Header#NO_TIME} where it has no time. */
    public static void read(InputStream bytes, EventSink sink) throws IOException {
        read(bytes, StandardCharsets.UTF_8, sink);
    }

    static void read(InputStream bytes, Charset declared, EventSink sink) throws IOException {
        BufferedReader text;
        try {
            text = Text.open(bytes, declared);
        } catch (BadInput e) {
            sink.problem(1, e);
            return;
        }
        List<String> head = head(text);
        if (head.isEmpty()) {
            lines(text, sink);
        } else if (head.get(0).startsWith("[")) {
            document(text, sink);
        } else if (head.size() > 1 && head.get(1).startsWith("{")) {
            lines(text, sink);
        } else if (!head.get(0).startsWith("{")) {
            new EventTable(sink).read(text);
        } else if (head.get(0).endsWith("}")) {
            lines(text, sink);
        } else {
            document(text, sink);
        }
    }

    /** The first two lines that are not blank, which stay to be read. */
    private static List<String> head(BufferedReader text) throws IOException {
        CharBuffer head = CharBuffer.allocate(HEAD_CHARS);
        text.mark(HEAD_CHARS + 1);
        int read = 0;
        while (read >= 0 && head.hasRemaining()) {
            read = text.read(head);
        }
        text.reset();
        return head.flip()
                .toString()
                .lines()
                .map(Text::trim)
                .filter(line -> !line.isEmpty())
                .limit(2)
                .toList();
    }

    /** Line by line, so that one broken line hides no problem after it. */
    private static void lines(BufferedReader text, EventSink sink) throws IOException {
        long number = 0;
        for (String line = text.readLine(); line != null && !sink.full(); line = text.readLine()) {
            number++;
            String json = Text.trim(line);
            if (json.isEmpty()) {
                continue;
            }
            try (JsonParser parser = EventJson.FACTORY.createParser(json)) {
                sink.event(number, EventJson.only(parser).build(Header.NO_TIME));
            } catch (BadInput e) {
                sink.problem(number, e);
            } catch (JsonProcessingException e) {
                sink.problem(number, EventJson.malformed(e));
            }
        }
    }

    private static void document(BufferedReader text, EventSink sink) throws IOException {
        try (JsonParser parser = EventJson.FACTORY.createParser(text)) {
            try {
                while (!sink.full() && parser.nextToken() != null) {
                    if (!parser.isExpectedStartArrayToken()) {
                        item(parser, 0, sink);
                        continue;
                    }
                    for (long index = 1; !sink.full() && parser.nextToken() != JsonToken.END_ARRAY; index++) {
                        item(parser, index, sink);
                    }
                }
            } catch (JsonProcessingException | CharConversionException e) {
                sink.problem(parser.currentLocation().getLineNr(), EventJson.malformed(e));
            }
        }
    }

    private static void item(JsonParser parser, long index, EventSink sink) throws IOException {
        long line = parser.currentTokenLocation().getLineNr();
        try {
            if (!parser.isExpectedStartObjectToken()) {
                BadInput refusal = EventJson.notAnObject(parser.currentToken());
                parser.skipChildren();
                throw refusal;
            }
            sink.event(line, EventJson.object(parser).build(Header.NO_TIME));
        } catch (BadInput e) {
            // A whole array is often on one line.
            sink.problem(line, index > 0 ? e.at("item " + index) : e);
        }
    }
}
