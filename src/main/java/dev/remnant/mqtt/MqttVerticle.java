package dev.remnant.mqtt;

import dev.remnant.event.Event;
import dev.remnant.event.Header;
import dev.remnant.input.EventBatch;
import dev.remnant.input.ReadOptions;
import dev.remnant.stream.EventProducer;
import dev.remnant.stream.Node;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.netty.handler.codec.mqtt.MqttQoS;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.VerticleBase;
import io.vertx.core.net.PemTrustOptions;
import io.vertx.mqtt.MqttClient;
import io.vertx.mqtt.MqttClientOptions;
import io.vertx.mqtt.messages.MqttPublishMessage;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Subscribes at QoS 1 in a lasting session, and acknowledges each message only once Kafka has its events. One batch is
 * written at a time and tried until it is stored, which keeps the order. A lost connection is made again for ever.
 */
public final class MqttVerticle extends VerticleBase {
    private static final Logger LOG = LoggerFactory.getLogger(MqttVerticle.class);
    private static final long FIRST_WAIT_MS = 250;
    private static final long LONGEST_WAIT_MS = 10_000;

    /** Well within a part's window of ids, so that a batch that is written again counts once. */
    private static final int BATCH_MESSAGES = 100;

    private static final int MOST_QUEUED_BYTES = 8 << 20;
    private static final int MESSAGE_OVERHEAD_BYTES = 1024;

    /** Far over what Kafka takes: a message that the client refused would come again after every reconnection. */
    private static final int LARGEST_MESSAGE_BYTES = 64 << 20;

    private static final long STOP_SECONDS = 2;
    private static final int REFUSED = 0x80;

    /** Without a name there is nothing to store, and it only waits its turn to be acknowledged. */
    @SuppressWarnings("ArrayRecordComponent") // The bytes are passed on, never compared.
    private record Received(
            MqttClient from, MqttPublishMessage message, byte[] payload, Deliveries.@Nullable Name name) {}

    private final MqttConfig broker;
    private final Node node;
    private final Deliveries deliveries = new Deliveries();
    private final Deque<Received> queue = new ArrayDeque<>();
    private final AtomicBoolean subscribed = new AtomicBoolean();
    private final Promise<Void> drained = Promise.promise();
    private final Counter stored;
    private final Counter retained;
    private final Counter tooLarge;

    private @Nullable MqttClient client;
    private long queuedBytes;
    private long waitMs = FIRST_WAIT_MS;
    private String lastTrouble = "";
    private boolean writing;
    private boolean paused;
    private boolean stopped;

    public MqttVerticle(MqttConfig broker, Node node, MeterRegistry registry) {
        this.broker = broker;
        this.node = node;
        Gauge.builder("remnant.mqtt.connected", subscribed, is -> is.get() ? 1 : 0)
                .description("1 while subscribed to the MQTT broker")
                .register(registry);
        stored = counter(registry, "stored");
        retained = counter(registry, "retained");
        tooLarge = counter(registry, "too_large");
    }

    private static Counter counter(MeterRegistry registry, String outcome) {
        return Counter.builder("remnant.mqtt.messages")
                .description("MQTT messages received")
                .tag("outcome", outcome)
                .register(registry);
    }

    @Override
    public Future<?> start() {
        connect();
        return Future.succeededFuture();
    }

    @Override
    public Future<?> stop() {
        stopped = true;
        if (!writing) {
            drained.tryComplete();
        }
        // A batch that is stored and not acknowledged would come again, to a process that does not know it.
        return drained.future()
                .timeout(STOP_SECONDS, TimeUnit.SECONDS)
                .transform(waited ->
                        client != null && client.isConnected() ? client.disconnect() : Future.succeededFuture())
                .otherwiseEmpty();
    }

    private MqttClientOptions options() {
        MqttClientOptions options = new MqttClientOptions()
                .setClientId(broker.clientId())
                .setCleanSession(false)
                .setAutoAck(false)
                .setUsername(broker.user())
                .setPassword(broker.password())
                .setMaxMessageSize(LARGEST_MESSAGE_BYTES)
                .setSsl(broker.tls())
                .setHostnameVerificationAlgorithm("HTTPS");
        options.setConnectTimeout((int) LONGEST_WAIT_MS);
        Path ca = broker.ca();
        return ca == null ? options : options.setTrustOptions(new PemTrustOptions().addCertPath(ca.toString()));
    }

    private void connect() {
        if (stopped) {
            return;
        }
        MqttClient fresh = MqttClient.create(vertx, options());
        client = fresh;
        paused = false;
        // The session's messages come at once, before the subscription is renewed.
        fresh.publishHandler(message -> receive(fresh, message))
                .closeHandler(closed -> lost(fresh, "the connection was closed"))
                .exceptionHandler(failure -> lost(fresh, String.valueOf(failure.getMessage())))
                .subscribeCompletionHandler(answer -> subscribed(fresh, answer.grantedQoSLevels()));
        Map<String, Integer> topics = new LinkedHashMap<>();
        broker.topics().forEach(topic -> topics.put(topic, MqttQoS.AT_LEAST_ONCE.value()));
        fresh.connect(broker.port(), broker.host())
                .compose(accepted -> fresh.subscribe(topics))
                .onFailure(failure -> lost(fresh, String.valueOf(failure.getMessage())));
        vertx.setTimer(3 * LONGEST_WAIT_MS, late -> {
            if (!subscribed.get() && !paused) {
                lost(fresh, "it does not answer");
            }
        });
    }

