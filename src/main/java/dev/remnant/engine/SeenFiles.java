package dev.remnant.engine;

import dev.remnant.event.Event;

/** The runs of loads apart from all others, so that a logger's daily files never push out an inspection sheet. */
record SeenFiles(SeenRuns loads, SeenRuns others) {
    SeenFiles() {
        this(new SeenRuns(), new SeenRuns());
    }

    SeenFiles(In in) {
        this(new SeenRuns(in), new SeenRuns(in));
    }

    void write(Out out) {
        loads.write(out);
        others.write(out);
    }

    boolean has(long idHash) {
        return loads.has(idHash) || others.has(idHash);
    }

    SeenRuns of(Event event) {
        return event instanceof Event.Load ? loads : others;
    }
}
