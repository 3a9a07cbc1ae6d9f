package dev.remnant.engine;

import dev.remnant.event.Header;
import dev.remnant.event.Measure;
import dev.remnant.fleet.Alerts;
import dev.remnant.fleet.NamedMechanism;
import dev.remnant.fleet.PartType;
import dev.remnant.model.History;
import dev.remnant.model.Loading;
import dev.remnant.model.Mechanism;
import dev.remnant.model.Position;
import dev.remnant.model.Trend;
import dev.remnant.status.PartHistory;
import dev.remnant.status.Remaining;
import dev.remnant.status.Status;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Works out a component's history from what its state holds anyway. */
final class Chronicler {
    private final PartState state;
    private final Status status;
    private final Histories histories;

    Chronicler(PartState state, long nowMs) {
        this.state = state;
        status = new Assessor(state, nowMs).status();
        histories = new Histories(state, nowMs);
    }

    PartHistory history() {
        PartType type = state.component.type();
        Map<String, PartHistory.Course> courses = new LinkedHashMap<>();
        type.mechanisms().forEach((name, named) -> courses.put(name, course(named)));
        Alerts alerts = type.alerts();
        return new PartHistory(
                status.component(),
                status.usage(),
                status.usageUnit(),
                type.clock().calendar() ? null : state.meter.shown(),
                new PartHistory.Thresholds(
                        alerts.warning(),
                        alerts.critical(),
                        alerts.basis().name().toLowerCase(Locale.ROOT)),
                courses,
                entries(),
                state.lives.list(state));
    }

    private PartHistory.Course course(NamedMechanism named) {
        Mechanism mechanism = named.mechanism();
        History history = histories.of(named);
        Remaining remaining =
                Objects.requireNonNull(status.mechanisms().get(named.name())).remaining();
        Trend trend = mechanism.assess(history).trend();
        Loading loading = mechanism.loading();
        return new PartHistory.Course(
                Arrays.stream(Measure.values()).filter(mechanism::takes).toList(),
                trend == null ? null : new DamageCurves(mechanism, history, trend).damage(remaining),
                loading == null ? null : LoadClasses.of(loading, history.loads(), state.track(named.name()).ledger));
    }

    private List<PartHistory.Entry> entries() {
        Position installed = state.installed();
        Map<Stamp, PartHistory.Entry> entries = new TreeMap<>(Comparator.comparingDouble(state.meter::total)
                .thenComparingLong(Stamp::timeMs)
                .thenComparingLong(Stamp::order)
                .reversed());
        for (String name : status.mechanisms().keySet()) {
            for (Journal.Reading reading : state.journal.readings(name)) {
                Stamp stamp = reading.stamp();
                entries.put(
                        stamp,
                        new PartHistory.Entry(
                                reading.id(),
                                time(stamp),
                                usage(stamp),
                                name,
                                reading.measure(),
                                reading.value(),
                                false));
            }
        }
        for (Meter.Mark mark : state.meter.named()) {
            Stamp stamp = mark.stamp();
            if (state.meter.total(stamp) >= installed.usage()) {
                entries.put(
                        stamp,
                        new PartHistory.Entry(
                                mark.id(),
                                time(stamp),
                                usage(stamp),
                                null,
                                null,
                                stamp.value(),
                                mark.kind() == Meter.Kind.RESET));
            }
        }
        return List.copyOf(entries.values());
    }

    private double usage(Stamp stamp) {
        return Math.max(0, state.meter.total(stamp) - state.installed().usage());
    }

    static @Nullable Long time(Stamp stamp) {
        return stamp.timeMs() == Header.NO_TIME ? null : stamp.timeMs();
    }
}
