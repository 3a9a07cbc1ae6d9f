package dev.remnant.prognosis;

import dev.remnant.engine.Part;
import dev.remnant.event.Header;
import dev.remnant.fleet.Fleet;
import dev.remnant.fleet.FleetFile;
import dev.remnant.input.EventJson;
import dev.remnant.status.Remaining;
import dev.remnant.status.Status;
import java.nio.charset.StandardCharsets;

/** A component of a type with one or more mechanisms, to send events to. */
final class OnePart {
    private final Part part;

    OnePart(Fleet fleet) {
        part = new Part(fleet.require("p"));
    }

    static Fleet fleet(String mechanisms) {
        return fleet("clock: h", mechanisms);
    }

    static Fleet fleet(String settings, String mechanisms) {
        return FleetFile.parse(
                "{version: 1, components: [{id: p, type: t}], types: {t: {" + settings + ", mechanisms: {" + mechanisms
                        + "}}}}",
                "test");
    }

    /** Applies an event with these further fields, in JSON with single quotes. */
    OnePart send(String event, String fields) {
        String json = ("{'component': 'p', 'event': '" + event + "', " + fields + "}").replace('\'', '"');
        part.apply(EventJson.parse(json.getBytes(StandardCharsets.UTF_8), Header.NO_TIME), Header.NO_TIME);
        return this;
    }

    OnePart meter(double usage) {
        return send("meter", "'usage': " + usage);
    }

    OnePart depth(double usage, double depth) {
        return send("wear_reading", "'usage': " + usage + ", 'depth': " + depth);
    }

    OnePart length(double usage, double length) {
        return send("crack_reading", "'usage': " + usage + ", 'length': " + length);
    }

    OnePart cycles(double usage, double range, double count) {
        return send("load_cycles", "'usage': " + usage + ", 'range': " + range + ", 'count': " + count);
    }

    Status status() {
        return part.status(Header.NO_TIME);
    }

    Remaining remaining() {
        return status().remaining();
    }
}
