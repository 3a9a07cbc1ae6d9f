package dev.remnant.stream;

import dev.remnant.text.BadInput;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Questions to the cluster. Each call blocks, and fails with a {@link KafkaException}. */
final class Cluster implements AutoCloseable {
    private static final int PROBE_TIMEOUT_MS = 5000;

    private final Admin admin;

    private Cluster(Admin admin) {
        this.admin = admin;
    }

    /** Connects, or says in one line why that failed. */
    static Cluster connect(KafkaSettings kafka) {
        Admin admin = null;
        try {
            admin = Admin.create(kafka.admin());
            get(admin.describeCluster().clusterId());
            return new Cluster(admin);
        } catch (KafkaException e) {
            if (admin != null) {
                admin.close(Duration.ZERO);
            }
            String cause = e instanceof org.apache.kafka.common.errors.TimeoutException
                    ? "no answer in " + KafkaSettings.REQUEST_TIMEOUT_MS / 1000 + " s"
                    : kafka.explain(e);
            throw new BadInput("cannot reach Kafka at " + kafka.bootstrap() + ": " + cause
                    + "; check that the broker runs, and --kafka and --kafka-config");
        }
    }

    /** Those of the topics that exist. */
    Map<String, TopicDescription> describe(Collection<String> topics) {
        Map<String, TopicDescription> found = new HashMap<>();
        admin.describeTopics(topics, new DescribeTopicsOptions().timeoutMs(PROBE_TIMEOUT_MS))
                .topicNameValues()
                .forEach((name, answer) -> {
                    try {
                        found.put(name, get(answer));
                    } catch (UnknownTopicOrPartitionException absent) {
                        // The caller sees that it is missing.
                    }
                });
        return found;
    }

    int brokers() {
        return get(admin.describeCluster().nodes()).size();
    }

    /** Creates topics, and returns the names of those that no other node created first. */
    List<String> create(List<NewTopic> topics) {
        List<String> created = new ArrayList<>();
        new TreeMap<>(admin.createTopics(topics).values()).forEach((name, answer) -> {
            try {
                get(answer);
                created.add(name);
            } catch (TopicExistsException raced) {
                // Just as good.
            }
        });
        return created;
    }

    Config config(String topic) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        return get(Objects.requireNonNull(
                admin.describeConfigs(List.of(resource)).values().get(resource)));
    }

    Map<TopicPartition, Long> starts(Collection<TopicPartition> partitions) {
        return offsets(partitions, OffsetSpec.earliest(), IsolationLevel.READ_UNCOMMITTED);
    }

    /** The ends, open transactions included. */
    Map<TopicPartition, Long> ends(Collection<TopicPartition> partitions) {
        return offsets(partitions, OffsetSpec.latest(), IsolationLevel.READ_UNCOMMITTED);
    }

    /** How far a reader can get now: to the first open transaction. */
    Map<TopicPartition, Long> stableEnds(Collection<TopicPartition> partitions) {
        return offsets(partitions, OffsetSpec.latest(), IsolationLevel.READ_COMMITTED);
    }

    private Map<TopicPartition, Long> offsets(
            Collection<TopicPartition> partitions, OffsetSpec which, IsolationLevel isolation) {
        Map<TopicPartition, OffsetSpec> request = new HashMap<>();
        partitions.forEach(partition -> request.put(partition, which));
        Map<TopicPartition, Long> offsets = new HashMap<>();
        get(admin.listOffsets(request, new ListOffsetsOptions(isolation)).all())
                .forEach((partition, answer) -> offsets.put(partition, answer.offset()));
        return offsets;
    }

    Collection<MemberDescription> members(String group) {
        try {
            return get(Objects.requireNonNull(admin.describeConsumerGroups(List.of(group))
                            .describedGroups()
                            .get(group)))
                    .members();
        } catch (GroupIdNotFoundException neverJoined) {
            return List.of();
        }
    }

    /** Ends the open transactions of these ids, and stops their producers from starting others. */
    void fence(Collection<String> transactionalIds) {
        get(admin.fenceProducers(transactionalIds).all());
    }

    void deleteBefore(Map<TopicPartition, Long> offsets) {
        Map<TopicPartition, RecordsToDelete> request = new HashMap<>();
        offsets.forEach((partition, offset) -> request.put(partition, RecordsToDelete.beforeOffset(offset)));
        get(admin.deleteRecords(request).all());
    }

    private static <T> T get(KafkaFuture<T> answer) {
        try {
            return answer.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new KafkaException(e);
        }
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
