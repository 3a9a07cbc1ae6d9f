package dev.remnant.stream;

import dev.remnant.engine.StateRefused;
import dev.remnant.fleet.Component;
import dev.remnant.stream.Routed.Arrival;
import dev.remnant.text.BadInput;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** Turns the records that one shard reads into the records of its next transaction. No I/O, and one thread. */
final class Shard {

    /** A transaction takes at most this, and all shards' together a sixteenth of the heap. */
    private static final long MOST_TRANSACTION_BYTES = 32 << 20;

    /** About what an event takes between being read and being applied. */
    private static final int EVENT_BYTES = 1300;

    private final Shared shared;
    private final Layout layout;
    private final int number;
    private final int shards;
    private final String routedTopic;
    private final long fullBytes;
    private final Map<TopicPartition, Checkpoint.Position> positions;
    private final ShardStore store;
    private final RedoLog redo;
    private final Intake intake;
    private final ShardParts parts;
    private final Upkeep upkeep;

    private Outbox outbox;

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

        long heapShare = Runtime.getRuntime().maxMemory() / layout.shards();
        this.fullBytes = fullBytes(layout);
        this.positions = new HashMap<>(positions);
        this.outbox = new Outbox(shared.topics(), number);
        Replica replica = shared.replica();
        this.store = new ShardStore(replica, number);
        this.redo = new RedoLog(fullBytes, replica.redos(number).keys());
        this.parts = new ShardParts(
                shared.catalog(),
                shared.metrics(),
                store,
                new LiveParts(heapShare / 16, redo::turn),
                shared.poison(),
                () -> outbox);
        this.intake = new Intake(shared, shards, number, parts, redo, () -> outbox);
        for (Arrival unwritten : replica.redos(number).unwritten()) {
            intake.add(unwritten);
            intake.settle(true, nowMs);
        }
        List<String> listed = shared.catalog().fleet().components().stream()
                .map(Component::id)
                .filter(id -> layout.home(id) == number)
                .toList();
        this.upkeep = new Upkeep(parts, listed, nowMs);
    }

    private static long fullBytes(Layout layout) {
        return Math.min(MOST_TRANSACTION_BYTES, Runtime.getRuntime().maxMemory() / layout.shards() / 16);
    }

    /** For the producer, which keeps that much for each partition that a transaction writes to. */
    static int batchBytes(Layout layout) {
        return (int) Math.max(16 << 10, Math.min(384 << 10, fullBytes(layout) / layout.shards() / 16));
    }

    /** How many events to read and apply at a time. More are quicker, but take memory, and a commit waits for them. */
    static int batch(Layout layout) {
        return (int) Math.max(1000, fullBytes(layout) / EVENT_BYTES);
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
        int left = batch(layout);
        long room = Math.max(1, fullBytes - bytes());
        while (left > 0 && intake.waitingBytes() < room && waiting.hasNext()) {
            ConsumerRecord<byte[], byte[]> record = waiting.next();
            if (last != null
                    && (last.partition() != record.partition() || !last.topic().equals(record.topic()))) {
                passed(last);
            }
            last = record;
            for (Routed routed : Routed.read(routedTopic, record, nowMs)) {
                left--;
                if (routed instanceof Arrival arrival) {
                    intake.add(arrival);
                    oldestMs = Math.min(oldestMs, arrival.timeMs());
                } else if (routed instanceof Routed.Command command) {
                    intake.settle(false, nowMs);
                    Reply reply = obey(command, nowMs);
                    parts.flush(nowMs);
                    outbox.state(StateKeys.REPLY, reply.encode());
                }
            }
        }
        intake.settle(false, nowMs);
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

    /** Whether the next commit holds a change of an alert. */
    boolean alerting() {
        return outbox.holdsAlert();
    }

    boolean hasChanges() {
        return moved || !outbox.isEmpty() || parts.hasChanges();
    }

    /** Whether reading must wait for a commit, which is what bounds memory while Kafka is slow or away. */
    boolean full() {
        return bytes() >= fullBytes;
    }

    private long bytes() {
        return outbox.bytes() + intake.strayBytes() + redo.bytes() + parts.unwrittenBytes();
    }

    /** Everything since the last call, with every changed component, ending with the checkpoint. */
    Outbox drain(long nowMs) {
        return drain(nowMs, () -> true);
    }

    /** @param timeLeft whether to write one more of the components that the redo log could stand in for */
    Outbox drain(long nowMs, BooleanSupplier timeLeft) {
        // Some room must be left, or reading would stop again at once.
        long mostUnwritten = Math.min(fullBytes * 3 / 4, redo.mayStay(parts.unwrittenBytes(), nowMs));
        long oldestUnwritten = parts.flush(redo.overdue(nowMs), mostUnwritten, timeLeft, nowMs);
        redo.commit(oldestUnwritten, outbox, nowMs);
        intake.forward();
        outbox.state(StateKeys.CHECKPOINT, new Checkpoint(shards, positions).encode());
        Outbox drained = outbox;
        outbox = new Outbox(shared.topics(), number);
        moved = false;

        store.drained();
        return drained;
    }

    /** Tells that the node's replica holds the oldest transaction of which that had not been told. */
    void replicated() {
        store.replicated();
    }
}
