package dev.remnant.notify;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** One subscription's series. Only the node that delivers has them, so a sum over nodes counts nothing twice. */
final class LaneMeters implements AutoCloseable {
    final Counter delivered;
    final Counter failed;
    final Counter givenUp;
    final AtomicLong backlog = new AtomicLong();

    private final MeterRegistry registry;
    private final Gauge gauge;

    LaneMeters(MeterRegistry registry, Subscription subscription) {
        this.registry = registry;
        Tags tags = Tags.of(
                "subscription", subscription.id(), "kind", subscription.target().kind());
        delivered = counter(registry, tags, "delivered");
        failed = counter(registry, tags, "failed");
        givenUp = counter(registry, tags, "given_up");
        gauge = Gauge.builder("remnant.delivery.backlog", backlog::get)
                .description("Notices that a subscription has yet to get")
                .tags(tags)
                .register(registry);
    }

    private static Counter counter(MeterRegistry registry, Tags tags, String outcome) {
        return Counter.builder("remnant.deliveries")
                .description("Notices delivered or given up, and attempts that failed")
                .tags(tags.and("outcome", outcome))
                .register(registry);
    }

    @Override
    public void close() {
        List.of(delivered, failed, givenUp, gauge).forEach(registry::remove);
    }
}
