package dev.remnant.stream;

import dev.remnant.engine.StateRefused;
import io.vertx.core.DeploymentOptions;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.ThreadingModel;
import io.vertx.core.VerticleBase;
import io.vertx.kafka.client.consumer.KafkaReadStream;
import io.vertx.kafka.client.producer.KafkaWriteStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One tenure of one shard, with a producer and a consumer of its own.
 *
 * <pre>
 * fence the last owner ─► catch the replica up ─► seek ─► read, apply, commit ─► stop: commit once more
 *          └──────────────────────┴────────────────┴───────────┴─► failed
 * </pre>
 *
 * Nothing is ever rolled back in memory, and no transaction is aborted here, since one whose commit timed out may yet
 * succeed. A tenure that fails is thrown away whole, and the next one's fencing settles what it left open.
 */
final class ShardVerticle extends VerticleBase {
    private static final Logger LOG = LoggerFactory.getLogger(ShardVerticle.class);

    private static final Duration POLL = Duration.ofMillis(100);
    private static final long LAST_COMMIT_MS = 5000;

    /** Longer than a transaction may stay open. */
    private static final long CATCH_UP_SECONDS = 45;

    private final Shared shared;
    private final Layout layout;
    private final int number;
    private final Pace pace;

    private @Nullable KafkaWriteStream<byte[], byte[]> producer;
    private @Nullable KafkaReadStream<byte[], byte[]> consumer;
    private @Nullable Shard shard;
    private Future<?> commit = Future.succeededFuture();

    private Set<TopicPartition> heldBack = Set.of();
    private long routedBacklogEnd;
    private boolean polling;

    private boolean timerSet;

    private boolean stopping;
    private volatile boolean settled;
    private volatile boolean failed;

    ShardVerticle(Shared shared, Layout layout, int number) {
        this.shared = shared;
        this.layout = layout;
        this.number = number;
        this.pace = new Pace(Runtime.getRuntime().availableProcessors(), layout.shards(), System.nanoTime());
    }

    /**
     * Threads enough that a shard waiting on Kafka holds up no other: one each to apply, commit and close. The
     * membership is deployed with these options too, which keeps the pool open for work that outlasts its shard.
     */
    static DeploymentOptions options(Layout layout) {
        return new DeploymentOptions()
                .setThreadingModel(ThreadingModel.WORKER)
                .setWorkerPoolName("remnant-shard")
                .setWorkerPoolSize(3 * layout.shards() + 1);
    }

    Layout layout() {
        return layout;
    }

    /** Whether it runs, and queries on this node show its components as the fleet file has them. */
    boolean settled() {
        return settled && !failed;
    }

    boolean failed() {
        return failed;
    }

    /** Returns at once, so that a shard can be taken away while it is still restoring. */
    @Override
    public Future<?> start() {
        long began = System.nanoTime();
        Future.succeededFuture()
                .compose(begin -> fence())
                // Only an end taken after the fence, and past open transactions, is sure to cover the last commit.
                .compose(fenced -> blocking(() -> shared.cluster().ends(List.of(statePartition()))))
                .compose(ends -> replicaCaughtUp(ends)
                        .timeout(CATCH_UP_SECONDS, TimeUnit.SECONDS)
                        .recover(late -> Future.failedFuture(stuck())))
                .compose(caughtUp -> blocking(this::positions))
                .compose(this::open)
                .onComplete(
                        restored -> {
                            shared.metrics().restore.record(System.nanoTime() - began, TimeUnit.NANOSECONDS);
                            shard = restored;
                            advance();
                        },
                        this::fail);
        return Future.succeededFuture();
    }

    private Future<Void> fence() {
        producer = KafkaWriteStream.create(
                vertx, shared.kafka().transactional(shared.topics().transactionalId(number), Shard.batchBytes(layout)));
        return producer.initTransactions();
    }

