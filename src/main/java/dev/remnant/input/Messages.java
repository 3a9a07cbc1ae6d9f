package dev.remnant.input;

import dev.remnant.event.Event;
import dev.remnant.fleet.Fleet;
import dev.remnant.text.BadInput;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The events of one Kafka record: an event as JSON, a CloudEvent, or Telegraf's metrics as JSON or line protocol. */
public final class Messages {
    private Messages() {}

    /** All of them, or else {@link BadInput}. Those without a time of their own take {@code defaultTimeMs}. */
    public static List<Event> read(byte[] value, long defaultTimeMs, @Nullable Fleet fleet) {
        if (value.length > 0 && value[0] != '{' && isLineProtocol(value)) {
            return lines(value, defaultTimeMs, fleet);
        }
        Draft draft = EventJson.draft(value);
        if (draft.has(Field.EVENT)) {
            return List.of(draft.build(defaultTimeMs));
        }
        Unwrapper unwrapper = new Unwrapper(fleet);
        List<Draft> drafts = unwrapper.open(draft);
        unwrapper.refuseIfNoneMapped();
        return drafts.stream().map(each -> each.build(defaultTimeMs)).toList();
    }

    /** The same for the usual record, one event in plain JSON, which means the same under any fleet; else null. */
    public static @Nullable Event plain(byte[] value, long defaultTimeMs) {
        Draft draft = PlainEvent.read(value);
        return draft == null ? null : draft.build(defaultTimeMs);
    }

    private static boolean isLineProtocol(byte[] value) {
        return EventReader.firstLine(new String(value, StandardCharsets.UTF_8))
                .matches("[^{\\[\"\\x00]*\\S [^{\\s]+=.*");
    }

    private static List<Event> lines(byte[] value, long defaultTimeMs, @Nullable Fleet fleet) {
        Unwrapper unwrapper = new Unwrapper(fleet);
        List<Event> events = new ArrayList<>();
        Iterator<String> lines = new String(value, StandardCharsets.UTF_8)
                .lines()
                .map(Text::trim)
                .iterator();
        for (int number = 1; lines.hasNext(); number++) {
            String line = lines.next();
            try {
                if (!line.isEmpty() && !line.startsWith("#")) {
                    unwrapper.open(LineProtocol.parse(line)).forEach(draft -> events.add(draft.build(defaultTimeMs)));
                }
            } catch (BadInput e) {
                throw e.at("line " + number);
            }
        }
        unwrapper.refuseIfNoneMapped();
        return events;
    }
}
