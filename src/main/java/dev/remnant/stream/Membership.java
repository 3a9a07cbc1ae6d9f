package dev.remnant.stream;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.VerticleBase;
import io.vertx.kafka.client.consumer.KafkaReadStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * This node's place in the consumer group, which alone decides who runs which shard. The group divides the partitions
 * of the routed topic; each one that this node is given becomes a {@link ShardVerticle}. No record is read here.
 */
final class Membership extends VerticleBase {
    private static final Logger LOG = LoggerFactory.getLogger(Membership.class);
    private static final Duration POLL = Duration.ofMillis(100);
    private static final long OFFSETS_INTERVAL_MS = 1000;

    /** Longer than a heartbeat, so that a node that lost a shard learns of it before it fences the new owner. */
    private static final long RETRY_MS = 1000;

    private static final class Tenure {
        final ShardVerticle verticle;
        final Future<String> deployment;

        @Nullable
        Future<?> ending;

        Tenure(ShardVerticle verticle, Future<String> deployment) {
            this.verticle = verticle;
            this.deployment = deployment;
        }
    }

    private final Shared shared;
    private final Supplier<Layout> layout;
    private final Map<Integer, Tenure> tenures = new ConcurrentHashMap<>();
    private final Map<Integer, Long> notBeforeMs = new HashMap<>();
    private @Nullable KafkaReadStream<byte[], byte[]> consumer;
    private volatile @Nullable Set<Integer> owned;
    private boolean joined;
    private boolean leaving;
    private long nextOffsetsMs;

    Membership(Shared shared, Supplier<Layout> layout) {
        this.shared = shared;
        this.layout = layout;
    }

    Set<Integer> owned() {
        return Objects.requireNonNullElse(owned, Set.of());
    }

    /** Whether the node is in the group, and every shard that it was given runs. */
    boolean settled() {
        Set<Integer> shards = owned;
        return shards != null
                && shards.stream().map(tenures::get).allMatch(tenure -> tenure != null && tenure.verticle.settled());
    }

    @Override
    public Future<?> start() {
        Map<String, Object> config = shared.kafka()
                .member(
                        shared.topics().group(),
                        Monitor.clientId(shared.catalog().fingerprint()));
        if (shared.site().embedded()) {
            // The folder's lock makes this name unique. It takes a killed process's place without waiting for it.
            config.put("group.instance.id", "embedded");
        }
        KafkaReadStream<byte[], byte[]> stream = KafkaReadStream.create(vertx, config);
        consumer = stream;
        stream.partitionsAssignedHandler(added -> joined = true);
        return stream.subscribe(Set.of(shared.topics().routed())).onSuccess(subscribed -> poll(stream));
    }

    private void poll(KafkaReadStream<byte[], byte[]> stream) {
        if (leaving) {
            return;
        }
        stream.poll(POLL)
                .compose(ignored -> stream.assignment())
                .compose(assignment -> {
                    follow(assignment);
                    return stream.pause(assignment);
                })
                .compose(paused -> nowMs() < nextOffsetsMs ? Future.succeededFuture() : commitOffsets(stream))
                .onComplete(done -> poll(stream), failure -> {
                    if (!leaving) {
                        LOG.warn(
                                "Cannot take part in the group {}: {}",
                                shared.topics().group(),
                                shared.kafka().explain(failure));
                        vertx.setTimer(RETRY_MS, timer -> poll(stream));
                    }
                });
    }

    private void follow(Set<TopicPartition> assignment) {
        if (leaving || !joined) {
            return;
        }
        Layout current = layout.get();
        Set<Integer> shards = assignment.stream()
                .map(TopicPartition::partition)
                // A partition that was added by hand is no shard; the monitor is about to halt the node.
                .filter(shard -> shard < current.shards())
                .collect(Collectors.toCollection(TreeSet::new));
        if (!shards.equals(owned) && (owned != null || shards.size() < current.shards())) {
            LOG.info("This node runs {} of the {} shards: {}", shards.size(), current.shards(), shards);
        }
        owned = shards;
        tenures.forEach((shard, tenure) -> {
            if (tenure.verticle.failed() || tenure.deployment.failed()) {
                notBeforeMs.put(shard, nowMs() + RETRY_MS);
                end(shard, tenure);
            } else if (!shards.contains(shard) || !tenure.verticle.layout().equals(current)) {
                end(shard, tenure);
            }
        });
        for (int shard : shards) {
            if (!tenures.containsKey(shard) && nowMs() >= notBeforeMs.getOrDefault(shard, Long.MIN_VALUE)) {
                ShardVerticle verticle = new ShardVerticle(shared, current, shard);
                tenures.put(
                        shard, new Tenure(verticle, vertx.deployVerticle(verticle, ShardVerticle.options(current))));
            }
        }
    }

    private Future<?> end(int shard, Tenure tenure) {
        if (tenure.ending == null) {
            tenure.ending = tenure.deployment.compose(vertx::undeploy).andThen(ended -> tenures.remove(shard));
        }
        return tenure.ending;
    }

    /** Only for Kafka's own lag tools: shards resume from their checkpoints, so a failure here costs nothing. */
    private Future<Void> commitOffsets(KafkaReadStream<byte[], byte[]> stream) {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        shared.replica()
                .committed(layout.get(), owned())
                .forEach((source, offset) -> offsets.put(source, new OffsetAndMetadata(offset)));
        Future<?> sent = offsets.isEmpty() ? Future.succeededFuture() : stream.commit(offsets);
        return sent.transform(whatever -> {
            nextOffsetsMs = nowMs() + OFFSETS_INTERVAL_MS;
            return Future.succeededFuture();
        });
    }

    /** Commits every shard, and only then leaves the group, so that the next owner has nothing to do again. */
    Future<Void> leave() {
        Promise<Void> left = Promise.promise();
        context.runOnContext(begin -> {
            leaving = true;
            List<Future<?>> endings = new ArrayList<>();
            tenures.forEach((shard, tenure) -> endings.add(end(shard, tenure)));
            Future.join(endings).transform(ended -> Streams.close(consumer)).onComplete(left);
        });
        return left.future();
    }

    private static long nowMs() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }
}
