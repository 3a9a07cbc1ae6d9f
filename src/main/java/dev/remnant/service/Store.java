package dev.remnant.service;

import dev.remnant.stream.EmbeddedBroker;
import dev.remnant.stream.KafkaSettings;
import dev.remnant.stream.Site;
import dev.remnant.stream.Topics;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where the state is kept: in a cluster, or in a folder, by a broker inside this process.
 *
 * @param bootstrap the cluster; null for the embedded broker
 * @param clientProperties for Kafka's clients, such as SASL and TLS
 * @param kafkaPort of the embedded broker; 0 for any that is free
 * @param shards how many to make if the topics are new; null for the default
 */
public record Store(
        @Nullable String bootstrap,
        Map<String, String> clientProperties,
        Path data,
        int kafkaPort,
        Topics topics,
        @Nullable Integer shards) {

    /** Claims the folder if there is to be an embedded broker, but does not start it yet. */
    public Opened open() {
        if (bootstrap != null) {
            return new Opened(new Site(new KafkaSettings(bootstrap, clientProperties), topics, false, shards), null);
        }
        EmbeddedBroker broker = EmbeddedBroker.claim(data, kafkaPort);
        return new Opened(
                new Site(new KafkaSettings(broker.bootstrap(), clientProperties), topics, true, shards), broker);
    }

    @Override
    public String toString() {
        return bootstrap == null ? data.toString() : bootstrap;
    }

    /** A store in use. */
    public static final class Opened implements AutoCloseable {
        private final Site site;
        private final @Nullable EmbeddedBroker broker;

        private Opened(Site site, @Nullable EmbeddedBroker broker) {
            this.site = site;
            this.broker = broker;
        }

        public Site site() {
            return site;
        }

        /** Starts the embedded broker, if there is one. */
        public void start() {
            if (broker != null) {
                broker.start();
            }
        }

        @Override
        public void close() {
            if (broker != null) {
                broker.close();
            }
        }
    }
}
