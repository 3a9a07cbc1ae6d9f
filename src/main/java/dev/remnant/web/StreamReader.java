package dev.remnant.web;

import dev.remnant.notify.Feed;
import io.vertx.core.Future;
import java.util.function.LongFunction;
import java.util.function.LongSupplier;
import java.util.function.Predicate;

/**
 * One client of the server-sent stream. It is given the next batch only when it has taken the last, so it holds one
 * batch at most, however far behind it is. Use it from one event loop.
 */
final class StreamReader {
    /** Under the idle timeout of the server, and of common proxies. */
    static final long HEARTBEAT_MS = 15_000;

    static final long STALL_MS = 30_000;

    /** The client's connection. */
    interface Line {
        /** Completes when the connection has taken the text. */
        Future<?> write(String text);

        void drop();
    }

    private final Line line;
    private final LongFunction<Future<Feed.Batch>> feed;
    private final Predicate<Feed.Item> wanted;
    private final LongSupplier clockMs;
    private long place;
    private long activeMs;
    private boolean busy;

    /** @param place the number of the last notice that the client has had; 0 for all that are kept */
    StreamReader(
            Line line,
            LongFunction<Future<Feed.Batch>> feed,
            Predicate<Feed.Item> wanted,
            LongSupplier clockMs,
            long place) {
        this.line = line;
        this.feed = feed;
        this.wanted = wanted;
        this.clockMs = clockMs;
        this.place = place;
    }

    /** The id lets a client resume although no alert came before it was cut off. */
    void greet() {
        await(line.write("retry: 2000\nid: " + place + "\n\n"));
    }

    /** @param last the number of the latest notice */
    void tick(long last) {
        long idleMs = clockMs.getAsLong() - activeMs;
        if (busy) {
            if (idleMs >= STALL_MS) {
                line.drop();
            }
        } else if (place < last) {
            await(feed.apply(place).compose(batch -> line.write(text(batch))));
        } else if (idleMs >= HEARTBEAT_MS) {
            if (place > last) {
                // No node lags for this long, so the id is from before a restore, and waiting for it would skip alerts.
                place = last;
                await(line.write(gap()));
            } else {
                await(line.write(":\n\n"));
            }
        }
    }

    private void await(Future<?> written) {
        busy = true;
        activeMs = clockMs.getAsLong();
        written.onComplete(taken -> busy = false, failure -> line.drop());
    }

    private String text(Feed.Batch batch) {
        StringBuilder text = new StringBuilder();
        if (place > 0 && batch.through() - place > batch.items().size()) {
            place = batch.through() - batch.items().size();
            text.append(gap());
        }
        long told = place;
        for (Feed.Item item : batch.items()) {
            if (wanted.test(item)) {
                told = item.number();
                text.append("id: " + told + "\ndata: " + item.json() + "\n\n");
            }
        }
        place = batch.through();
        return told == place ? text.toString() : text + "id: " + place + "\n\n";
    }

    private String gap() {
        return "event: gap\nid: " + place
                + "\ndata: {\"detail\":\"changes since your last id are no longer kept; read /api/v1/alerts again\"}\n\n";
    }
}
