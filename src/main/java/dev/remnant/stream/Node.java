package dev.remnant.stream;

import dev.remnant.fleet.Fleet;
import dev.remnant.text.BadInput;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.DeploymentOptions;
import io.vertx.core.ThreadingModel;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One process's share of the work, and its window on the rest. It can be asked things before it has started. */
public final class Node implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Node.class);

    /** Long enough for a dead node's shard to be taken over. */
    private static final Duration REPLY_PATIENCE = Duration.ofSeconds(20);

    private static final long LEAVE_SECONDS = 10;

    private record Running(
            Shared shared, FleetView view, Monitor monitor, Membership membership, EventProducer producer) {}

    private final Vertx vertx;
    private final Site site;
    private final Policy policy;
    private final Catalog catalog;
    private final StreamMetrics metrics;
    private final CompletableFuture<Halt> halted = new CompletableFuture<>();
    private @Nullable Cluster cluster;
    private volatile @Nullable Running running;
    private volatile boolean closing;

    public Node(Vertx vertx, Site site, Policy policy, Fleet fleet, MeterRegistry registry) {
        this.vertx = vertx;
        this.site = site;
        this.policy = policy;
        this.catalog = new Catalog(fleet, policy.maxMatched());
        this.metrics = new StreamMetrics(registry);
        gauge(registry, "ready", "1 while the node is ready", now -> notReady() == null ? 1 : 0);
        gauge(registry, "kafka.up", "1 while Kafka answers", now -> now.monitor.trouble() == null ? 1 : 0);
        gauge(
                registry,
                "shards.owned",
                "Shards that this node runs",
                now -> now.membership.owned().size());
        gauge(registry, "lag.records", "Records that this node's shards have yet to commit", now ->
                (double) now.monitor.lag());
        gauge(registry, "nodes", "Nodes in the group", now -> now.monitor.nodes());
        gauge(
                registry,
                "nodes.other.fleet",
                "Nodes whose fleet file is not this one's",
                now -> now.monitor.otherFleets().size());
    }

    private void gauge(MeterRegistry registry, String name, String help, ToDoubleFunction<Running> value) {
        Gauge.builder("remnant." + name, () -> {
                    Running now = running;
                    return now == null ? 0 : value.applyAsDouble(now);
                })
                .description(help)
                .register(registry);
    }

    /** Sets up the topics, reads the state and joins the group. Blocks, so call it from no verticle. */
    public void start() {
        cluster = Cluster.connect(site.kafka());
        Layout layout = new TopicSetup(cluster, site).ensure();
        Replica replica = new Replica(layout.shards());
        Shared shared = new Shared(
                site, policy, catalog, cluster, replica, metrics, ConcurrentHashMap.newKeySet(), halted::complete);
        Rejections rejections = new Rejections();
        try {
            restore(shared, layout);
            follow(latest(cluster, layout.partitions(site.topics().rejected())), rejections);
        } catch (KafkaException e) {
            throw new BadInput("cannot read the state at " + site.kafka().bootstrap() + ": "
                    + site.kafka().explain(e));
        }
        FleetReport.check(catalog, replica.parts());

        Monitor monitor = new Monitor(shared, layout, this::ownedShards);
        Membership membership = new Membership(shared, monitor::layout);
        vertx.deployVerticle(membership, ShardVerticle.options(layout)).await();
        vertx.deployVerticle(monitor).await();
        running = new Running(
                shared,
                new FleetView(shared, layout, rejections),
                monitor,
                membership,
                new EventProducer(site.kafka(), site.topics()));
    }

    private void restore(Shared shared, Layout layout) {
        Replica replica = shared.replica();
        List<TopicPartition> partitions = layout.partitions(site.topics().state());
        // Not past open transactions: a killed node's are only closed once this one has joined.
        CompletableFuture<Void> read = replica.caughtUp(shared.cluster().stableEnds(partitions));
        follow(shared.cluster().starts(partitions), replica);
        CompletableFuture.anyOf(read, halted).join();
        if (halted.isDone()) {
            throw halted.join();
        }
        if (replica.importing()) {
            throw new Halt("an import into " + site.topics().state() + " has not finished; run it again");
        }
        layout.requireShards(IntStream.range(0, layout.shards())
                .mapToObj(replica::checkpoint)
                .filter(Objects::nonNull)
                .map(Checkpoint::shards)
                .findFirst()
                .orElse(layout.shards()));
    }

    private static Map<TopicPartition, Long> latest(Cluster cluster, List<TopicPartition> partitions) {
        Map<TopicPartition, Long> from = new HashMap<>(cluster.starts(partitions));
        // Twice as many offsets as records, since each transaction's marker takes one too.
        cluster.stableEnds(partitions)
                .forEach((partition, end) -> from.merge(partition, end - 2L * Rejections.KEPT, Math::max));
        return from;
    }

    private void follow(Map<TopicPartition, Long> from, Tail.Reader reader) {
        vertx.deployVerticle(new Tail(site.kafka(), from, reader, halted::complete), worker())
                .await();
    }

    private static DeploymentOptions worker() {
        return new DeploymentOptions().setThreadingModel(ThreadingModel.WORKER);
    }

    /** Completes if the node must stop, with the reason. */
    public CompletableFuture<Halt> halted() {
        return halted;
    }

    /** Why the node is not ready, or null if it is. */
    public @Nullable String notReady() {
        try {
            return writable().membership.settled() ? null : "shards are being restored";
        } catch (Unavailable e) {
            return e.getMessage();
        }
    }

    /** What an operator should know, though the node works. */
    public List<String> warnings() {
        Running now = running;
        return now == null
                ? List.of()
                : now.monitor.otherFleets().stream()
                        .map(other -> "fleet files differ: this node has " + catalog.fingerprint() + ", " + other)
                        .toList();
    }

    public Fleet fleet() {
        return catalog.fleet();
    }

    public Set<Integer> ownedShards() {
        Running now = running;
        return now == null ? Set.of() : now.membership.owned();
    }

    /** Throws {@link Unavailable} until the state is read. While Kafka is away it shows the last that was committed. */
    public FleetView view() {
        return started().view;
    }

    /** Throws {@link Unavailable} while Kafka is away, so that nothing piles up. */
    public EventProducer producer() {
        return writable().producer;
    }

    /** Reads the subscriptions and acknowledgements, and follows them. Blocks. */
    public DeskStore openDesk() {
        return new DeskStore(vertx, started().shared, this);
    }

    /** Registers a component; with no definition, as the fleet file has it. May block. */
    public CompletableFuture<Reply> register(String id, @Nullable String definition) {
        catalog.require(id, definition);
        return ask(Routed.Action.REGISTER, id, definition);
    }

    /** Retires a component, and with {@code forget} deletes its damage too. May block. */
    public CompletableFuture<Reply> retire(String id, boolean forget) {
        return ask(forget ? Routed.Action.FORGET : Routed.Action.RETIRE, id, null);
    }

    private CompletableFuture<Reply> ask(Routed.Action action, String id, @Nullable String definition) {
        Running now = writable();
        Routed.Command command = new Routed.Command(action, UUID.randomUUID().toString(), id, definition);
        CompletableFuture<Reply> reply = now.shared
                .replica()
                .expect(command.request(), REPLY_PATIENCE)
                .exceptionally(late -> {
                    throw new Unavailable("the component's shard has not answered yet, but will carry this out");
                });
        return now.producer
                .send(List.of(
                        command.toShard(site.topics(), now.monitor.layout().home(id))))
                .thenCompose(sent -> reply);
    }

    private Running started() {
        Running now = running;
        if (now == null) {
            throw new Unavailable("the service is starting");
        }
        return now;
    }

    private Running writable() {
        Running now = started();
        if (closing || halted.isDone()) {
            throw new Unavailable("the service is stopping");
        }
        String trouble = now.monitor.trouble();
        if (trouble != null) {
            throw new Unavailable("Kafka cannot be used: " + trouble);
        }
        return now;
    }

    /** Commits and leaves the group. Closing Vert.x stops the rest. */
    @Override
    public void close() {
        closing = true;
        Running now = running;
        if (now != null) {
            try {
                vertx.undeploy(now.monitor.deploymentID()).await();
                now.membership.leave().await(LEAVE_SECONDS, TimeUnit.SECONDS);
            } catch (TimeoutException e) {
                LOG.warn("Stopping without a last commit; the next owner reads those events again");
            }
            now.producer.close();
        }
        if (cluster != null) {
            cluster.close();
        }
    }
}
