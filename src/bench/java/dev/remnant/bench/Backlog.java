package dev.remnant.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.testing.Kafka;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * Events that lie in a topic behind an open transaction, where no {@code read_committed} consumer can reach them. A
 * contender can so start, join its group and wait, and then meet a full topic at a known moment.
 */
final class Backlog implements AutoCloseable {
    final int size;

    private final Producer<byte[], byte[]> gate;

    Backlog(Broker broker, String topic, List<Keyed> events, Keyed.Partitioner partitioner) {
        size = events.size();
        gate = broker.producer(Map.of("transactional.id", topic + ".gate", "transaction.timeout.ms", 600_000));
        gate.initTransactions();
        gate.beginTransaction();
        var bars = IntStream.range(0, Broker.PARTITIONS)
                .mapToObj(partition -> gate.send(new ProducerRecord<>(topic, partition, null, new byte[0])))
                .toList();
        gate.flush();
        bars.forEach(Kafka::done);
        send(broker, events.stream().map(event -> event.to(topic, partitioner)), Map.of());
    }

    /** Returns once the broker has every record. */
    static void send(Broker broker, Stream<ProducerRecord<byte[], byte[]>> records, Map<String, Object> settings) {
        AtomicReference<Exception> failed = new AtomicReference<>();
        try (Producer<byte[], byte[]> producer = broker.producer(settings)) {
            records.forEach(record -> {
                var unused = producer.send(record, (where, failure) -> failed.compareAndSet(null, failure));
            });
        }
        assertThat(failed.get()).isNull();
    }

    /** Lets the events be read, and returns the time. The records that barred them are aborted, and so never seen. */
    long release() {
        gate.abortTransaction();
        return System.currentTimeMillis();
    }

    @Override
    public void close() {
        gate.close();
    }
}
