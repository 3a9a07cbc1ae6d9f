package dev.remnant.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * One unbroken turn of one {@link Clerk}. As a shard does, it fences the last one, starts from what that committed, and
 * commits its records, its notices and its place in the alerts topic together. Any failure ends it.
 */
final class DeskShift implements AutoCloseable {
    private static final long WAIT_MS = 25;
    private static final long COMMIT_NANOS = Duration.ofMillis(100).toNanos();
    private static final long LAYOUT_NANOS = Duration.ofSeconds(30).toNanos();
    private static final long RESTORE_SECONDS = 30;
    private static final int MOST_CHANGES = 1000;

    /** Less than a takeover takes, so that a node that wakes from a freeze finds itself fenced before it sends. */
    private static final long LEASE_NANOS = Duration.ofSeconds(2).toNanos();

    private final Shared shared;
    private final Topics topics;
    private final DeskReplica replica;
    private final NoticeLog log;
    private final Layout layout;
    private final Producer<byte[], byte[]> producer;
    private final BlockingQueue<Runnable> tasks = new LinkedBlockingQueue<>();
    private final Map<TopicPartition, Long> positions = new HashMap<>();
    private final List<ProducerRecord<byte[], byte[]>> replies = new ArrayList<>();

    /** Requests whose deletion has yet to come back through the replica. */
    private final Set<String> answered = new HashSet<>();

    private @Nullable KafkaConsumer<byte[], byte[]> consumer;
    private long committedNanos = System.nanoTime() - LEASE_NANOS;
    private long layoutNanos = System.nanoTime();

    DeskShift(Shared shared, DeskReplica replica, NoticeLog log) {
        this.shared = shared;
        this.topics = shared.topics();
        this.replica = replica;
        this.log = log;
        this.layout = Layout.read(shared.cluster(), topics);
        this.producer = new KafkaProducer<>(shared.kafka().transactional(topics.desk()));
    }

