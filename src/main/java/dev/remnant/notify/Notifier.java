package dev.remnant.notify;

import dev.remnant.input.TextFile;
import dev.remnant.stream.DeskStore;
import dev.remnant.stream.Node;
import dev.remnant.stream.Unavailable;
import dev.remnant.text.BadInput;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Vertx;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** This node's part in the handling and delivery of alerts. Until it has started, it throws {@link Unavailable}. */
public final class Notifier implements AutoCloseable {
    private record Running(DeskStore store, Handling handling, Subscriptions subscriptions, Feed feed) {}

    private final Node node;
    private final NotifyConfig config;
    private final MeterRegistry registry;
    private final Network network;
    private @Nullable List<Subscription> filed;
    private volatile @Nullable Running running;

    public Notifier(Vertx vertx, Node node, NotifyConfig config, MeterRegistry registry) {
        this.node = node;
        this.config = config;
        this.registry = registry;
        this.network = new Network(vertx, new AddressRule(config.loopbackTargets()));
    }

    /** Reads the file of subscriptions. Call it first, so that a mistake there is told at once. */
    public void prepare() {
        Path file = config.subscriptions();
        if (file != null) {
            filed = SubscriptionFile.parse(
                    TextFile.read(file), file.toString(), types(), System.getenv(), network::check);
        }
    }

    private Set<String> types() {
        return node.fleet().types().keySet();
    }

    /** Call it once the node has started. Blocks. */
    public void start(String ownUrl) {
        Links links = new Links(Objects.requireNonNullElse(config.publicUrl(), ownUrl));
        Function<Subscription, Sender> senders = each -> each.target().sender(each, network, links);
        DeskStore store = node.openDesk();
        if (filed != null) {
            // Before the first alert is read, which these must get too.
            storeFiled(store, filed);
        }
        Records records = new Records(store::get, store::all);
        LogFeed log = new LogFeed(store.log(), links);
        // A request must never be able to read this process's variables.
        SubscriptionReader reader = new SubscriptionReader(types(), UnaryOperator.identity(), network::check);
        running = new Running(
                store, new Handling(node, store, records), new Subscriptions(store, records, reader, senders), log);
        store.staff((writes, open, thread) -> new Desk(
                records,
                log::notices,
                new Lane.Setup(writes, senders, registry, thread, System::currentTimeMillis, Math::random),
                config.remindEvery(),
                open));
    }

    private static void storeFiled(DeskStore store, List<Subscription> filed) {
        try {
            store.tell(Stored.json(new Request.Filed(filed))).join();
        } catch (CompletionException | Unavailable e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            throw new BadInput("--subscriptions cannot be stored: " + cause.getMessage());
        }
    }

    public boolean started() {
        return running != null;
    }

    public Handling handling() {
        return running().handling;
    }

    public Subscriptions subscriptions() {
        return running().subscriptions;
    }

    public Feed feed() {
        return running().feed;
    }

    private Running running() {
        Running now = running;
        if (now == null) {
            throw new Unavailable("the service is starting");
        }
        return now;
    }

    @Override
    public void close() {
        Running now = running;
        if (now != null) {
            now.store.close();
        }
    }
}
