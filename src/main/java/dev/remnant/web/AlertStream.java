package dev.remnant.web;

import dev.remnant.notify.Feed;
import dev.remnant.notify.Notifier;
import dev.remnant.notify.Step;
import dev.remnant.status.Severity;
import dev.remnant.stream.Unavailable;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** {@code /api/v1/alerts/stream}. Use it from one event loop. */
final class AlertStream {
    /** Well under the cap on connections, so that open dashboards cannot keep events out. */
    private static final int MOST_READERS = 250;

    private static final long TICK_MS = 50;

    private final Notifier notifier;
    private final Set<StreamReader> readers = new HashSet<>();
    private long timer;

    AlertStream(Notifier notifier) {
        this.notifier = notifier;
    }

    void open(RoutingContext request) {
        Query query = new Query(request, "severity", "name", "component", "type", "label", "event");
        Predicate<Feed.Item> wanted = filter(query);
        Feed feed = notifier.feed();
        long place = place(request.request().getHeader("Last-Event-ID"), feed);
        if (readers.size() >= MOST_READERS) {
            throw new Unavailable("the limit of " + MOST_READERS + " open streams is reached");
        }
        Vertx vertx = request.vertx();
        HttpServerResponse response = request.response()
                .setChunked(true)
                .putHeader(HttpHeaders.CONTENT_TYPE, "text/event-stream")
                .putHeader(HttpHeaders.CACHE_CONTROL, "no-store")
                .putHeader("X-Content-Type-Options", "nosniff")
                // Or nginx holds events back until its buffer is full.
                .putHeader("X-Accel-Buffering", "no");
        StreamReader reader = new StreamReader(
                line(request),
                after -> vertx.executeBlocking(() -> feed.after(after), false),
                wanted,
                () -> TimeUnit.NANOSECONDS.toMillis(System.nanoTime()),
                place);
        if (readers.isEmpty()) {
            timer = vertx.setPeriodic(TICK_MS, tick -> List.copyOf(readers).forEach(each -> each.tick(feed.last())));
        }
        readers.add(reader);
        response.closeHandler(closed -> {
            if (readers.remove(reader) && readers.isEmpty()) {
                vertx.cancelTimer(timer);
            }
        });
        reader.greet();
    }

    private static StreamReader.Line line(RoutingContext request) {
        return new StreamReader.Line() {
            private boolean dropped;

            @Override
            public Future<?> write(String text) {
                return request.response().write(text);
            }

            @Override
            public void drop() {
                if (!dropped) {
                    dropped = true;
                    request.request().connection().close();
                }
            }
        };
    }

    private static long place(@Nullable String lastEventId, Feed feed) {
        if (lastEventId == null || lastEventId.isBlank()) {
            return feed.last();
        }
        if (!lastEventId.strip().matches("\\d{1,18}")) {
            throw new BadInput("Last-Event-ID: is " + Words.quote(lastEventId)
                    + "; give the number on the stream's last id line, or 0 for all that is kept");
        }
        return Long.parseLong(lastEventId.strip());
    }

    private static Predicate<Feed.Item> filter(Query query) {
        Set<Step> steps = query.all("event").isEmpty() ? Step.changes() : query.constants("event", Step.class);
        Set<Severity> severities = query.constants("severity", Severity.class);
        Predicate<String> names = query.anyOf("name");
        Predicate<String> components = query.anyOf("component");
        Predicate<String> types = query.anyOf("type");
        Predicate<Map<String, String>> labels = query.labels();
        return item -> steps.contains(item.step())
                && !Collections.disjoint(severities, item.severities())
                && names.test(item.change().name())
                && components.test(item.change().component())
                && types.test(item.change().type())
                && labels.test(item.change().labels());
    }
}
