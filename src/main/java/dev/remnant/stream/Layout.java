package dev.remnant.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Utils;

/**
 * The topics as they are now, and which shard does what. There is one shard for each partition of the state topic.
 * Shard {@code n} keeps the components whose home is {@code n}, and reads partition {@code n} of the routed topic and
 * each input partition whose number leaves {@code n} when divided by the number of shards.
 */
record Layout(Topics topics, Map<String, Shape> shapes) {
    /** @param id Kafka's own, which tells a topic from an earlier one of the same name */
    record Shape(String id, int partitions) {}

    static List<String> names(Topics topics) {
        List<String> names = new ArrayList<>(topics.inputs());
        names.addAll(List.of(topics.routed(), topics.state(), topics.status(), topics.alerts(), topics.rejected()));
        names.addAll(List.of(topics.desk(), topics.notices()));
        return names;
    }

    static Layout read(Cluster cluster, Topics topics) {
        Map<String, TopicDescription> found = cluster.describe(names(topics));
        Map<String, Shape> shapes = new HashMap<>();
        for (String name : names(topics)) {
            TopicDescription topic = found.get(name);
            if (topic == null) {
                throw new KafkaException("the topic " + name + " is missing");
            }
            shapes.put(
                    name,
                    new Shape(topic.topicId().toString(), topic.partitions().size()));
        }
        return new Layout(topics, shapes);
    }

    Shape shape(String topic) {
        return Objects.requireNonNull(shapes.get(topic), topic);
    }

    int shards() {
        return shape(topics.state()).partitions();
    }

    int home(String component) {
        return home(component, shards());
    }

    /** As Java producers partition, so that events keyed by component need no forwarding. Stored state depends on it. */
    static int home(String component, int shards) {
        return Utils.toPositive(Utils.murmur2(component.getBytes(UTF_8))) % shards;
    }

    List<TopicPartition> partitions(String topic) {
        return IntStream.range(0, shape(topic).partitions())
                .mapToObj(partition -> new TopicPartition(topic, partition))
                .toList();
    }

    /** The shard that reads a partition. */
    int reader(TopicPartition source) {
        return source.partition() % shards();
    }

    /** The partitions that a shard reads. */
    List<TopicPartition> sources(int shard) {
        List<TopicPartition> sources = new ArrayList<>();
        sources.add(new TopicPartition(topics.routed(), shard));
        for (String input : topics.inputs()) {
            partitions(input).stream().filter(source -> reader(source) == shard).forEach(sources::add);
        }
        return sources;
    }

    /** Stops if components would be looked for in a shard other than the one that holds their damage. */
    void requireShards(int expected) {
        for (String topic : List.of(topics.state(), topics.routed())) {
            int partitions = shape(topic).partitions();
            if (partitions != expected) {
                throw new Halt(topic + " has " + partitions + " partitions, but the state is divided into " + expected
                        + "; stop every node, run `remnant export`, delete " + topics.state() + " and "
                        + topics.routed() + ", and run `remnant import --partitions N`");
            }
        }
    }
}
