package dev.remnant.stream;

import dev.remnant.text.BadInput;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Creates the topics that are missing, and checks that the others can do their job. */
final class TopicSetup {
    private static final Logger LOG = LoggerFactory.getLogger(TopicSetup.class);
    private static final int DEFAULT_CLUSTER_SHARDS = 12;
    private static final int DEFAULT_EMBEDDED_SHARDS = 4;
    private static final int MOST_REPLICAS = 3;
    private static final long SEGMENT_BYTES = 16 << 20;
    private static final long EMBEDDED_INPUT_BYTES = 1 << 30;
    private static final long EMBEDDED_OUTPUT_BYTES = 128 << 20;
    private static final Duration SPREAD = Duration.ofSeconds(20);

    private final Cluster cluster;
    private final Site site;
    private final Topics topics;

    TopicSetup(Cluster cluster, Site site) {
        this.cluster = cluster;
        this.site = site;
        this.topics = site.topics();
    }

    Layout ensure() {
        try {
            Map<String, TopicDescription> found = cluster.describe(Layout.names(topics));
            int shards = shards(found);
            short replicas = (short) Math.min(MOST_REPLICAS, cluster.brokers());
            List<NewTopic> missing = wanted(shards, replicas).stream()
                    .filter(topic -> !found.containsKey(topic.name()))
                    .toList();
            List<String> created = missing.isEmpty() ? List.of() : cluster.create(missing);
            if (!created.isEmpty() && !site.embedded()) {
                LOG.info("Created the topics {}, with {} replica(s)", String.join(", ", created), replicas);
            }
            Layout layout = awaitLeaders();
            checkSettings(found.keySet());
            if (site.shards() != null && site.shards() != layout.shards()) {
                LOG.warn(
                        "--partitions {} has no effect: the state is already divided into {}. Export and import change that.",
                        site.shards(),
                        layout.shards());
            }
            return layout;
        } catch (KafkaException e) {
            throw new BadInput("cannot set up the topics " + topics.prefix() + ".* at "
                    + site.kafka().bootstrap() + ": " + site.kafka().explain(e));
        }
    }

    private int shards(Map<String, TopicDescription> found) {
        TopicDescription made = found.getOrDefault(topics.state(), found.get(topics.routed()));
        if (made != null) {
            return made.partitions().size();
        }
        if (site.shards() != null) {
            return site.shards();
        }
        return site.embedded() ? DEFAULT_EMBEDDED_SHARDS : DEFAULT_CLUSTER_SHARDS;
    }

    private List<NewTopic> wanted(int shards, short replicas) {
        List<NewTopic> wanted = new ArrayList<>();
        for (String input : topics.inputs()) {
            // One partition keeps events in order under any key, and one broker gains little from more. Nothing there
            // expires by age, or a service that was off for a month would lose what it had yet to read.
            wanted.add(
                    site.embedded()
                            ? topic(input, 1, replicas, kept(-1, EMBEDDED_INPUT_BYTES))
                            : topic(input, shards, replicas, kept(days(30), -1)));
        }
        long outputBytes = site.embedded() ? EMBEDDED_OUTPUT_BYTES : -1;
        Map<String, Object> compacted = Map.of("cleanup.policy", "compact", "segment.bytes", SEGMENT_BYTES);
        wanted.add(topic(topics.state(), shards, replicas, compacted));
        wanted.add(topic(topics.status(), shards, replicas, compacted));
        // The monitor deletes routed records once they are applied; retention could delete them sooner.
        wanted.add(topic(topics.routed(), shards, replicas, kept(-1, -1)));
        wanted.add(topic(topics.alerts(), 1, replicas, kept(days(365), outputBytes)));
        wanted.add(topic(topics.rejected(), 1, replicas, kept(days(30), outputBytes)));
        wanted.add(topic(topics.desk(), 1, replicas, compacted));
        wanted.add(topic(topics.notices(), 1, replicas, kept(days(365), outputBytes)));
        return wanted;
    }

    private static long days(int days) {
        return Duration.ofDays(days).toMillis();
    }

    private Map<String, Object> kept(long ms, long bytes) {
        long segment = site.embedded() ? SEGMENT_BYTES : 8 * SEGMENT_BYTES;
        return Map.of(
                "cleanup.policy", "delete", "retention.ms", ms, "retention.bytes", bytes, "segment.bytes", segment);
    }

    private static NewTopic topic(String name, int partitions, short replicas, Map<String, Object> own) {
        Map<String, String> settings = new HashMap<>();
        own.forEach((key, value) -> settings.put(key, value.toString()));
        settings.put("max.message.bytes", Integer.toString(KafkaSettings.LARGEST_RECORD_BYTES));
        settings.put("min.insync.replicas", replicas >= MOST_REPLICAS ? "2" : "1");
        return new NewTopic(name, partitions, replicas).configs(settings);
    }

    /** A new topic takes a moment to reach every broker. */
    private Layout awaitLeaders() {
        long deadline = System.nanoTime() + SPREAD.toNanos();
        while (true) {
            try {
                Layout layout = Layout.read(cluster, topics);
                cluster.ends(layout.partitions(topics.state()));
                return layout;
            } catch (KafkaException notYet) {
                if (System.nanoTime() - deadline > 0) {
                    throw notYet;
                }
                java.util.concurrent.locks.LockSupport.parkNanos(
                        Duration.ofMillis(50).toNanos());
            }
        }
    }

    /** Topics that someone else made can have settings that lose state or stall a shard. */
    private void checkSettings(Set<String> existing) {
        for (String topic :
                List.of(topics.state(), topics.routed(), topics.rejected(), topics.desk(), topics.notices())) {
            if (!existing.contains(topic)) {
                continue;
            }
            Config settings = cluster.config(topic);
            String policy = topic.equals(topics.state()) || topic.equals(topics.desk()) ? "compact" : "delete";
            ConfigEntry cleanup = settings.get("cleanup.policy");
            if (cleanup != null && !policy.equals(cleanup.value())) {
                throw new BadInput(topic + " has cleanup.policy=" + cleanup.value()
                        + ", under which Kafka drops records that are still needed; set it to " + policy);
            }
            ConfigEntry largest = settings.get("max.message.bytes");
            if (largest != null && Long.parseLong(largest.value()) < KafkaSettings.LARGEST_RECORD_BYTES) {
                throw new BadInput(topic + " has max.message.bytes=" + largest.value()
                        + ", so one large event could stop a shard; set it to " + KafkaSettings.LARGEST_RECORD_BYTES);
            }
        }
    }
}
