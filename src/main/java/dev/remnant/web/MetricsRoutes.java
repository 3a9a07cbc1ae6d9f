package dev.remnant.web;

import dev.remnant.stream.Node;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.vertx.core.buffer.Buffer;

/** {@code /metrics}. */
final class MetricsRoutes {
    private static final String TEXT_FORMAT = "text/plain; version=0.0.4; charset=utf-8";

    private final PrometheusMeterRegistry registry;
    private final FleetGauges gauges;

    MetricsRoutes(Node node, PrometheusMeterRegistry registry, int mostComponents) {
        this.registry = registry;
        this.gauges = new FleetGauges(node, registry, mostComponents);
        Runtime runtime = Runtime.getRuntime();
        Gauge.builder("remnant.heap.used", () -> runtime.totalMemory() - runtime.freeMemory())
                .description("Heap in use, garbage included")
                .baseUnit("bytes")
                .register(registry);
        Gauge.builder("remnant.heap.max", runtime::maxMemory)
                .description("The most heap that the process may use")
                .baseUnit("bytes")
                .register(registry);
    }

    void addTo(Api api) {
        api.get("/metrics", Role.READ, request -> scrape());
    }

    /** One at a time, or a scrape could see the gauges half replaced by another. */
    private synchronized Response scrape() {
        gauges.refresh();
        return new Response(200, TEXT_FORMAT, Buffer.buffer(registry.scrape()));
    }
}
