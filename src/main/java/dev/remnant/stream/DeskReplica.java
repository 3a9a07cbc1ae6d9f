package dev.remnant.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.remnant.text.Words;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** This node's copy of the desk topic. One thread writes it; any may read. */
final class DeskReplica implements Tail.Reader {
    private final String topic;
    private final NavigableMap<String, byte[]> records = new ConcurrentSkipListMap<>();
    private final Map<String, JsonNode> requests = new LinkedHashMap<>();
    private final Map<String, CompletableFuture<JsonNode>> asked = new ConcurrentHashMap<>();
    private final NavigableMap<Long, CompletableFuture<Void>> waiters = new TreeMap<>();
    private long offset;

    DeskReplica(Topics topics) {
        topic = topics.desk();
    }

    @Override
    public void read(ConsumerRecord<byte[], byte[]> record) {
        String key = record.key() == null ? "" : new String(record.key(), UTF_8);
        JsonNode value = record.value() == null ? null : decode(key, record.value());
        if (key.startsWith(DeskRecords.REQUEST)) {
            synchronized (this) {
                requests.compute(key, (same, before) -> value);
            }
        } else if (value == null) {
            records.remove(key);
        } else if (key.equals(DeskRecords.REPLY)) {
            CompletableFuture<JsonNode> asker = asked.get(value.path("request").asText());
            if (asker != null) {
                asker.complete(value.path("reply"));
            }
        } else {
            records.put(key, record.value());
        }
    }

    private JsonNode decode(String key, byte[] value) {
        return DeskRecords.decode("the record " + Words.quote(key) + " of " + topic, value);
    }

    @Override
    public synchronized void reached(int partition, long next) {
        offset = next;
        Map<Long, CompletableFuture<Void>> served = waiters.headMap(next, true);
        served.values().forEach(waiter -> waiter.complete(null));
        served.clear();
    }

    /** Completes once everything before this offset is here. */
    synchronized CompletableFuture<Void> caughtUp(long end) {
        return offset >= end
                ? CompletableFuture.completedFuture(null)
                : waiters.computeIfAbsent(end, first -> new CompletableFuture<>());
    }

    /** The reply to a request that is about to be sent. It comes after the changes that the request made. */
    CompletableFuture<JsonNode> expect(String request, Duration patience) {
        CompletableFuture<JsonNode> reply = new CompletableFuture<>();
        asked.put(request, reply);
        return reply.orTimeout(patience.toMillis(), TimeUnit.MILLISECONDS)
                .whenComplete((answer, failure) -> asked.remove(request));
    }

    /** The requests that have no reply yet, oldest first. */
    synchronized Map<String, JsonNode> requests() {
        return new LinkedHashMap<>(requests);
    }

    @Nullable
    JsonNode get(String key) {
        byte[] value = records.get(key);
        return value == null ? null : decode(key, value);
    }

    /** The keys that start so, in order. */
    Set<String> keys(String prefix) {
        return records.subMap(prefix, prefix + Character.MAX_VALUE).keySet();
    }

    DeskCheckpoint checkpoint() {
        return DeskCheckpoint.of(get(DeskRecords.CHECKPOINT));
    }
}
