package dev.remnant.stream;

import dev.remnant.engine.StateRefused;
import dev.remnant.event.Event;
import dev.remnant.fleet.Component;
import dev.remnant.input.EventJson;
import dev.remnant.input.Messages;
import dev.remnant.stream.Routed.Arrival;
import dev.remnant.stream.StreamMetrics.Fate;
import dev.remnant.text.BadInput;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns the records that one shard reads into the records of its next transaction. No I/O, and one thread. */
final class Shard {
    private static final Logger LOG = LoggerFactory.getLogger(Shard.class);

    /** A transaction takes at most this, and all shards' together a sixteenth of the heap. */
    private static final long MOST_TRANSACTION_BYTES = 32 << 20;

    /** A generous guess at a decoded part, of which an eighth of the heap may be kept. */
    private static final long LIVE_PART_BYTES = 8 << 10;

    /** A commit waits for no more than so many events, and one bundle of them. */
    private static final int EVENTS_AT_A_TIME = 5000;

    /** A larger event costs more to keep for a redo than its component does to write. */
    private static final int MOST_REDO_EVENT_BYTES = 4 << 10;

    private final Shared shared;
    private final Layout layout;
    private final int number;
    private final int shards;
    private final String routedTopic;
    private final long fullBytes;
    private final Map<TopicPartition, Checkpoint.Position> positions;
    private final ShardStore store;
    private final RedoLog redo;
    private final List<Arrivals> strays;
    private final ShardParts parts;
    private final Upkeep upkeep;
    private final OrderWatch order = new OrderWatch();
    private Outbox outbox;
private long strayBytes;
    private Iterator<ConsumerRecord<byte[], byte[]>> waiting = Collections.emptyIterator();
    private Map<TopicPartition, OffsetAndMetadata> afterWaiting = Map.of();

    /** True at first, so that even an idle shard stores where it starts. */
    private boolean moved = true;

    Shard(Shared shared, Layout layout, int number, Map<TopicPartition, Checkpoint.Position> positions, long nowMs) {
        this.shared = shared;
        this.layout = layout;
        this.number = number;
        this.shards = layout.shards();
        this.routedTopic = shared.topics().routed();
        this.strays = Stream.generate(Arrivals::new).limit(shards).toList();
        long heapShare = Runtime.getRuntime().maxMemory() / layout.shards();
        this.fullBytes = Math.min(MOST_TRANSACTION_BYTES, heapShare / 16);
        this.positions = new HashMap<>(positions);
        this.outbox = new Outbox(shared.topics(), number);
        Replica replica = shared.replica();
        this.store = new ShardStore(replica, number);
        this.redo = new RedoLog(fullBytes, replica.redos(number).keys());
        this.parts = new ShardParts(
                shared.catalog(),
                shared.metrics(),
                store,
                new LiveParts((int) (heapShare / 8 / LIVE_PART_BYTES), redo::turn),
                () -> outbox);
        for (Arrival unwritten : replica.redos(number).unwritten()) {
            take(unwritten, true, nowMs);
        }
        List<String> listed = shared.catalog().fleet().components().stream()
                .map(Component::id)
                .filter(id -> layout.home(id) == number)
                .toList();
        this.upkeep = new Upkeep(parts, listed, nowMs);
    }

    /** Starts on these records; {@link #takeMore} goes on. After an exception the shard must be thrown away. */
    void take(ConsumerRecords<byte[], byte[]> records, long nowMs) {
        waiting = records.iterator();
        afterWaiting = records.nextOffsets();
        takeMore(nowMs);
    }

    boolean hasMore() {
        return waiting.hasNext();
    }

    void takeMore(long nowMs) {
        long oldestMs = nowMs;
        ConsumerRecord<byte[], byte[]> last = null;
        for (int taken = 0; taken < EVENTS_AT_A_TIME && waiting.hasNext() && !full(); ) {
            ConsumerRecord<byte[], byte[]> record = waiting.next();
            if (last != null
                    && (last.partition() != record.partition() || !last.topic().equals(record.topic()))) {
                passed(last);
            }
            last = record;
            for (Routed routed : Routed.read(routedTopic, record, nowMs)) {
                taken++;
                if (routed instanceof Arrival arrival) {
                    take(arrival, false, nowMs);
                    oldestMs = Math.min(oldestMs, arrival.timeMs());
                } else if (routed instanceof Routed.Command command) {
                    Reply reply = obey(command, nowMs);
                    parts.flush(nowMs);
                    outbox.state(StateKeys.REPLY, reply.encode());
                }
            }
        }
        upkeep.readUpTo(oldestMs);
        if (!waiting.hasNext()) {
            // These offsets pass the markers of transactions too, without which the lag would never reach zero.
            afterWaiting.forEach((source, next) -> moveTo(source, next.offset()));
            waiting = Collections.emptyIterator();
        } else if (last != null) {
            passed(last);
        }
    }

    private void passed(ConsumerRecord<byte[], byte[]> record) {
        moveTo(new TopicPartition(record.topic(), record.partition()), record.offset() + 1);
    }

