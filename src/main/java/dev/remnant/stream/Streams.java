package dev.remnant.stream;

import io.vertx.core.Future;
import io.vertx.kafka.client.consumer.KafkaReadStream;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Steps that every consumer here takes. */
final class Streams {
    private static final long CLOSE_MS = 2000;

    private Streams() {}

    static Future<Void> assign(KafkaReadStream<byte[], byte[]> stream, Map<TopicPartition, Long> from) {
        Future<Void> done = stream.assign(Set.copyOf(from.keySet()));
        for (Map.Entry<TopicPartition, Long> start : from.entrySet()) {
            done = done.compose(ready -> stream.seek(start.getKey(), start.getValue()));
        }
        return done;
    }

    /** Never fails, and does not wait out the half minute that a consumer spends on a broker that is away. */
    static Future<Void> close(@Nullable KafkaReadStream<byte[], byte[]> stream) {
        return stream == null
                ? Future.succeededFuture()
                : stream.close().timeout(CLOSE_MS, TimeUnit.MILLISECONDS).otherwiseEmpty();
    }
}
