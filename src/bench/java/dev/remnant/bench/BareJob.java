package dev.remnant.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.stream.Topics;
import dev.remnant.testing.Jvm;
import dev.remnant.testing.Patience;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * Consumers that only count records and their bytes. The setting {@code threads} is how many share the partitions; the
 * others are a consumer's own.
 */
final class BareJob implements AutoCloseable {
    static final String BEST =
            "threads=2 max.poll.records=10000 max.partition.fetch.bytes=1048576 receive.buffer.bytes=-1";

    /** What was read, and when the last of it. */
    record Read(long records, long bytes, long endMs) {
        Read and(Read other) {
            return new Read(records + other.records, bytes + other.bytes, Math.max(endMs, other.endMs));
        }

        static Read await(Jvm process, Topics topics) {
            Pattern line = Pattern.compile("read " + topics.prefix() + " (\\d+) (\\d+) (\\d+)\\R");
            Patience.eventually().until(() -> line.matcher(process.log()).find() || !process.alive());
            Matcher found = line.matcher(process.log());
            assertThat(found.find()).as(process.log()).isTrue();
            return new Read(
                    Long.parseLong(found.group(1)), Long.parseLong(found.group(2)), Long.parseLong(found.group(3)));
        }
    }

    private final CompletableFuture<Void> reported;

    BareJob(String bootstrap, Topics topics, Map<String, String> settings) {
        Map<String, Object> config = new HashMap<>(settings);
        config.put("bootstrap.servers", bootstrap);
        config.put("isolation.level", "read_committed");
        config.put("auto.offset.reset", "earliest");
        int threads = Integer.parseInt(settings.get("threads"));
        Map<TopicPartition, Long> ends = writtenEnds(bootstrap, topics);
        CompletableFuture<Read> all = CompletableFuture.completedFuture(new Read(0, 0, 0));
        for (int thread = 0; thread < threads; thread++) {
            int number = thread;
            var consumer = new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
            consumer.assign(ends.keySet().stream()
                    .filter(each -> each.partition() % threads == number)
                    .toList());
            consumer.assignment().forEach(consumer::position);
            all = all.thenCombine(
                    CompletableFuture.supplyAsync(() -> read(consumer, ends), work -> new Thread(work).start()),
                    Read::and);
        }
        reported = all.thenAccept(read -> System.out.println(
                "read " + topics.prefix() + " " + read.records + " " + read.bytes + " " + read.endMs));
    }

    private static Map<TopicPartition, Long> writtenEnds(String bootstrap, Topics topics) {
        Map<String, Object> config = Map.of("bootstrap.servers", bootstrap, "isolation.level", "read_uncommitted");
        try (var consumer = new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            return consumer.endOffsets(Broker.partitions(topics.events()));
        }
    }

    private static Read read(KafkaConsumer<byte[], byte[]> consumer, Map<TopicPartition, Long> ends) {
        try (consumer) {
            long records = 0;
            long bytes = 0;
            while (consumer.assignment().stream().anyMatch(each -> consumer.position(each) < ends.get(each))) {
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(100))) {
                    records++;
                    bytes += record.value().length;
                }
            }
            return new Read(records, bytes, System.currentTimeMillis());
        }
    }

    @Override
    public void close() {
        reported.join();
    }
}
