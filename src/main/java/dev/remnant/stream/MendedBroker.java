package dev.remnant.stream;

import java.lang.reflect.Field;
import java.util.Optional;
import kafka.server.BrokerServer;
import kafka.server.KafkaRaftServer;
import kafka.server.SharedServer;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.network.ListenerName;
import org.apache.kafka.metadata.KRaftMetadataCache;
import org.apache.kafka.server.common.KRaftVersion;

/**
 * Kafka's broker, with one fault of 4.4.0 mended. That version reports a partition with no leader as one that does not
 * exist, and its transaction coordinator then takes the partition for deleted, and completes a commit without writing
 * the marker there. A lone broker has no leaders for a moment after each kill, so a commit that was under way would hang
 * for ever, and its shard with it. The class can go when {@code MendedBrokerTest} shows Kafka's own cache to be right.
 */
final class MendedBroker extends BrokerServer {
    static final class Cache extends KRaftMetadataCache {
        Cache(int nodeId) {
            // The embedded broker's voters are static, which is this version.
            super(nodeId, () -> KRaftVersion.KRAFT_VERSION_0);
        }

        /** As in Kafka 4.1: "no node", which makes the coordinator wait for a leader. */
        @Override
        public Optional<Node> getPartitionLeaderEndpoint(String topic, int partition, ListenerName listener) {
            return super.getPartitionLeaderEndpoint(topic, partition, listener)
                    .or(() -> contains(new TopicPartition(topic, partition))
                            ? Optional.of(Node.noNode())
                            : Optional.empty());
        }
    }

    private MendedBroker(SharedServer shared) {
        super(shared);
    }

    /** Puts one in place of the broker of a server that has not started. */
    static void install(KafkaRaftServer server) throws ReflectiveOperationException {
        Field shared = KafkaRaftServer.class.getDeclaredField("sharedServer");
        Field broker = KafkaRaftServer.class.getDeclaredField("broker");
        shared.setAccessible(true);
        broker.setAccessible(true);
        broker.set(server, scala.Option.apply(new MendedBroker((SharedServer) shared.get(server))));
    }

    /** The setter that the broker's start-up calls with the cache it has just made. */
    @Override
    public void metadataCache_$eq(KRaftMetadataCache faulty) {
        super.metadataCache_$eq(new Cache(config().nodeId()));
    }
}
