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
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The fleet as gauges, rebuilt for each scrape. A node shows only the shards that it runs, so that sums over nodes are
 * right, and a component that moves or is retired leaves no series behind.
 */
final class FleetGauges {
    private enum Family {
        COMPONENTS("components", "Watched components"),
        UNWATCHED("components.unwatched", "Components whose damage is only kept"),
        DUE("components.due", "Components that need attention within so many days"),
        OMITTED("components.omitted", "Watched components without series of their own"),
        ALERTS("alerts.open", "Alerts that are firing"),
        REMAINING("component.remaining.life", "Life left in the clock's unit; absent unless finite"),
        LIFE_USED("component.life.used.ratio", "The highest share of life that a mechanism has spent"),
        USAGE("component.usage", "Usage since the part was new, in the clock's unit"),
        STATE("component.state", "1, with the component's present state as a label"),
        DUE_TIME(
                "component.due.timestamp.seconds", "When the part is due at its recent pace of use; absent if unknown");

        private final String metric;
        private final String help;

        Family(String metric, String help) {
            this.metric = "remnant." + metric;
            this.help = help;
        }
    }

    private final Node node;
    private final int mostComponents;
    private final Map<Family, MultiGauge> gauges = new EnumMap<>(Family.class);
    private final Map<Family, List<Row<?>>> rows = new EnumMap<>(Family.class);

    FleetGauges(Node node, MeterRegistry registry, int mostComponents) {
        this.node = node;
        this.mostComponents = mostComponents;
        for (Family family : Family.values()) {
            gauges.put(
                    family,
                    MultiGauge.builder(family.metric).description(family.help).register(registry));
        }
    }

    void refresh() {
        Set<Integer> shards = node.ownedShards();
        FleetCounts counts = new FleetCounts(node.fleet().types().keySet(), System.currentTimeMillis());
        Selection watched = Selection.all(Urgency::worstFirst);
        Page.Picker<StoredPart> picker = new Page.Picker<>(mostComponents, null);
        if (!shards.isEmpty()) {
            node.view().scan(shards, block -> {
                counts.add(block);
                watched.offer(block, picker);
            });
        }
        rows.clear();
        totals(counts);
        Page<StoredPart> urgent = picker.page();
        urgent.items().forEach(this::each);
        add(Family.OMITTED, Tags.empty(), (double)
                (urgent.total() - urgent.items().size()));
        gauges.forEach((family, gauge) -> gauge.register(rows.getOrDefault(family, List.of()), true));
    }

    private void add(Family family, Tags tags, double value) {
        rows.computeIfAbsent(family, none -> new ArrayList<>()).add(Row.of(tags, value));
    }

    private void totals(FleetCounts counts) {
        for (String type : counts.types()) {
            for (State state : State.values()) {
                add(Family.COMPONENTS, Tags.of("type", type, "state", state.key()), counts.of(type, state));
            }
        }
        for (Severity severity : Severity.values()) {
            add(Family.ALERTS, Tags.of("severity", severity.key()), counts.of(severity));
        }
        for (int days : FleetCounts.HORIZONS) {
            add(Family.DUE, Tags.of("within_days", Integer.toString(days)), counts.dueWithin(days));
        }
        add(Family.UNWATCHED, Tags.of("reason", "retired"), counts.of(StoredPart.Standing.RETIRED));
        add(Family.UNWATCHED, Tags.of("reason", "not_in_fleet"), counts.of(StoredPart.Standing.UNNAMED));
    }

    private void each(StoredPart part) {
        Summary summary = part.summary();
        Tags name = Tags.of("component", part.id(), "type", summary.type());
        Tags withUnit = name.and("unit", summary.usageUnit());
        add(Family.LIFE_USED, name, summary.lifeUsed());
        add(Family.STATE, name.and("state", summary.state().key()), 1);
        add(Family.USAGE, withUnit, summary.usage());
        Long dueMs = summary.dueMs();
        if (dueMs != null) {
            add(Family.DUE_TIME, name, (double) dueMs / 1000);
        }
        Remaining life = summary.remaining();
        if (life.finite()) {
            add(Family.REMAINING, withUnit.and("bound", "nominal"), life.nominal());
            add(Family.REMAINING, withUnit.and("bound", "p05"), life.p05());
            add(Family.REMAINING, withUnit.and("bound", "p50"), life.p50());
            add(Family.REMAINING, withUnit.and("bound", "p95"), life.p95());
        }
    }
}