    private String stuck() {
        return statePartition() + " could not be read to its end in " + CATCH_UP_SECONDS
                + " s. If that lasts, Kafka has left a transaction hanging there: see kafka-transactions.sh find-hanging";
    }

    private TopicPartition statePartition() {
        return new TopicPartition(shared.topics().state(), number);
    }

    private Future<Void> replicaCaughtUp(Map<TopicPartition, Long> offsets) {
        return Future.fromCompletionStage(shared.replica().caughtUp(offsets), context);
    }

    private Map<TopicPartition, Checkpoint.Position> positions() {
        Checkpoint checkpoint = shared.replica().checkpoint(number);
        Map<TopicPartition, Checkpoint.Position> saved = checkpoint == null ? Map.of() : checkpoint.positions();
        Resume.noteGrowth(layout, saved);
        return Resume.positions(
                shared.cluster(),
                layout,
                layout.sources(number),
                saved,
                shared.policy().skipLostEvents());
    }

    private Future<Shard> open(Map<TopicPartition, Checkpoint.Position> positions) {
        if (stopping) {
            return Future.failedFuture("stopped");
        }
        Shard restored = new Shard(shared, layout, number, positions, System.currentTimeMillis());
        Map<TopicPartition, Long> from = new HashMap<>();
        for (TopicPartition source : layout.sources(number)) {
            from.put(source, Objects.requireNonNull(positions.get(source)).offset());
        }
        consumer = KafkaReadStream.create(vertx, shared.kafka().reader(Shard.batch(layout)));
        KafkaReadStream<byte[], byte[]> stream = consumer;
        TopicPartition routed = routedPartition();
        // What waits in the routed topic, as after an import, can be older than a component's next direct event.
        heldBack = new HashSet<>(from.keySet());
        heldBack.remove(routed);
        return Streams.assign(stream, from)
                .compose(assigned -> stream.pause(heldBack))
                .compose(paused -> blocking(() -> shared.cluster().stableEnds(List.of(routed))))
                .map(ends -> {
                    routedBacklogEnd = Objects.requireNonNull(ends.get(routed));
                    return restored;
                });
    }

    private TopicPartition routedPartition() {
        return new TopicPartition(shared.topics().routed(), number);
    }

    private Future<Void> releaseInputs(KafkaReadStream<byte[], byte[]> stream, Shard current) {
        if (heldBack.isEmpty() || current.offset(routedPartition()) < routedBacklogEnd) {
            return Future.succeededFuture();
        }
        Set<TopicPartition> inputs = heldBack;
        heldBack = Set.of();
        return stream.resume(inputs);
    }

    /** Starts whatever can start. The next batch is read and applied while the last one commits. */
    private void advance() {
        Shard current = shard;
        if (current == null || stopping || failed) {
            return;
        }
        try {
            boolean busy = !current.full() && current.upkeep().step(System.currentTimeMillis());
            if (commit.isComplete() && current.hasChanges()) {
                commitWhenDue(current);
            }
            if (!polling && !current.full()) {
                poll(current, busy ? Duration.ZERO : POLL);
            }
        } catch (Halt | StateRefused e) {
            fail(e);
        } catch (RuntimeException e) {
            LOG.error("Shard {} met a fault in Remnant; please report it", number, e);
            fail(e);
        }
    }

    private void poll(Shard current, Duration wait) {
        polling = true;
        KafkaReadStream<byte[], byte[]> stream = Objects.requireNonNull(consumer);
        Future<Void> taken;
        if (current.hasMore()) {
            Promise<Void> turn = Promise.promise();
            context.runOnContext(turn::complete);
            taken = turn.future()
                    .map(come -> take(() -> {
                        pace.read(true);
                        current.takeMore(System.currentTimeMillis());
                    }));
        } else {
            taken = releaseInputs(stream, current)
                    .compose(released -> stream.poll(wait))
                    .map(records -> take(() -> {
                        pace.read(!records.isEmpty());
                        current.take(records, System.currentTimeMillis());
                    }));
        }
        taken.onComplete(
                done -> {
                    polling = false;
                    advance();
                },
                this::fail);
    }

