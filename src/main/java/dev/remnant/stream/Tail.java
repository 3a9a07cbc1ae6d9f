package dev.remnant.stream;

import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.kafka.client.consumer.KafkaReadStream;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows the committed records of some partitions for as long as it is deployed. Deploy it as a worker. */
final class Tail extends VerticleBase {
    private static final Logger LOG = LoggerFactory.getLogger(Tail.class);
    private static final Duration POLL = Duration.ofMillis(250);
    private static final long RETRY_MS = 1000;

    interface Reader {
        void read(ConsumerRecord<byte[], byte[]> record);

        /** Everything before this offset has been read. */
        default void reached(int partition, long offset) {}
    }

    private final KafkaSettings kafka;
    private final Map<TopicPartition, Long> from;
    private final Reader reader;
    private final Consumer<Halt> halt;
    private @Nullable KafkaReadStream<byte[], byte[]> consumer;
    private boolean stopped;

    Tail(KafkaSettings kafka, Map<TopicPartition, Long> from, Reader reader, Consumer<Halt> halt) {
        this.kafka = kafka;
        this.from = from;
        this.reader = reader;
        this.halt = halt;
    }

    @Override
    public Future<?> start() {
        Map<String, Object> config = kafka.reader();
        config.put("auto.offset.reset", "earliest");
        KafkaReadStream<byte[], byte[]> stream = KafkaReadStream.create(vertx, config);
        consumer = stream;
        from.forEach((partition, offset) -> reader.reached(partition.partition(), offset));
        return Streams.assign(stream, from).onSuccess(assigned -> poll(stream));
    }

    private void poll(KafkaReadStream<byte[], byte[]> stream) {
        if (stopped) {
            return;
        }
        stream.poll(POLL).onComplete(records -> deliver(stream, records), failure -> {
            LOG.warn("Cannot read {}: {}", from.keySet(), kafka.explain(failure));
            vertx.setTimer(RETRY_MS, timer -> poll(stream));
        });
    }

    private void deliver(KafkaReadStream<byte[], byte[]> stream, ConsumerRecords<byte[], byte[]> records) {
        try {
            records.forEach(reader::read);
            records.nextOffsets().forEach((partition, next) -> reader.reached(partition.partition(), next.offset()));
            poll(stream);
        } catch (Halt e) {
            halt.accept(e);
        } catch (RuntimeException e) {
            // Skipping the record would leave this node with a state that the others do not have.
            LOG.error("Cannot read {}", from.keySet(), e);
            halt.accept(new Halt("a record of " + from.keySet() + " is damaged; import a backup"));
        }
    }

    @Override
    public Future<?> stop() {
        stopped = true;
        return Streams.close(consumer);
    }
}
