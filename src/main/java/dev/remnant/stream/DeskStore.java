package dev.remnant.stream;

import com.fasterxml.jackson.databind.JsonNode;
import dev.remnant.text.BadInput;
import io.vertx.core.DeploymentOptions;
import io.vertx.core.ThreadingModel;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What Kafka holds for the handling and delivery of alerts.
 *
 * <pre>
 *  alerts topic ------------------+             +--> notices topic: what happened, in one order
 *                                 +--> clerk ---+
 *  requests, from any node -------+             +--> desk topic (compacted): the clerk's records, and its replies
 * </pre>
 *
 * Every node follows both topics, so any answers a query. The node that has shard 0 runs the {@link Clerk}.
 */
public final class DeskStore implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(DeskStore.class);

    /** Long enough for a dead node's work to be taken over. */
    private static final Duration REPLY_PATIENCE = Duration.ofSeconds(20);

    private static final long LOOK_MS = 50;

    /** Longer than a heartbeat, so that a node that lost shard 0 learns of it before it fences the new owner. */
    private static final long RETRY_MS = 1000;

    private static final long LEAVE_MS = 3000;

    private final Shared shared;
    private final Node node;
    private final DeskReplica replica;
    private final NoticeLog log;
    private @Nullable Thread thread;
    private volatile boolean closing;

    /** Blocks until the desk topic is read. */
    DeskStore(Vertx vertx, Shared shared, Node node) {
        this.shared = shared;
        this.node = node;
        this.replica = new DeskReplica(shared.topics());
        this.log = new NoticeLog(shared);
        TopicPartition desk = DeskRecords.desk(shared.topics());
        Cluster cluster = shared.cluster();
        try {
            follow(vertx, cluster.stableEnds(List.of(DeskRecords.notices(shared.topics()))), log::append);
            long end = Objects.requireNonNull(cluster.stableEnds(List.of(desk)).get(desk));
            follow(vertx, cluster.starts(List.of(desk)), replica);
            CompletableFuture.anyOf(replica.caughtUp(end), node.halted()).join();
        } catch (KafkaException e) {
            throw new BadInput(
                    "cannot read " + desk.topic() + ": " + shared.kafka().explain(e));
        }
        if (node.halted().isDone()) {
            throw node.halted().join();
        }
        log.knowOf(replica.checkpoint().lastNotice());
    }

    private void follow(Vertx vertx, Map<TopicPartition, Long> from, Tail.Reader reader) {
        vertx.deployVerticle(
                        new Tail(shared.kafka(), from, reader, shared.halt()),
                        new DeploymentOptions().setThreadingModel(ThreadingModel.WORKER))
                .await();
    }

    public NoticeLog log() {
        return log;
    }

    /** A record of the clerk's, as last committed. */
    public @Nullable JsonNode get(String key) {
        return replica.get(key);
    }

    /** The clerk's records whose keys start so, in the order of their keys. */
    public Stream<JsonNode> all(String prefix) {
        return replica.keys(prefix).stream().map(replica::get).filter(Objects::nonNull);
    }

    /** Stores a request, and does not wait for the clerk. */
    public CompletableFuture<Void> tell(JsonNode request) {
        return send(DeskRecords.REQUEST + UUID.randomUUID(), request);
    }

    /** The clerk's reply, once this node has what the request changed. May block. */
    public CompletableFuture<JsonNode> ask(JsonNode request) {
        String key = DeskRecords.REQUEST + UUID.randomUUID();
        CompletableFuture<JsonNode> reply = replica.expect(key, REPLY_PATIENCE).exceptionally(late -> {
            throw new Unavailable("the node that handles alerts has not answered yet, but will carry this out");
        });
        // Off the thread that follows the topic, which must not wait for what the caller does next.
        return send(key, request).thenCompose(sent -> reply).thenApplyAsync(answer -> answer);
    }

    private CompletableFuture<Void> send(String key, JsonNode request) {
        return node.producer().send(List.of(DeskRecords.desk(shared.topics(), key, request)));
    }

    /** From now on, runs a clerk whenever it is this node's turn. */
    public void staff(Clerk.Hiring hiring) {
        thread = new Thread(() -> work(hiring), "remnant-desk");
        thread.setDaemon(true);
        thread.start();
    }

    private boolean onDuty() {
        return !closing && !node.halted().isDone() && node.ownedShards().contains(0);
    }

    private void work(Clerk.Hiring hiring) {
        String lastTrouble = "";
        while (!closing) {
            long pauseMs = LOOK_MS;
            if (onDuty()) {
                try (DeskShift shift = new DeskShift(shared, replica, log)) {
                    shift.work(hiring, node.view(), this::onDuty);
                } catch (Halt e) {
                    shared.halt().accept(e);
                } catch (RuntimeException e) {
                    String trouble = shared.kafka().explain(e);
                    if (!closing && !trouble.equals(lastTrouble)) {
                        boolean expected = e instanceof KafkaException || e instanceof Unavailable;
                        LOG.warn("Alert delivery starts again from its last commit: {}", trouble, expected ? null : e);
                    }
                    lastTrouble = trouble;
                    pauseMs = RETRY_MS;
                }
            }
            java.util.concurrent.locks.LockSupport.parkNanos(
                    Duration.ofMillis(pauseMs).toNanos());
        }
    }

    /** Commits what was delivered, so that the next clerk does not send it again. */
    @Override
    public void close() {
        closing = true;
        if (thread != null) {
            try {
                thread.join(LEAVE_MS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            thread.interrupt();
        }
        log.close();
    }
}
