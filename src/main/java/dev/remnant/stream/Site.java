package dev.remnant.stream;

import org.jspecify.annotations.Nullable;

/**
 * One installation's place in Kafka.
 *
 * @param embedded whether the broker is this process's own
 * @param shards how many to make if the topics are new; null for the default
 */
public record Site(
        KafkaSettings kafka,
        Topics topics,
        boolean embedded,
        @Nullable Integer shards) {}
