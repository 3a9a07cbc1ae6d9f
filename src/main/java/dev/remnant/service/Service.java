package dev.remnant.service;

import dev.remnant.fleet.Fleet;
import dev.remnant.mqtt.MqttVerticle;
import dev.remnant.notify.Notifier;
import dev.remnant.stream.EventProducer;
import dev.remnant.stream.Halt;
import dev.remnant.stream.Node;
import dev.remnant.stream.Topics;
import dev.remnant.text.BadInput;
import dev.remnant.web.WebVerticle;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running service. */
public final class Service implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Service.class);
    private static final Duration READY_CHECK = Duration.ofMillis(20);
    private static final long CLOSE_SECONDS = 5;

    private final Store.Opened store;
    private final Vertx vertx;
    private final Node node;
    private final Notifier notifier;
    private final WebVerticle web;
    private final @Nullable MqttVerticle mqtt;
    private volatile @Nullable String mqttDeployment;
    private final CompletableFuture<Void> closed = new CompletableFuture<>();

    private Service(ServiceConfig config, Fleet fleet) {
        store = config.store().open();
        // With no resolving from the class path, Vert.x keeps no cache folder that a kill would leave behind.
        vertx = Vertx.vertx(new VertxOptions()
                .setUseDaemonThread(true)
                .setFileSystemOptions(new FileSystemOptions()
                        .setClassPathResolvingEnabled(false)
                        .setFileCachingEnabled(false)));
        PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        node = new Node(vertx, store.site(), config.policy(), fleet, registry);
        notifier = new Notifier(vertx, node, config.alerts(), registry);
        web = new WebVerticle(config.web(), node, notifier, registry);
        mqtt = config.mqtt() == null ? null : new MqttVerticle(config.mqtt(), node, registry);
    }

    /** Returns once the service is ready, or throws {@link BadInput} with what the operator has to mend. */
    public static Service start(ServiceConfig config, Fleet fleet) {
        Service service = new Service(config, fleet);
        try {
            service.notifier.prepare();
            // HTTP comes first: a port in use is told at once, and probes are answered through a long restore.
            service.vertx.deployVerticle(service.web).await();
            service.store.start();
            service.node.start();
            service.notifier.start(service.url());
            service.awaitReady();
            if (service.mqtt != null) {
                service.mqttDeployment =
                        service.vertx.deployVerticle(service.mqtt).await();
            }
            return service;
        } catch (RuntimeException e) {
            service.close();
            throw e instanceof Halt halt ? new BadInput(halt.getMessage()) : e;
        }
    }

    private void awaitReady() {
        while (node.notReady() != null) {
            if (node.halted().isDone()) {
                throw node.halted().join();
            }
            LockSupport.parkNanos(READY_CHECK.toNanos());
        }
    }

    public List<String> routes() {
        return web.routes();
    }

    public String url() {
        return web.url();
    }

    public String kafkaBootstrap() {
        return store.site().kafka().bootstrap();
    }

    public Topics topics() {
        return store.site().topics();
    }

    /** Writes to the events topic. It is the service's own, so do not close it. Throws while Kafka is away. */
    public EventProducer events() {
        return node.producer();
    }

    /** Blocks until the service is closed. If it has to stop by itself, closes it and throws {@link BadInput}. */
    public void awaitStop() {
        CompletableFuture.anyOf(closed, node.halted()).join();
        if (node.halted().isDone()) {
            close();
            throw new BadInput(node.halted().join().getMessage());
        }
    }

    /** While Kafka can still take what it is writing. */
    private void stopMqtt() {
        try {
            if (mqttDeployment != null) {
                vertx.undeploy(mqttDeployment).await(CLOSE_SECONDS, TimeUnit.SECONDS);
            }
        } catch (TimeoutException e) {
            LOG.debug("MQTT did not stop in time", e);
        }
    }

    /** Commits, leaves the group and stops the embedded broker. */
    @Override
    public synchronized void close() {
        if (closed.isDone()) {
            return;
        }
        try (store) {
            stopMqtt();
            notifier.close();
            node.close();
            vertx.close().await(CLOSE_SECONDS, TimeUnit.SECONDS);
        } catch (TimeoutException e) {
            LOG.debug("Vert.x did not close in time", e);
        } finally {
            closed.complete(null);
        }
    }
}