    private void moveTo(TopicPartition source, long offset) {
        var position = new Checkpoint.Position(layout.shape(source.topic()), offset);
        moved |= !position.equals(positions.put(source, position));
    }

    /** @param again whether it comes from the last owner's redo log, and so has been counted */
    private void take(Arrival arrival, boolean again, long nowMs) {
        if (!shared.poison().isEmpty() && shared.poison().contains(arrival.origin())) {
            reject(
                    arrival,
                    null,
                    Rejection.INTERNAL_ERROR,
                    "Remnant failed on this record; please report it, with the log");
            return;
        }
        try {
            List<Event> events = Messages.read(
                    value(arrival), arrival.timeMs(), shared.catalog().fleet());
            for (Event event : events) {
                // One event of several travels and is refused by itself, or a batch of metrics would be copied for
                // each.
                take(events.size() == 1 ? arrival : arrival.holding(EventJson.write(event)), event, again, nowMs);
            }
        } catch (BadInput e) {
            reject(arrival, null, e.reason().key(), e.getMessage());
        } catch (StateRefused e) {
            throw e;
        } catch (RuntimeException e) {
            // The part may be half changed, so the shard starts again from its last commit, without this record.
            LOG.error("Failed on the record at {}, which will be rejected", arrival.origin(), e);
            shared.poison().add(arrival.origin());
            throw e;
        }
    }

    private void take(Arrival arrival, Event event, boolean again, long nowMs) {
        String id = event.component();
        int home = Layout.home(id, shards);
        if (home != number) {
            strays.get(home).add(arrival);
strayBytes += arrival.size();
            outbox.count(shared.metrics().forwarded);
            return;
        }
        try {
            boolean redoable = arrival.size() <= MOST_REDO_EVENT_BYTES;
            boolean applied = parts.apply(event, redoable, nowMs);
            if (again) {
                return;
            }
            if (applied && redoable) {
                redo.add(id, arrival);
            }
            outbox.count(shared.metrics().events(event.kind(), applied ? Fate.APPLIED : Fate.DUPLICATE));
            if (applied && order.overtaken(id, arrival, nowMs)) {
                outbox.count(shared.metrics().outOfOrder);
            }
        } catch (BadInput e) {
            reject(arrival, event, e.reason().key(), e.getMessage());
        }
    }

    static Event parse(Arrival arrival) {
        return EventJson.parse(value(arrival), arrival.timeMs());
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
        outbox.add(
                Rejection.record(shared.topics(), arrival, event == null ? null : event.component(), reason, message));
        outbox.count(event == null ? metrics.unreadable : metrics.events(event.kind(), Fate.REJECTED));
        outbox.count(metrics.rejections(reason));
    }

    private Reply obey(Routed.Command command, long nowMs) {
        String id = command.component();
        try {
            Reply.Result result = switch (command.action()) {
                case REGISTER ->
                    parts.register(id, command.definition(), nowMs) ? Reply.Result.CREATED : Reply.Result.DONE;
                case RETIRE, FORGET ->
                    parts.retire(id, command.action() == Routed.Action.FORGET, nowMs)
                            ? Reply.Result.DONE
                            : Reply.Result.NOT_FOUND;
            };
            return new Reply(command.request(), result, "");
        } catch (BadInput | StateRefused e) {
            return new Reply(command.request(), Reply.Result.CONFLICT, String.valueOf(e.getMessage()));
        }
    }

    /** Of the next record to read. */
    long offset(TopicPartition source) {
        return Objects.requireNonNull(positions.get(source)).offset();
    }

    Upkeep upkeep() {
        return upkeep;
    }

    boolean hasChanges() {
        return moved || !outbox.isEmpty() || parts.hasChanges();
    }

    /** Whether reading must wait for a commit, which is what bounds memory while Kafka is slow or away. */
    boolean full() {
        return outbox.bytes() + strayBytes + redo.bytes() + parts.unwrittenBytes() >= fullBytes;
    }

    /** Everything since the last call, with every changed component, ending with the checkpoint. */
    Outbox drain(long nowMs) {
        return drain(nowMs, () -> true);
    }

    /** @param timeLeft whether to write one more of the components that the redo log could stand in for */
    Outbox drain(long nowMs, BooleanSupplier timeLeft) {
        // Some room must be left, or reading would stop again at once.
        long oldestUnwritten = parts.flush(redo.overdue(nowMs), fullBytes * 3 / 4, timeLeft, nowMs);
        redo.commit(oldestUnwritten, outbox, nowMs);
        for (int home = 0; home < shards; home++) {
            for (byte[] bundle : strays.get(home).drain()) {
                outbox.add(Routed.toShard(shared.topics(), home, bundle));
            }
        }
        outbox.state(StateKeys.CHECKPOINT, new Checkpoint(shards, positions).encode());
        Outbox drained = outbox;
        outbox = new Outbox(shared.topics(), number);
        moved = false;
strayBytes = 0;
        store.drained();
        return drained;
    }

    /** Tells that the node's replica holds the oldest transaction of which that had not been told. */
    void replicated() {
        store.replicated();
    }
}