    private void subscribed(MqttClient from, List<Integer> granted) {
        if (granted.stream().anyMatch(level -> level >= REFUSED)) {
            lost(from, "it refused a subscription; check --mqtt-topic and the user's rights");
            return;
        } else if (granted.contains(0)) {
            LOG.warn("{} grants only QoS 0, so messages may be lost", broker);
        }
        LOG.info("Subscribed to {} at {}", broker.topics(), broker);
        subscribed.set(true);
        waitMs = FIRST_WAIT_MS;
        lastTrouble = "";
    }

    private void lost(MqttClient which, String why) {
        if (!which.equals(client) || stopped) {
            return;
        }
        client = null;
        subscribed.set(false);
        if (which.isConnected()) {
            which.disconnect();
        }
        trouble("No connection to " + broker + ": " + why);
        vertx.setTimer(waitMs, due -> connect());
        waitMs = Math.min(2 * waitMs, LONGEST_WAIT_MS);
    }

    private void trouble(String what) {
        if (!what.equals(lastTrouble)) {
            LOG.warn("{}; trying again", Words.oneLine(what));
        }
        lastTrouble = what;
    }

    private void receive(MqttClient from, MqttPublishMessage message) {
        byte[] payload = message.payload().getBytes();
        Deliveries.Name name = null;
        if (message.isRetain()) {
            retained.increment(); // It comes with every subscription, and would count again each time.
        } else if (payload.length > EventProducer.MAX_EVENT_BYTES) {
            tooLarge.increment();
            LOG.warn(
                    "Dropped {} bytes on {}; send less in each message",
                    payload.length,
                    Words.quote(message.topicName()));
        } else if (payload.length > 0) {
            name = deliveries.name(message.topicName(), payload, message.messageId(), message.isDup());
        }
        queue.add(new Received(from, message, payload, name));
        queuedBytes += payload.length + MESSAGE_OVERHEAD_BYTES;
        if (queuedBytes > MOST_QUEUED_BYTES && !paused && from.equals(client)) {
            paused = true;
            from.pause();
        }
        write();
    }

    private void write() {
        if (writing || stopped || queue.isEmpty()) {
            return;
        }
        writing = true;
        write(queue.stream().limit(BATCH_MESSAGES).toList());
    }

    private void write(List<Received> batch) {
        vertx.executeBlocking(() -> node.producer().writeEncoded(records(batch)), false)
                .compose(written -> Future.fromCompletionStage(written, context))
                .onComplete(done -> acknowledge(batch, true), failure -> {
                    if (failure instanceof BadInput && batch.size() > 1) {
                        write(batch.subList(0, 1));
                    } else if (failure instanceof BadInput) {
                        LOG.warn("Dropped a message: {}", failure.getMessage());
                        tooLarge.increment();
                        acknowledge(batch, false);
                    } else if (!stopped) {
                        trouble("Kafka does not take the messages of " + broker + ": " + failure.getMessage());
                        vertx.setTimer(4 * FIRST_WAIT_MS, due -> write(batch));
                    }
                });
    }

    private void acknowledge(List<Received> batch, boolean kept) {
        for (Received received : batch) {
            queue.remove();
            queuedBytes -= received.payload.length + MESSAGE_OVERHEAD_BYTES;
            stored.increment(kept && received.name != null ? 1 : 0);
            // On a new connection the broker sends it again, and that delivery is the one to answer.
            if (received.from.equals(client) && received.message.qosLevel() != MqttQoS.AT_MOST_ONCE) {
                received.message.ack();
            }
        }
        if (paused && queuedBytes < MOST_QUEUED_BYTES / 2 && client != null) {
            paused = false;
            client.resume();
        }
        writing = false;
        if (stopped) {
            drained.tryComplete();
        }
        write();
    }

    private List<EventProducer.Encoded> records(List<Received> batch) {
        List<EventProducer.Encoded> records = new ArrayList<>();
        for (Received received : batch) {
            if (received.name != null) {
                records.addAll(records(received, received.name));
            }
        }
        return records;
    }

    private List<EventProducer.Encoded> records(Received received, Deliveries.Name name) {
        try {
            EventBatch read = EventBatch.read(received.payload, null, ReadOptions.NONE.with(node.fleet()), null);
            if (read.problems().isEmpty()) {
                List<EventProducer.Encoded> records = new ArrayList<>();
                for (EventBatch.Located located : read.events()) {
                    records.add(new EventProducer.Encoded(identified(located.event(), name, records.size())));
                }
                return records;
            }
        } catch (RuntimeException e) {
            LOG.debug("Could not read a message on {}", Words.quote(received.message.topicName()), e);
        }
        // As it came, so that it is refused where every bad record is, and shown among the rejected ones.
        return List.of(new EventProducer.Encoded(received.message.topicName(), received.payload));
    }

    private static Event identified(Event event, Deliveries.Name name, int index) {
        Header header = event.header();
        String id = "mqtt-" + (header.timed() ? name.lasting() : name.unique()) + "-" + (index + 1);
        return header.id() != null ? event : event.with(header.from(id, header.place()));
    }
}
