package dev.remnant.notify;

import dev.remnant.stream.DeskStore;
import dev.remnant.stream.Node;
import dev.remnant.stream.Unavailable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** This node's part in the handling and delivery of alerts. Until it has started, it throws {@link Unavailable}. */
public final class Notifier implements AutoCloseable {
    private record Running(DeskStore store, Handling handling, Feed feed) {}

    private final Node node;
    private final NotifyConfig config;
    private volatile @Nullable Running running;

    public Notifier(Node node, NotifyConfig config) {
        this.node = node;
        this.config = config;
    }

    /** Call it once the node has started. Blocks. */
    public void start(String ownUrl) {
        Links links = new Links(Objects.requireNonNullElse(config.publicUrl(), ownUrl));
        DeskStore store = node.openDesk();
        running = new Running(store, new Handling(node, store), new LogFeed(store.log(), links));
        Cases.Audience nobody = new Cases.Audience() {
            @Override
            public boolean wants(Notice notice) {
                return false;
            }

            @Override
            public void published(Notice notice) {}
        };
        store.staff((writes, open, thread) -> new Desk(
                new Cases(store.all(Case.KEYS).map(json -> Stored.read(json, Case.class)), writes, nobody, 0),
                open,
                System.currentTimeMillis()));
    }

    public boolean started() {
        return running != null;
    }

    public Handling handling() {
        return running().handling;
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
