package dev.remnant.stream;

import dev.remnant.engine.Part;
import dev.remnant.engine.PartCodec;
import dev.remnant.engine.StateRefused;
import dev.remnant.fleet.Component;
import dev.remnant.status.Status;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** The whole fleet as last committed, whichever node runs each shard. Any thread may ask. */
public final class FleetView {
    private static final long CATCH_UP_MS = 2000;

    private final Shared shared;
    private final Layout layout;
    private final Rejections rejections;

    FleetView(Shared shared, Layout layout, Rejections rejections) {
        this.shared = shared;
        this.layout = layout;
        this.rejections = rejections;
    }

    /** Shows every stored component, in blocks and in no order. See {@link FleetIndex#scan}. */
    public void scan(Consumer<PartBlock> reader) {
        scan(IntStream.range(0, shared.replica().shards()).boxed().toList(), reader);
    }

    /** The same for some shards. */
    public void scan(Collection<Integer> shards, Consumer<PartBlock> reader) {
        shards.forEach(shard -> shared.replica().index(shard).scan(reader));
    }

    /** The components with open alerts. */
    public Stream<StoredPart> alerting() {
        return shared.replica().alerting().stream();
    }

    public @Nullable StoredPart find(String id) {
        return shared.replica().part(id);
    }

    /** A private copy of the part; null if this node's fleet file cannot describe what another node stored. */
    public @Nullable Part decode(StoredPart stored) {
        Component component = shared.catalog().find(stored);
        try {
            return component == null
                    ? null
                    : PartCodec.decode(stored.part(), component).part();
        } catch (StateRefused underAnotherFleet) {
            return null;
        }
    }

    /** The status now; without its mechanisms if the part cannot be decoded here. */
    public Status status(StoredPart stored, long nowMs) {
        Part part = decode(stored);
        return part == null ? stored.summary().outline(stored.id()) : part.status(nowMs);
    }

    /** The component that an event with this id is for, or the refusal that its shard would give. */
    public Component forEvent(String id, int newlyMatched) {
        return shared.catalog().forEvent(id, find(id), () -> shared.replica().matched() + newlyMatched);
    }

    /** Whether the first event with this id would register it through a {@code match}. */
    public boolean wouldMatch(String id) {
        return find(id) == null && !shared.catalog().fleet().lists(id);
    }

    public List<Rejection> rejected() {
        return rejections.newestFirst();
    }

    /** Blocks, briefly, until the view has what other nodes had committed at the call. */
    public void catchUp() {
        try {
            shared.replica()
                    .caughtUp(shared.cluster()
                            .stableEnds(layout.partitions(shared.topics().state())))
                    .get(CATCH_UP_MS, TimeUnit.MILLISECONDS);
        } catch (KafkaException | ExecutionException | TimeoutException e) {
            throw new Unavailable(
                    "this node is behind the others: " + shared.kafka().explain(e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Unavailable("the service is stopping");
        }
    }
}
