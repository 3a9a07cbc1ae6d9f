package dev.remnant.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.zip.CRC32;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.utils.Utils;

/** An event as JSON, under its component's id. */
@SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
record Keyed(byte[] key, byte[] json) {
    enum Partitioner {
        /** Java's, which puts each event at its component's shard. */
        MURMUR2,
        /** That of librdkafka, and so of most clients in Python, Go and C#. */
        CRC32;

        int partition(byte[] key) {
            if (this == MURMUR2) {
                return Utils.toPositive(Utils.murmur2(key)) % Broker.PARTITIONS;
            }
            CRC32 sum = new CRC32();
            sum.update(key);
            return (int) (sum.getValue() % Broker.PARTITIONS);
        }
    }

    String component() {
        return new String(key, UTF_8);
    }

    ProducerRecord<byte[], byte[]> to(String topic, Partitioner partitioner) {
        return new ProducerRecord<>(topic, partitioner.partition(key), key, json);
    }
}