    private @Nullable Void take(Runnable work) {
        if (!stopping && !failed) {
            work.run();
        }
        return null;
    }

    private void commitWhenDue(Shard current) {
        long waitMs = pace.waitMs(current.alerting(), System.nanoTime());
        if (waitMs <= 0 || current.full()) {
            Promise<Void> done = Promise.promise();
            commit = done.future();
            // The outcome is recorded before `commit` completes: nothing may commit on top of a failed transaction.
            commit(current).onComplete(outcome -> {
                if (outcome.failed()) {
                    fail(outcome.cause());
                }
                done.complete();
                advance();
            });
        } else if (!timerSet) {
            timerSet = true;
            vertx.setTimer(waitMs, timer -> {
                timerSet = false;
                advance();
            });
        }
    }

    private Future<?> commit(Shard current) {
        long began = System.nanoTime();

        boolean reconciled = current.upkeep().reconciled();
        long writeUntil = pace.begin(began);
        // The last commit of a tenure leaves nothing for the next owner to apply again.
        Outbox outbox = current.drain(System.currentTimeMillis(), () -> stopping || System.nanoTime() - writeUntil < 0);
        pace.wrote(System.nanoTime());
        Producer<byte[], byte[]> client = Objects.requireNonNull(producer).unwrap();
        return blocking(() -> transact(client, outbox.records())).onSuccess(checkpointOffset -> {
            shared.metrics().commit.record(System.nanoTime() - began, TimeUnit.NANOSECONDS);
            outbox.committed();
            replicaCaughtUp(Map.of(statePartition(), checkpointOffset + 1)).onSuccess(seen -> {
                current.replicated();
                if (reconciled) {
                    settled = true;
                }
            });
        });
    }

    /**
     * Writes the records in one transaction, and returns the last one's offset. The client is called directly, as the
     * stream would cross threads twice for each record.
     */
    private static long transact(Producer<byte[], byte[]> client, List<ProducerRecord<byte[], byte[]>> records)
            throws ExecutionException, InterruptedException {
        client.beginTransaction();
        List<java.util.concurrent.Future<RecordMetadata>> sends = new ArrayList<>(records.size());
        for (ProducerRecord<byte[], byte[]> record : records) {
            sends.add(client.send(record));
        }
        client.flush();
        long offset = 0;
        // A failed send does not always fail the commit.
        for (java.util.concurrent.Future<RecordMetadata> send : sends) {
            offset = send.get().offset();
        }
        client.commitTransaction();
        return offset;
    }

    private void fail(Throwable cause) {
        if (failed) {
            return;
        }
        failed = true;
        if (cause instanceof Halt halt) {
            shared.halt().accept(halt);
        } else if (cause instanceof StateRefused) {
            shared.halt().accept(new Halt(String.valueOf(cause.getMessage())));
        } else if (!stopping) {
            shared.metrics().shardRestarts.increment();
            LOG.warn(
                    "Shard {} goes back to its last commit: {}",
                    number,
                    shared.kafka().explain(cause));
        }
    }

    @Override
    public Future<?> stop() {
        stopping = true;
        Shard current = shard;
        KafkaWriteStream<byte[], byte[]> writer = producer;
        return commit.compose(done -> current == null || failed || !current.hasChanges()
                        ? Future.succeededFuture()
                        : commit(current).mapEmpty())
                .timeout(LAST_COMMIT_MS, TimeUnit.MILLISECONDS)
                .transform(whatever -> Future.join(Streams.close(consumer), blocking(() -> {
                    if (writer != null) {
                        writer.unwrap().close(Duration.ZERO);
                    }
                    return true;
                })))
                .otherwiseEmpty();
    }

    private <T> Future<T> blocking(Callable<T> work) {
        return context.executeBlocking(work, false);
    }
}
