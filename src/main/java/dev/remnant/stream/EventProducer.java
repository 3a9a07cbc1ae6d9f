package dev.remnant.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.remnant.event.Event;
import dev.remnant.input.EventJson;
import dev.remnant.text.BadInput;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;

/** Writes events to the events topic, keyed by component. Any thread may use it. */
public final class EventProducer implements AutoCloseable {
    /** The most bytes in one event's record, key included. */
    public static final int MAX_EVENT_BYTES = 4 << 20;

    /** The client bounds only compressed bytes, which is no bound on what it holds for each small record. */
    private static final int MOST_UNCONFIRMED = 200_000;

    private final AtomicInteger unconfirmed = new AtomicInteger();
    private final KafkaSettings kafka;
    private final Topics topics;
    private final Producer<byte[], byte[]> producer;

    /** An event as it will be stored. */
    public static final class Encoded {
        private final byte[] key;
        private final byte[] value;

        /** Refuses an event that is too large. */
        public Encoded(Event event) {
            key = event.component().getBytes(UTF_8);
            value = EventJson.write(event);
            checkSize(key.length + value.length);
        }

        /** Bytes as they came, for a shard to read or refuse. */
        public Encoded(String key, byte[] value) {
            this.key = key.getBytes(UTF_8);
            this.value = value;
        }
    }

    public EventProducer(KafkaSettings kafka, Topics topics) {
        this.kafka = kafka;
        this.topics = topics;
        this.producer = new KafkaProducer<>(kafka.writer());
    }

    static void checkSize(int bytes) {
        if (bytes > MAX_EVENT_BYTES) {
            throw new BadInput(
                    BadInput.Reason.OVER_LIMIT,
                    "the event is " + bytes + " bytes, and the limit is " + MAX_EVENT_BYTES
                            + "; send the samples in several events");
        }
    }

    /** As {@link #writeEncoded}. */
    public CompletableFuture<Void> write(List<? extends Event> events) {
        return writeEncoded(events.stream().map(Encoded::new).toList());
    }

    /**
     * Completes once Kafka has all the events, or fails with {@link Unavailable}, when it may have some. The call blocks
     * while the client's buffer is full.
     */
    public CompletableFuture<Void> writeEncoded(List<Encoded> events) {
        return send(events.stream()
                .map(event -> new ProducerRecord<>(topics.events(), event.key, event.value))
                .toList());
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback has each outcome.
    CompletableFuture<Void> send(List<ProducerRecord<byte[], byte[]>> records) {
        if (unconfirmed.get() >= MOST_UNCONFIRMED) {
            return CompletableFuture.failedFuture(new Unavailable("Kafka is behind, and nothing was stored"));
        }
        CompletableFuture<Void> done = new CompletableFuture<>();
        AtomicInteger left = new AtomicInteger(records.size());
        if (records.isEmpty()) {
            done.complete(null);
        }
        try {
            // Stopping at the first failure keeps a large batch from waiting out a timeout for each record.
            for (int i = 0; i < records.size() && !done.isDone(); i++) {
                producer.send(records.get(i), (written, failure) -> {
                    unconfirmed.decrementAndGet();
                    if (failure != null) {
                        done.completeExceptionally(refusal(failure));
                    } else if (left.decrementAndGet() == 0) {
                        done.complete(null);
                    }
                });
                unconfirmed.incrementAndGet();
            }
        } catch (KafkaException | IllegalStateException e) {
            done.completeExceptionally(refusal(e));
        }
        return done;
    }

    private RuntimeException refusal(Exception failure) {
        if (failure instanceof org.apache.kafka.common.errors.RecordTooLargeException) {
            return new BadInput(
                    BadInput.Reason.OVER_LIMIT,
                    "an event is larger than " + topics.events() + " allows, and others may have been stored; send the"
                            + " samples in several events, or raise the topic's max.message.bytes");
        }
        return new Unavailable(
                "Kafka did not confirm the write, and may have stored part of it: " + kafka.explain(failure));
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(1));
    }
}
