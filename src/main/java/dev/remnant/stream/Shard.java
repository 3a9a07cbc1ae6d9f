package dev.remnant.stream;

import dev.remnant.engine.StateRefused;
import dev.remnant.event.Event;
import dev.remnant.fleet.Component;
import dev.remnant.input.EventJson;
import dev.remnant.input.Messages;
import dev.remnant.stream.Routed.Arrival;
import dev.remnant.stream.StreamMetrics.Fate;
import dev.remnant.text.BadInput;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns the records that one shard reads into the records of its next transaction. No I/O, and one thread. */
final class Shard {
    private static final Logger LOG = LoggerFactory.getLogger(Shard.class);

    /** A transaction takes at most this, and all shards' together a sixteenth of the heap. */
    private static final long MOST_TRANSACTION_BYTES = 32 << 20;

    /** A generous guess at a decoded part, of which a quarter of the heap may be kept. */
    private static final long LIVE_PART_BYTES = 8 << 10;

    private final Shared shared;
    private final Layout layout;
    private final int number;
    private final long fullBytes;
    private final Map<TopicPartition, Checkpoint.Position> positions;
    private final ShardParts parts;
    private final Upkeep upkeep;
    private final OrderWatch order = new OrderWatch();
    private Outbox outbox;

    /** True at first, so that even an idle shard stores where it starts. */
    private boolean moved = true;

    Shard(Shared shared, Layout layout, int number, Map<TopicPartition, Checkpoint.Position> positions, long nowMs) {
        this.shared = shared;
        this.layout = layout;
        this.number = number;
        long heapShare = Runtime.getRuntime().maxMemory() / layout.shards();
        this.fullBytes = Math.min(MOST_TRANSACTION_BYTES, heapShare / 16);
        this.positions = new HashMap<>(positions);
        this.outbox = new Outbox(shared.topics(), number);
        Replica replica = shared.replica();
        this.parts = new ShardParts(
                shared.catalog(),
                shared.metrics(),
                replica.parts(number),
                () -> replica.matchedOutside(number),
                () -> outbox,
                (int) (heapShare / 4 / LIVE_PART_BYTES));
        List<String> listed = shared.catalog().fleet().components().stream()
                .map(Component::id)
                .filter(id -> layout.home(id) == number)
                .toList();
        this.upkeep = new Upkeep(parts, listed, nowMs);
    }

    /** After an exception the shard is unsound, and must be thrown away. */
    void take(ConsumerRecords<byte[], byte[]> records, long nowMs) {
        long oldestMs = nowMs;
        for (ConsumerRecord<byte[], byte[]> record : records) {
            Routed routed = Routed.read(shared.topics(), record, nowMs);
            if (routed instanceof Arrival arrival) {
                take(arrival, nowMs);
                oldestMs = Math.min(oldestMs, arrival.timeMs());
            } else if (routed instanceof Routed.Command command) {
                Reply reply = obey(command, nowMs);
                parts.flush(nowMs);
                outbox.state(StateKeys.REPLY, reply.encode());
            }
        }
        upkeep.readUpTo(oldestMs);
        // These offsets pass the markers of transactions too, without which the lag would never reach zero.
        records.nextOffsets().forEach((source, next) -> {
            var position = new Checkpoint.Position(layout.shape(source.topic()), next.offset());
            moved |= !position.equals(positions.put(source, position));
        });
    }

    private void take(Arrival arrival, long nowMs) {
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
                take(arrival, event, events.size() > 1, nowMs);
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

    /** One event of several travels and is refused by itself, or a batch of metrics would be copied for each. */
    private void take(Arrival whole, Event event, boolean oneOfSeveral, long nowMs) {
        Arrival arrival = oneOfSeveral
                ? new Arrival(
                        whole.topic(), whole.partition(), whole.offset(), whole.timeMs(), null, EventJson.write(event))
                : whole;
        try {
            int home = layout.home(event.component());
            if (home != number) {
                outbox.add(arrival.toShard(shared.topics(), home));
                outbox.count(shared.metrics().forwarded);
                return;
            }
            boolean applied = parts.apply(event, nowMs);
            outbox.count(shared.metrics().events(event.kind(), applied ? Fate.APPLIED : Fate.DUPLICATE));
            if (applied && order.overtaken(event.component(), arrival, nowMs)) {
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
        return outbox.bytes() + parts.changedBytes() >= fullBytes;
    }

    /** Everything since the last call, ending with the checkpoint. */
    Outbox drain(long nowMs) {
        parts.flush(nowMs);
        outbox.state(StateKeys.CHECKPOINT, new Checkpoint(layout.shards(), positions).encode());
        Outbox drained = outbox;
        outbox = new Outbox(shared.topics(), number);
        moved = false;
        return drained;
    }
}
