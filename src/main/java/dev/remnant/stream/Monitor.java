package dev.remnant.stream;

import dev.remnant.text.Words;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Looks at the cluster every second: whether it answers, whether the topics changed, the lag, and the other nodes. */
final class Monitor extends VerticleBase {
    private static final Logger LOG = LoggerFactory.getLogger(Monitor.class);
    private static final String CLIENT = "remnant-fleet-";
    private static final long INTERVAL_MS = 1000;
    private static final int LOOKS_PER_PURGE = 10;

    private final Shared shared;
    private final Supplier<Set<Integer>> owned;
    private volatile Layout layout;
    private volatile @Nullable String trouble;
    private volatile long lag;
    private volatile int nodes;
    private volatile List<String> otherFleets = List.of();
    private volatile boolean stopped;
    private Map<TopicPartition, Long> purged = Map.of();
    private boolean purgeFailed;
    private long looks;

    Monitor(Shared shared, Layout layout, Supplier<Set<Integer>> owned) {
        this.shared = shared;
        this.layout = layout;
        this.owned = owned;
    }

    /** A node's name in the group carries its fleet file's fingerprint, which is how the others learn of it. */
    static String clientId(String fingerprint) {
        return CLIENT + fingerprint;
    }

    Layout layout() {
        return layout;
    }

    /** Why Kafka cannot be used now, if it cannot. */
    @Nullable
    String trouble() {
        return trouble;
    }

    /** The records that this node's shards have yet to commit. */
    long lag() {
        return lag;
    }

    int nodes() {
        return nodes;
    }

    /** The nodes whose fleet file is not this one's. */
    List<String> otherFleets() {
        return otherFleets;
    }

    @Override
    public Future<?> start() {
        schedule();
        return Future.succeededFuture();
    }

    private void schedule() {
        if (!stopped) {
            vertx.setTimer(
                    INTERVAL_MS,
                    timer -> context.executeBlocking(this::look, false).onComplete(done -> schedule()));
        }
    }

    private boolean look() {
        try {
            readLayout();
            Map<TopicPartition, Long> committed = shared.replica().committed(layout, owned.get());
            readLag(committed);
            if (trouble != null) {
                LOG.info("Kafka is back");
                trouble = null;
            }
            readMembers();
            if (++looks % LOOKS_PER_PURGE == 0) {
                purge(committed);
            }
        } catch (Halt e) {
            shared.halt().accept(e);
        } catch (KafkaException e) {
            String cause = shared.kafka().explain(e);
            if (trouble == null && !stopped) {
                LOG.warn(
                        "Kafka at {} cannot be used: {}. Events are refused until it is back.",
                        shared.kafka().bootstrap(),
                        cause);
            }
            trouble = cause;
        }
        return trouble == null;
    }

    private void readLayout() {
        Layout now = Layout.read(shared.cluster(), shared.topics());
        String state = shared.topics().state();
        if (!now.shape(state).id().equals(layout.shape(state).id())) {
            throw new Halt(state + " was deleted and made again, and all damage with it; import a backup");
        }
        now.requireShards(layout.shards());
        layout = now;
    }

    private void readLag(Map<TopicPartition, Long> committed) {
        long behind = 0;
        if (!committed.isEmpty()) {
            for (Map.Entry<TopicPartition, Long> end :
                    shared.cluster().stableEnds(committed.keySet()).entrySet()) {
                behind += Math.max(0, end.getValue() - committed.getOrDefault(end.getKey(), 0L));
            }
        }
        // So that no lag means that every status is up to date.
        for (int shard : owned.get()) {
            behind += shared.replica().redos(shard).keys().size();
        }
        lag = behind;
    }

    private void readMembers() {
        Collection<MemberDescription> members;
        try {
            members = shared.cluster().members(shared.topics().group());
        } catch (KafkaException e) {
            // Events can be taken while the group's coordinator is moving or loading.
            LOG.debug("Cannot describe the group", e);
            return;
        }
        String own = shared.catalog().fingerprint();
        List<String> others = members.stream()
                .filter(member -> member.clientId().startsWith(CLIENT)
                        && !member.clientId().equals(clientId(own)))
                .map(member -> Words.oneLine(member.host().replaceFirst("^/", "") + " has "
                        + member.clientId().substring(CLIENT.length())))
                .sorted()
                .toList();
        if (!others.isEmpty() && !others.equals(otherFleets)) {
            LOG.warn(
                    "Nodes have different fleet files: this one has {}, {}. A component follows the file of the node"
                            + " that runs its shard, so give all nodes the same one.",
                    own,
                    String.join(", ", others));
        } else if (others.isEmpty() && !otherFleets.isEmpty()) {
            LOG.info("All nodes have the same fleet file again");
        }
        otherFleets = others;
        nodes = members.size();
    }

    private void purge(Map<TopicPartition, Long> committed) {
        Map<TopicPartition, Long> applied = new HashMap<>(committed);
        applied.keySet()
                .removeIf(source -> !source.topic().equals(shared.topics().routed()));
        if (applied.isEmpty() || applied.equals(purged)) {
            return;
        }
        try {
            shared.cluster().deleteBefore(applied);
            purged = applied;
            purgeFailed = false;
        } catch (KafkaException e) {
            if (!purgeFailed && !stopped) {
                LOG.warn(
                        "Cannot delete what is applied from {}, so it grows: {}",
                        shared.topics().routed(),
                        shared.kafka().explain(e));
            }
            purgeFailed = true;
        }
    }

    @Override
    public Future<?> stop() {
        stopped = true;
        return Future.succeededFuture();
    }
}
