package dev.remnant.stream;

import dev.remnant.engine.StateRefused;
import dev.remnant.event.Event;
import dev.remnant.input.EventJson;
import dev.remnant.input.Messages;
import dev.remnant.stream.Queues.Queued;
import dev.remnant.stream.Routed.Arrival;
import dev.remnant.stream.StreamMetrics.Fate;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What becomes of each event that a shard reads: it is applied, forwarded to its own shard, or rejected. */
final class Intake {
    private static final Logger LOG = LoggerFactory.getLogger(Intake.class);

    /** A larger event costs more to keep for a redo than its component does to write. */
    private static final int MOST_REDO_EVENT_BYTES = 4 << 10;

    private final Shared shared;
    private final int number;
    private final ShardParts parts;
    private final RedoLog redo;
    private final Supplier<Outbox> outbox;
    private final Queues queues = new Queues();
    private final OrderWatch order = new OrderWatch();
    private final List<Arrivals> strays;
    private long strayBytes;
    private long queuedBytes;

    Intake(Shared shared, int shards, int number, ShardParts parts, RedoLog redo, Supplier<Outbox> outbox) {
        this.shared = shared;
        this.number = number;
        this.parts = parts;
        this.redo = redo;
        this.outbox = outbox;
        strays = Stream.generate(Arrivals::new).limit(shards).toList();
    }

    /** Parses a record, whose events then wait for {@link #settle}. */
    void add(Arrival arrival) {
        if (!shared.poison().isEmpty() && shared.poison().contains(arrival.origin())) {
            reject(
                    arrival,
                    null,
                    Rejection.INTERNAL_ERROR,
                    "Remnant failed on this record; please report it, with the log");
            return;
        }
        try {
            Event plain = Messages.plain(value(arrival), arrival.timeMs());
            if (plain != null) {
                queue(arrival, plain, true);
                return;
            }
            List<Event> events = Messages.read(
                    value(arrival), arrival.timeMs(), shared.catalog().fleet());
            for (Event event : events) {
                // One event of several travels and is refused by itself, or a batch of metrics would be copied for
                // each.
                boolean several = events.size() > 1;
                queue(several ? arrival.holding(EventJson.write(event)) : arrival, event, several);
            }
        } catch (BadInput e) {
            reject(arrival, null, e.reason().key(), e.getMessage());
        } catch (RuntimeException e) {
            throw fault(arrival, e);
        }
    }

    private void queue(Arrival arrival, Event event, boolean plain) {
        queuedBytes += arrival.size() + (queues.add(arrival, event, plain) ? parts.bytesToWrite(event.component()) : 0);
    }

    /** About what the events that wait will add to the transaction. */
    long waitingBytes() {
        return queuedBytes;
    }

    /**
     * Deals with the events that wait.
     *
     * @param again whether they come from the last owner's redo log, and so have been counted
     */
    void settle(boolean again, long nowMs) {
        queuedBytes = 0;
        for (Queued first : queues.drain()) {
            String id = first.event.component();
            byte[] key = id.getBytes(StandardCharsets.UTF_8);
            int home = Layout.home(id, strays.size());
            for (Queued next = first; next != null; next = next.next) {
                if (home == number) {
                    apply(key, next, again, nowMs);
                } else {
                    strays.get(home).add(next.arrival);
                    strayBytes += next.arrival.size();
                    outbox.get().count(shared.metrics().forwarded);
                }
            }
        }
    }

    private void apply(byte[] key, Queued queued, boolean again, long nowMs) {
        Arrival arrival = queued.arrival;
        Event event = queued.event;
        boolean redoable = arrival.size() <= MOST_REDO_EVENT_BYTES;
        boolean applied;
        try {
            applied = parts.apply(event, redoable, again, nowMs);
        } catch (BadInput e) {
            if (again) {
                throw new Halt("a node that was killed had counted an event of " + Words.quote(event.component())
                        + ", which this fleet file would refuse (" + e.getMessage()
                        + "). Run once with the earlier file, and stop with SIGTERM");
            }
            reject(arrival, event, e.reason().key(), e.getMessage());
            return;
        } catch (StateRefused e) {
            throw e;
        } catch (RuntimeException e) {
            throw fault(arrival, e);
        }
        if (again) {
            return;
        }
        if (applied && redoable) {
            redo.add(key, queued.plain ? arrival : arrival.holding(EventJson.write(event)));
        }
        outbox.get().count(shared.metrics().events(event.kind(), applied ? Fate.APPLIED : Fate.DUPLICATE));
        if (applied && order.overtaken(event.component(), arrival, nowMs)) {
            outbox.get().count(shared.metrics().outOfOrder);
        }
    }

    /** The part may be half changed, so the shard starts again from its last commit, without this record. */
    private RuntimeException fault(Arrival arrival, RuntimeException cause) {
        LOG.error("Failed on the record at {}, which will be rejected", arrival.origin(), cause);
        shared.poison().add(arrival.origin());
        return cause;
    }

    /** The component of its first event, as far as that can be told without a fleet file; or {@link BadInput}. */
    static String component(Arrival arrival) {
        List<Event> events = Messages.read(value(arrival), arrival.timeMs(), null);
        return events.isEmpty() ? "" : events.get(0).component();
    }

    private static byte[] value(Arrival arrival) {
        byte[] value = arrival.value();
        if (value == null) {
            throw new BadInput(BadInput.Reason.MALFORMED, "the record has no value; send one event as JSON");
        }
        EventProducer.checkSize(arrival.size());
        return value;
    }

    private void reject(Arrival arrival, @Nullable Event event, String reason, String message) {
        StreamMetrics metrics = shared.metrics();
        Outbox to = outbox.get();
        to.add(Rejection.record(shared.topics(), arrival, event == null ? null : event.component(), reason, message));
        to.count(event == null ? metrics.unreadable : metrics.events(event.kind(), Fate.REJECTED));
        to.count(metrics.rejections(reason));
    }

    long strayBytes() {
        return strayBytes;
    }

    /** Puts the events of other shards in the outbox. */
    void forward() {
        for (int home = 0; home < strays.size(); home++) {
            for (byte[] bundle : strays.get(home).drain()) {
                outbox.get().add(Routed.toShard(shared.topics(), home, bundle));
            }
        }
        strayBytes = 0;
    }
}
