package dev.remnant.stream;

import dev.remnant.text.BadInput;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/** The stored state of an installation whose nodes are all stopped, for export and import. Every call blocks. */
final class Offline {
    /** Longer than a killed node stays in the group. */
    private static final Duration LEAVING = Duration.ofSeconds(8);

    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration STALL = Duration.ofSeconds(60);

    private Offline() {}

    /** Runs the work, and turns each way that it can fail into a message for the operator. */
    static <T> T with(Site site, Function<Cluster, T> work) {
        try (Cluster cluster = Cluster.connect(site.kafka())) {
            return work.apply(cluster);
        } catch (KafkaException e) {
            throw new BadInput("Kafka at " + site.kafka().bootstrap() + " failed: "
                    + site.kafka().explain(e));
        } catch (Halt e) {
            throw new BadInput(e.getMessage());
        }
    }

    /** Makes sure that no node runs, settles what a killed one left open, and reads the state. */
    static Replica state(Site site, Cluster cluster, Layout layout) {
        long deadline = System.nanoTime() + LEAVING.toNanos();
        // With the embedded broker, holding the folder's lock is proof enough.
        while (!site.embedded() && !cluster.members(site.topics().group()).isEmpty()) {
            if (System.nanoTime() - deadline > 0) {
                throw running(site);
            }
            LockSupport.parkNanos(POLL.toNanos());
        }
        cluster.fence(IntStream.range(0, layout.shards())
                .mapToObj(site.topics()::transactionalId)
                .toList());
        List<TopicPartition> partitions = layout.partitions(site.topics().state());
        Replica replica = new Replica(layout.shards());
        read(site, cluster.starts(partitions), cluster.ends(partitions), replica::read);
        return replica;
    }

    static BadInput running(Site site) {
        return new BadInput("a node of " + site.topics().prefix()
                + " is running; stop them all first. Events wait in Kafka meanwhile");
    }

    /** Reads the committed records from one offset of each partition up to another. */
    static void read(
            Site site,
            Map<TopicPartition, Long> from,
            Map<TopicPartition, Long> to,
            Consumer<ConsumerRecord<byte[], byte[]>> reader) {
        try (KafkaConsumer<byte[], byte[]> consumer =
                new KafkaConsumer<>(site.kafka().reader())) {
            consumer.assign(from.keySet());
            from.forEach(consumer::seek);
            long deadline = System.nanoTime() + STALL.toNanos();
            while (to.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
                ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
                for (TopicPartition partition : records.partitions()) {
                    long end = Objects.requireNonNull(to.get(partition));
                    records.records(partition).stream()
                            .filter(record -> record.offset() < end)
                            .forEach(reader);
                }
                if (!records.nextOffsets().isEmpty()) {
                    deadline = System.nanoTime() + STALL.toNanos();
                } else if (System.nanoTime() - deadline > 0) {
                    throw new KafkaException("no records came for " + STALL.toSeconds() + " s");
                }
            }
        }
    }
}
