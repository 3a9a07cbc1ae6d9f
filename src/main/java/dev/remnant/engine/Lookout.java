package dev.remnant.engine;

import dev.remnant.event.Event;
import dev.remnant.event.Header;
import dev.remnant.status.AlertChange;
import dev.remnant.status.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a part's alerts up to date as its events are applied. The changes are those of a {@link Part#review} after
 * every event, but a forecast costs as much as dozens of events, and is left out while a {@link Leeway} holds.
 */
public final class Lookout {
    private final Part part;
    private @Nullable Leeway leeway;

    /** Of the first event's review, until it is asked for. It holds on to several times the part's own memory. */
    private @Nullable Status status;

    private boolean unreviewed;
    private boolean busy;

    public Lookout(Part part) {
        this.part = part;
    }

    /** What an event that was just applied changes about the alerts. Every applied event must be shown. */
    public List<AlertChange> after(Event event) {
        if (status != null) {
            status = null;
        }
        if (leeway != null && leeway.holdsAfter(event)) {
            unreviewed = true;
            return List.of();
        }
        Review review = reviewEvents();
        status = busy ? null : review.status();
        busy = true;
        return review.changes();
    }

    /** Lets time pass, as {@link Part#review} does. */
    public Review review(long nowMs) {
        Review review = part.review(nowMs);
        leeway = review.changes().isEmpty() ? leeway : null;
        return review;
    }

    /**
     * The status to store. If a forecast was left out it is made now, so that even a leeway which was too wide could
     * only delay an alert until then.
     */
    public Review settle(long nowMs) {
        Review review = unreviewed ? reviewEvents() : null;
        Status known = review != null ? review.status() : status;
        status = null;
        return new Review(
                known == null || part.component().type().watchesTime() ? part.status(nowMs) : known,
                review == null ? List.of() : review.changes());
    }

    /** Whether the latest event's forecast was left out. */
    boolean skipped() {
        return unreviewed;
    }

    private Review reviewEvents() {
        PartState state = part.state;
        long asOfMs = state.alertsAsOf(Header.NO_TIME);
        Assessor assessor = new Assessor(state, asOfMs);
        Review review = new Review(assessor.status(), state.alerts.review(assessor, asOfMs));
        // Most parts of a large fleet are opened for one event, and would never use a leeway.
        leeway = busy ? Leeway.of(state, assessor) : null;
        unreviewed = false;
        return review;
    }
}
