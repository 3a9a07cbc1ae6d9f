package dev.remnant.stream;

import dev.remnant.event.Event;
import dev.remnant.stream.Routed.Arrival;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Parsed events, sorted by component and otherwise in their order. A busy fleet is far larger than the processor's
 * cache, so much of an event's cost is fetching its part, and a backlog so pays that once for several events.
 */
final class Queues {
    /** An event, and the next of its component. */
    static final class Queued {
        final Arrival arrival;
        final Event event;

        /** Whether the record is known to mean the same under any fleet file. */
        final boolean plain;

        @Nullable
        Queued next;

        /** Of the queue, if this is its first. */
        private Queued last = this;

        private Queued(Arrival arrival, Event event, boolean plain) {
            this.plain = plain;
            this.arrival = arrival;
            this.event = event;
        }
    }

    private Map<String, Queued> firsts = new LinkedHashMap<>();

    /** Returns whether it is its component's first. */
    boolean add(Arrival arrival, Event event, boolean plain) {
        Queued queued = new Queued(arrival, event, plain);
        Queued first = firsts.putIfAbsent(event.component(), queued);
        if (first != null) {
            first.last.next = queued;
            first.last = queued;
        }
        return first == null;
    }

    /** Empties it, and returns each component's first event, in the order in which those came. */
    Collection<Queued> drain() {
        Collection<Queued> drained = firsts.values();
        firsts = new LinkedHashMap<>();
        return drained;
    }
}
