package dev.remnant.web;

import dev.remnant.status.Remaining;
import dev.remnant.status.Severity;
import dev.remnant.status.State;
import dev.remnant.stream.Node;
import dev.remnant.stream.StoredPart;
import dev.remnant.stream.Summary;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.MultiGauge.Row;
import io.micrometer.core.instrument.Tags;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The fleet as gauges, rebuilt for each scrape. A node shows only the shards that it runs, so that sums over nodes are
 * right, and a component that moves or is retired leaves no series behind.
 */
final class FleetGauges {
    /** The worst state first, and within a state the most worn, since lives in different units cannot be compared. */
    @SuppressWarnings("EnumOrdinal") // States are declared from best to worst.
    private static final Page.Order<StoredPart> URGENT_FIRST = new Page.Order<>(
            part -> -(2.0 * part.summary().state().ordinal()
                    + Math.min(1, part.summary().lifeUsed())),
            StoredPart::id);

    private final Node node;
    private final int mostComponents;
    private final MultiGauge remaining;
    private final MultiGauge lifeUsed;
    private final MultiGauge usage;
    private final MultiGauge components;
    private final MultiGauge unwatched;
    private final MultiGauge alerts;

    FleetGauges(Node node, MeterRegistry registry, int mostComponents) {
        this.node = node;
        this.mostComponents = mostComponents;
        remaining = gauge(registry, "component.remaining.life", "Life left in the clock's unit; absent unless finite");
        lifeUsed = gauge(registry, "component.life.used.ratio", "The highest share of life that a mechanism has spent");
        usage = gauge(registry, "component.usage", "Usage since the part was new, in the clock's unit");
        components = gauge(registry, "components", "Watched components");
        unwatched = gauge(registry, "components.unwatched", "Components whose damage is only kept");
        alerts = gauge(registry, "alerts.open", "Alerts that are firing");
    }

    private static MultiGauge gauge(MeterRegistry registry, String name, String help) {
        return MultiGauge.builder("remnant." + name).description(help).register(registry);
    }

    void refresh() {
        Set<Integer> shards = node.ownedShards();
        Supplier<Stream<StoredPart>> own =
                () -> shards.isEmpty() ? Stream.empty() : node.view().parts(shards);
        totals(own.get());
        each(Page.of(own.get().filter(StoredPart::active), URGENT_FIRST, mostComponents, null)
                .items());
    }

    @SuppressWarnings("EnumOrdinal") // Counters for a million parts, never stored.
    private void totals(Stream<StoredPart> parts) {
        Map<String, int[]> byType = new HashMap<>();
        node.fleet().types().keySet().forEach(type -> byType.put(type, new int[State.values().length]));
        int[] bySeverity = new int[Severity.values().length];
        int[] byStanding = new int[StoredPart.Standing.values().length];
        parts.forEach(part -> {
            byStanding[part.standing().ordinal()]++;
            if (part.active()) {
                Summary summary = part.summary();
                byType.computeIfAbsent(summary.type(), type -> new int[State.values().length])[
                        summary.state().ordinal()]++;
                part.alerts().forEach(alert -> bySeverity[alert.severity().ordinal()]++);
            }
        });
        List<Row<?>> rows = new ArrayList<>();
        byType.forEach((type, counts) -> {
            for (State state : State.values()) {
                rows.add(Row.of(Tags.of("type", type, "state", state.key()), counts[state.ordinal()]));
            }
        });
        components.register(rows, true);
        alerts.register(
                Arrays.stream(Severity.values())
                        .<Row<?>>map(
                                severity -> Row.of(Tags.of("severity", severity.key()), bySeverity[severity.ordinal()]))
                        .toList(),
                true);
        unwatched.register(
                List.of(
                        Row.of(Tags.of("reason", "retired"), byStanding[StoredPart.Standing.RETIRED.ordinal()]),
                        Row.of(Tags.of("reason", "not_in_fleet"), byStanding[StoredPart.Standing.UNNAMED.ordinal()])),
                true);
    }

    private void each(List<StoredPart> urgent) {
        List<Row<?>> lives = new ArrayList<>();
        List<Row<?>> shares = new ArrayList<>();
        List<Row<?>> usages = new ArrayList<>();
        for (StoredPart part : urgent) {
            Summary summary = part.summary();
            Tags name = Tags.of("component", part.id(), "type", summary.type());
            Tags withUnit = name.and("unit", summary.usageUnit());
            shares.add(Row.of(name, summary.lifeUsed()));
            usages.add(Row.of(withUnit, summary.usage()));
            Remaining life = summary.remaining();
            if (life.finite()) {
                lives.add(Row.of(withUnit.and("bound", "nominal"), life.nominal()));
                lives.add(Row.of(withUnit.and("bound", "p05"), life.p05()));
                lives.add(Row.of(withUnit.and("bound", "p50"), life.p50()));
                lives.add(Row.of(withUnit.and("bound", "p95"), life.p95()));
            }
        }
        remaining.register(lives, true);
        lifeUsed.register(shares, true);
        usage.register(usages, true);
    }
}
