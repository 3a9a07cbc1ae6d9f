package dev.remnant.web;

import dev.remnant.notify.Notifier;
import dev.remnant.stream.Node;
import dev.remnant.text.BadInput;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.net.PemKeyCertOptions;
import io.vertx.core.net.SocketAddress;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The HTTP server. One event loop is enough, as parsing and queries run on worker threads. */
public final class WebVerticle extends VerticleBase {
    private static final Logger LOG = LoggerFactory.getLogger(WebVerticle.class);
    private static final int IDLE_SECONDS = 60;

    /** Room for an id of 256 characters that each take twelve when escaped, in a path and again in a cursor. */
    private static final int LONGEST_REQUEST_LINE = 8192;

    private final WebConfig config;
    private final Node node;
    private final Notifier notifier;
    private final PrometheusMeterRegistry registry;
    private volatile int port;
    private volatile List<String> routes = List.of();

    public WebVerticle(WebConfig config, Node node, Notifier notifier, PrometheusMeterRegistry registry) {
        this.config = config;
        this.node = node;
        this.notifier = notifier;
        this.registry = registry;
    }

    private void addRoutes(Api api) {
        new EventRoutes(node).addTo(api);
        new ComponentRoutes(node).addTo(api);
        new HistoryRoutes(node).addTo(api);
        new AlertRoutes(node, notifier).addTo(api);
        new FleetRoutes(node).addTo(api);
        new PageRoutes().addTo(api);
        new SubscriptionRoutes(notifier).addTo(api);
        new RejectedRoutes(node).addTo(api);
        new HealthRoutes(node, notifier).addTo(api);
        new MetricsRoutes(node, registry, config.metricComponents()).addTo(api);
    }

    @Override
    public Future<?> start() {
        Connections connections = new Connections();
        Api api = new Api(vertx, config.access(), connections, registry);
        addRoutes(api);
        routes = api.routes();
        return Future.succeededFuture()
                .compose(begin -> vertx.createHttpServer(options())
                        .connectionHandler(connection -> connections.opened(vertx, connection))
                        .exceptionHandler(failure -> LOG.debug("A connection failed", failure))
                        .requestHandler(api.router())
                        .listen(SocketAddress.inetSocketAddress(
                                new InetSocketAddress(config.address(), config.port()))))
                .onSuccess(server -> port = server.actualPort())
                .recover(failure -> Future.failedFuture(explain(failure)));
    }

    private HttpServerOptions options() {
        HttpServerOptions options = new HttpServerOptions()
                // One connection then carries one request at a time, which is what makes the cap on them a cap on work.
                .setHttp2ClearTextEnabled(false)
                .setMaxInitialLineLength(LONGEST_REQUEST_LINE)
                .setIdleTimeout(IDLE_SECONDS);
        WebConfig.Tls tls = config.tls();
        if (tls != null) {
            options.setSsl(true)
                    .setKeyCertOptions(new PemKeyCertOptions()
                            .setCertValue(read("--tls-cert", tls.certificate()))
                            .setKeyValue(read("--tls-key", tls.key())));
        }
        return options;
    }

    private static Buffer read(String option, Path file) {
        try {
            return Buffer.buffer(Files.readAllBytes(file));
        } catch (IOException e) {
            throw new BadInput(option + ": cannot read " + file + "; give a PEM file that this user may read");
        }
    }

    private Throwable explain(Throwable failure) {
        String address = config.address().getHostAddress();
        if (failure instanceof BindException) {
            return new BadInput(
                    String.valueOf(failure.getMessage()).contains("in use")
                            ? "port " + config.port() + " is in use on " + address
                                    + "; stop what has it, or give another --port"
                            : "cannot listen on " + address + " port " + config.port() + ": " + failure.getMessage()
                                    + "; check --host and --port");
        }
        if (config.tls() != null && !(failure instanceof BadInput)) {
            // The cause is left out, as a parser may quote the key.
            return new BadInput("--tls-cert and --tls-key cannot be used; give a certificate chain and its unencrypted"
                    + " RSA or EC key, both as PEM");
        }
        return failure;
    }

    /** Each route with its role, as in {@code GET /metrics read}, for holding /openapi.yaml against them. */
    public List<String> routes() {
        return routes;
    }

    /** Where this machine reaches the service, once it has started. */
    public String url() {
        InetAddress address = config.address();
        String host = address.isAnyLocalAddress() ? "127.0.0.1" : address.getHostAddress();
        if (host.contains(":")) {
            host = address.isLoopbackAddress() ? "[::1]" : "[" + host + "]";
        }
        return (config.tls() == null ? "http://" : "https://") + host + ":" + port;
    }
}
