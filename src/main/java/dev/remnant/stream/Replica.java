package dev.remnant.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.remnant.text.Words;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * This node's copy of the whole state topic. Queries are answered from it, and a shard that moves here starts from it,
 * so a takeover reads only what was written in the last moment. One thread writes it; any may read.
 */
final class Replica implements Tail.Reader {
    private final List<Slice> slices;
    private final Map<String, StoredPart> alerting = new ConcurrentHashMap<>();
    private final Map<String, CompletableFuture<Reply>> asked = new ConcurrentHashMap<>();
    private volatile boolean importing;

    private record Waiter(long offset, CompletableFuture<Void> reached) {}

    private static final class Slice {
        final Map<String, StoredPart> parts = new ConcurrentHashMap<>();
        final FleetIndex index = new FleetIndex();
        final Redos redos = new Redos();
        final AtomicInteger matched = new AtomicInteger();
        final List<Waiter> waiters = new ArrayList<>();
        volatile @Nullable Checkpoint checkpoint;
        long offset;
    }

    Replica(int shards) {
        slices = Stream.generate(Slice::new).limit(shards).toList();
    }

    @Override
    public void read(ConsumerRecord<byte[], byte[]> record) {
        Slice slice = slices.get(record.partition());
        String key = record.key() == null ? "" : new String(record.key(), UTF_8);
        byte[] value = record.value();
        if (key.startsWith(StateKeys.PART)) {
            String id = key.substring(StateKeys.PART.length());
            put(slice, id, value == null ? null : StoredPart.decode(id, value));
            slice.redos.written(id);
        } else if (key.startsWith(StateKeys.REDO)) {
            slice.redos.put(key, value);
        } else if (key.equals(StateKeys.CHECKPOINT)) {
            slice.checkpoint = value == null ? null : Checkpoint.decode(value);
        } else if (key.equals(StateKeys.IMPORTING)) {
            importing = value != null;
        } else if (key.equals(StateKeys.REPLY) && value != null) {
            Reply reply = Reply.decode(value);
            CompletableFuture<Reply> asker = asked.get(reply.request());
            if (asker != null) {
                asker.complete(reply);
            }
        } else if (value != null) {
            throw new Halt(record.topic() + " holds a record of a kind that this release does not know, "
                    + Words.quote(key) + "; run the newer release of Remnant that wrote it");
        }
    }

    private void put(Slice slice, String id, @Nullable StoredPart part) {
        StoredPart before = part == null ? slice.parts.remove(id) : slice.parts.put(id, part);
        slice.index.put(id, part);
        slice.matched.addAndGet(countsAsMatched(part) - countsAsMatched(before));
        if (part == null || part.alerts().isEmpty()) {
            alerting.remove(id);
        } else {
            alerting.put(id, part);
        }
    }

    private static int countsAsMatched(@Nullable StoredPart part) {
        return part != null && part.matched() ? 1 : 0;
    }

    @Override
    public void reached(int shard, long offset) {
        Slice slice = slices.get(shard);
        synchronized (slice) {
            slice.offset = offset;
            slice.waiters.removeIf(waiter -> waiter.reached().isDone()
                    || (waiter.offset() <= offset && waiter.reached().complete(null)));
        }
    }

    /** Completes once everything before these offsets of the state topic is here. */
    CompletableFuture<Void> caughtUp(Map<TopicPartition, Long> offsets) {
        List<CompletableFuture<Void>> each = new ArrayList<>();
        offsets.forEach((partition, offset) -> {
            Slice slice = slices.get(partition.partition());
            synchronized (slice) {
                if (slice.offset < offset) {
                    Waiter waiter = new Waiter(offset, new CompletableFuture<>());
                    slice.waiters.add(waiter);
                    each.add(waiter.reached());
                }
            }
        });
        return CompletableFuture.allOf(each.toArray(CompletableFuture<?>[]::new));
    }

    /** The reply to a command that is about to be sent. It comes after the changes that the command made. */
    CompletableFuture<Reply> expect(String request, Duration patience) {
        CompletableFuture<Reply> reply = new CompletableFuture<>();
        asked.put(request, reply);
        return reply.orTimeout(patience.toMillis(), TimeUnit.MILLISECONDS)
                .whenComplete((answer, failure) -> asked.remove(request));
    }

    int shards() {
        return slices.size();
    }

    @Nullable
    StoredPart part(String id) {
        return slices.get(Layout.home(id, slices.size())).parts.get(id);
    }

    @Nullable
    StoredPart part(int shard, String id) {
        return slices.get(shard).parts.get(id);
    }

    Redos redos(int shard) {
        return slices.get(shard).redos;
    }

    Collection<StoredPart> parts(int shard) {
        return slices.get(shard).parts.values();
    }

    Stream<StoredPart> parts() {
        return slices.stream().flatMap(slice -> slice.parts.values().stream());
    }

    FleetIndex index(int shard) {
        return slices.get(shard).index;
    }

    Collection<StoredPart> alerting() {
        return alerting.values();
    }

    @Nullable
    Checkpoint checkpoint(int shard) {
        return slices.get(shard).checkpoint;
    }

    /** The offsets that these shards have committed, in the partitions that they read now. */
    Map<TopicPartition, Long> committed(Layout layout, Collection<Integer> shards) {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        for (int shard : shards) {
            Checkpoint checkpoint = checkpoint(shard);
            for (TopicPartition source : layout.sources(shard)) {
                Checkpoint.Position position =
                        checkpoint == null ? null : checkpoint.positions().get(source);
                if (position != null
                        && position.shape()
                                .id()
                                .equals(layout.shape(source.topic()).id())) {
                    offsets.put(source, position.offset());
                }
            }
        }
        return offsets;
    }

    /** How many components registered themselves. */
    int matched() {
        return slices.stream().mapToInt(slice -> slice.matched.get()).sum();
    }

    int matched(int shard) {
        return slices.get(shard).matched.get();
    }

    int matchedOutside(int shard) {
        int sum = 0;
        for (int other = 0; other < slices.size(); other++) {
            sum += other == shard ? 0 : slices.get(other).matched.get();
        }
        return sum;
    }

    boolean importing() {
        return importing;
    }
}
