package dev.remnant.stream;

import java.util.Set;
import java.util.function.Consumer;

/**
 * What the verticles of one node have in common.
 *
 * @param poison the origins of records that met a fault in Remnant, to be rejected when they are read again; and the components whose writing met one, as {@link ShardParts} names them
 */
record Shared(
        Site site,
        Policy policy,
        Catalog catalog,
        Cluster cluster,
        Replica replica,
        StreamMetrics metrics,
        Set<String> poison,
        Consumer<Halt> halt) {

    KafkaSettings kafka() {
        return site.kafka();
    }

    Topics topics() {
        return site.topics();
    }
}
