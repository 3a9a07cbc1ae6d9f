package dev.remnant.stream;

import dev.remnant.text.Words;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Notices events that overtook each other. Kafka keeps order only within a partition, so a component whose events are
 * spread over several can have them applied in another order than they were sent in. The table is small and lossy: it
 * is there to tell the operator that this happens, not to catch each case.
 */
final class OrderWatch {
    private static final Logger LOG = LoggerFactory.getLogger(OrderWatch.class);
    private static final int SLOTS = 1024;
    private static final long QUIET_MS = Duration.ofHours(1).toMillis();

    private static final class Last {
        /** A hash, as storing a reference for every event would burden the garbage collector. */
        int component;

        String topic = "";
        int partition;
        long timeMs;
    }

    private final List<Last> slots = Stream.generate(Last::new).limit(SLOTS).toList();
    private long quietUntilMs;

    /** Whether a record written later, to another partition, was applied before this one. */
    boolean overtaken(String component, Routed.Arrival arrival, long nowMs) {
        Last last = slots.get(Math.floorMod(component.hashCode(), SLOTS));
        boolean overtaken = arrival.timeMs() < last.timeMs
                && last.component == component.hashCode()
                && (last.partition != arrival.partition() || !last.topic.equals(arrival.topic()));
        if (!overtaken) {
            last.component = component.hashCode();
            if (!last.topic.equals(arrival.topic())) {
                last.topic = arrival.topic();
            }
            last.partition = arrival.partition();
            last.timeMs = arrival.timeMs();
        } else if (nowMs >= quietUntilMs) {
            quietUntilMs = nowMs + QUIET_MS;
            LOG.warn(
                    "Events of {} came out of order, through {}-{} and {}-{}. Each is counted, but samples and"
                            + " replacements depend on order: give all events of a component the same key.",
                    Words.quote(component),
                    last.topic,
                    last.partition,
                    arrival.topic(),
                    arrival.partition());
        }
        return overtaken;
    }
}
