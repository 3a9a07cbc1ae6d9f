package dev.remnant.stream;

import dev.remnant.event.EventKind;
import dev.remnant.status.Severity;
import dev.remnant.text.BadInput;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.LongStream;

/** The meters of the shards' work. Each series exists from the start, so that a rate of nothing reads 0. */
final class StreamMetrics {
    private static final Duration[] BUCKETS = LongStream.of(5, 10, 25, 50, 100, 250, 500, 1000, 2500, 10_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    enum Fate {
        APPLIED,
        DUPLICATE,
        REJECTED
    }

    final Counter forwarded;
    final Counter outOfOrder;
    final Counter shardRestarts;
    final Counter unreadable;
    final Timer commit;
    final Timer restore;

    private final MeterRegistry registry;
    private final Counter[][] events = new Counter[EventKind.values().length][Fate.values().length];

    @SuppressWarnings("EnumOrdinal") // The table is looked up for every event, and never stored.
    StreamMetrics(MeterRegistry registry) {
        this.registry = registry;
        for (EventKind kind : EventKind.values()) {
            for (Fate fate : Fate.values()) {
                events[kind.ordinal()][fate.ordinal()] = events(kind.key(), fate);
            }
        }
        unreadable = events("unknown", Fate.REJECTED);
        Arrays.stream(BadInput.Reason.values()).forEach(reason -> rejections(reason.key()));
        rejections(Rejection.INTERNAL_ERROR);
        for (Severity severity : Severity.values()) {
            alertChanges(true, severity);
            alertChanges(false, severity);
        }
        forwarded = counter("remnant.events.forwarded", "Events passed on to their component's shard");
        outOfOrder = counter(
                "remnant.events.out.of.order", "Events applied after a later one that came through another partition");
        shardRestarts = counter("remnant.shard.restarts", "Times that a shard failed and was restored");
        commit = timer("remnant.commit.duration", "Time to commit a transaction");
        restore = timer("remnant.restore.duration", "Time from being given a shard to reading its events");
    }

    @SuppressWarnings("EnumOrdinal")
    Counter events(EventKind kind, Fate fate) {
        return events[kind.ordinal()][fate.ordinal()];
    }

    private Counter events(String kind, Fate fate) {
        String outcome = fate.name().toLowerCase(Locale.ROOT);
        return counter("remnant.events", "Events whose outcome is committed", "event", kind, "outcome", outcome);
    }

    Counter rejections(String reason) {
        return counter("remnant.rejections", "Records written to the rejected topic", "reason", reason);
    }

    Counter alertChanges(boolean firing, Severity severity) {
        String status = firing ? "firing" : "resolved";
        return counter(
                "remnant.alert.changes", "Alert changes published", "status", status, "severity", severity.key());
    }

    private Counter counter(String name, String help, String... tags) {
        return Counter.builder(name).description(help).tags(tags).register(registry);
    }

    private Timer timer(String name, String help) {
        return Timer.builder(name)
                .description(help)
                .serviceLevelObjectives(BUCKETS)
                .register(registry);
    }
}
