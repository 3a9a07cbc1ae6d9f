package dev.remnant.notify;

import dev.remnant.status.Severity;
import java.util.List;
import java.util.Set;

/** The notices, for a reader who keeps its own place. */
public interface Feed {
    /**
     * One notice.
     *
     * @param severities under which it is of interest
     * @param json on one line
     */
    record Item(long number, Step step, Change change, Set<Severity> severities, String json) {}

    /**
     * The next notices, in order.
     *
     * @param through the number to go on after; those up to it that are not here are no longer kept
     */
    record Batch(List<Item> items, long through) {}

    /** The number of the latest notice. */
    long last();

    /** May block. */
    Batch after(long number);
}