    void work(Clerk.Hiring hiring, FleetView view, BooleanSupplier onDuty) {
        try {
            DeskWrites writes = restore();
            // In this order, whatever the view shows was published before these ends.
            view.catchUp();
            List<String> open = view.alerting()
                    .flatMap(part -> part.alerts().stream())
                    .map(OpenAlert::json)
                    .toList();
            Map<TopicPartition, Long> ends = shared.cluster().ends(positions.keySet());
            try (Clerk clerk = hiring.hire(writes, open, tasks::add)) {
                serve(clerk, writes, ends, onDuty);
            }
        } catch (ExecutionException | TimeoutException e) {
            throw new KafkaException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private DeskWrites restore() throws ExecutionException, InterruptedException, TimeoutException {
        producer.initTransactions();
        TopicPartition desk = DeskRecords.desk(topics);
        replica.caughtUp(Objects.requireNonNull(
                        shared.cluster().ends(List.of(desk)).get(desk)))
                .get(RESTORE_SECONDS, TimeUnit.SECONDS);
        DeskCheckpoint checkpoint = replica.checkpoint();
        if (checkpoint.lastNotice() == 0 && !log.isEmpty()) {
            throw new Halt(topics.desk() + " was deleted, and the subscriptions and acknowledgements with it; import a"
                    + " backup, or delete " + topics.notices() + " too");
        }
        log.knowOf(checkpoint.lastNotice());
        positions.putAll(checkpoint.resume(shared.cluster(), layout));
        return new DeskWrites(checkpoint.lastNotice());
    }

    private void serve(Clerk clerk, DeskWrites writes, Map<TopicPartition, Long> ends, BooleanSupplier onDuty)
            throws ExecutionException, InterruptedException {
        KafkaConsumer<byte[], byte[]> alerts = openAlerts();
        boolean caughtUp = false;
        boolean moreToRead = false;
        while (onDuty.getAsBoolean() && !alertsTopicChanged()) {
            for (Runnable task = tasks.poll(moreToRead ? 0 : WAIT_MS, TimeUnit.MILLISECONDS);
                    task != null;
                    task = tasks.poll()) {
                task.run();
            }
            long nowMs = System.currentTimeMillis();
            answer(clerk, nowMs);
            moreToRead = read(alerts.poll(Duration.ZERO), clerk, nowMs);
            if (!caughtUp
                    && ends.entrySet().stream()
                            .allMatch(end -> positions.getOrDefault(end.getKey(), 0L) >= end.getValue())) {
                caughtUp = true;
                clerk.caughtUp(nowMs);
            }
            boolean toSend = clerk.tick(nowMs);
            long idleNanos = System.nanoTime() - committedNanos;
            if (moreToRead || idleNanos >= COMMIT_NANOS) {
                commit(clerk, writes, toSend && idleNanos >= LEASE_NANOS);
            }
            if (toSend && System.nanoTime() - committedNanos < LEASE_NANOS + COMMIT_NANOS) {
                clerk.send(System.currentTimeMillis());
            }
        }
        tasks.forEach(Runnable::run);
        commit(clerk, writes, false);
    }

    private KafkaConsumer<byte[], byte[]> openAlerts() {
        Map<String, Object> config = shared.kafka().reader();
        config.put("max.poll.records", MOST_CHANGES);
        KafkaConsumer<byte[], byte[]> alerts = new KafkaConsumer<>(config);
        consumer = alerts;
        alerts.assign(positions.keySet());
        positions.forEach(alerts::seek);
        return alerts;
    }

    /** A partition that is added would otherwise never be read. */
    private boolean alertsTopicChanged() {
        if (System.nanoTime() - layoutNanos < LAYOUT_NANOS) {
            return false;
        }
        layoutNanos = System.nanoTime();
        return !Layout.read(shared.cluster(), topics).shape(topics.alerts()).equals(layout.shape(topics.alerts()));
    }

    private void answer(Clerk clerk, long nowMs) {
        Map<String, JsonNode> requests = replica.requests();
        answered.retainAll(requests.keySet());
        requests.forEach((key, request) -> {
            JsonNode reply = answered.contains(key) ? null : clerk.answer(request, nowMs);
            if (reply != null) {
                answered.add(key);
                replies.add(DeskRecords.desk(topics, key, null));
                replies.add(DeskRecords.desk(
                        topics,
                        DeskRecords.REPLY,
                        DeskRecords.JSON.createObjectNode().put("request", key).set("reply", reply)));
            }
        });
    }

    /** Returns whether the batch was full. */
    private boolean read(ConsumerRecords<byte[], byte[]> records, Clerk clerk, long nowMs) {
        records.forEach(record -> clerk.change(record.value() == null ? "" : new String(record.value(), UTF_8), nowMs));
        records.nextOffsets().forEach((partition, next) -> positions.put(partition, next.offset()));
        return records.count() == MOST_CHANGES;
    }

    private void commit(Clerk clerk, DeskWrites writes, boolean evenIfEmpty)
            throws ExecutionException, InterruptedException {
        clerk.flush();
        if (writes.isEmpty() && replies.isEmpty() && !evenIfEmpty) {
            return;
        }
        long beganNanos = System.nanoTime();
        writes.put(
                DeskRecords.CHECKPOINT,
                DeskCheckpoint.at(writes.lastNotice(), layout, positions).json());
        List<Future<RecordMetadata>> sent = new ArrayList<>();
        producer.beginTransaction();
        writes.drain(
                (key, value) -> sent.add(producer.send(DeskRecords.desk(topics, key, value))),
                notice -> sent.add(producer.send(DeskRecords.notice(topics, notice))));
        replies.forEach(reply -> sent.add(producer.send(reply)));
        replies.clear();
        producer.flush();
        // A failed send does not always fail the commit.
        for (Future<RecordMetadata> each : sent) {
            each.get();
        }
        producer.commitTransaction();
        committedNanos = beganNanos;
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
        if (consumer != null) {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }
}
