package dev.remnant.engine;

import dev.remnant.event.Event;
import dev.remnant.status.AlertChange;
import java.util.List;

/** Keeps a part's alerts up to date as its events are applied. */
public final class Lookout {
    private final Part part;

    public Lookout(Part part) {
        this.part = part;
    }

    /** What an event that was just applied changes about the alerts. */
    public List<AlertChange> after(Event event) {
        return review(event.header().timeMs()).changes();
    }

    /** As {@link Part#review}. */
    public Review review(long nowMs) {
        return part.review(nowMs);
    }
}
