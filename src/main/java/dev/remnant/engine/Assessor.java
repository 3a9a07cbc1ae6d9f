package dev.remnant.engine;

import dev.remnant.event.Header;
import dev.remnant.fleet.Component;
import dev.remnant.fleet.NamedMechanism;
import dev.remnant.fleet.PartType;
import dev.remnant.model.Assessment;
import dev.remnant.model.Extremes;
import dev.remnant.model.History;
import dev.remnant.model.LoadHistory;
import dev.remnant.model.Loading;
import dev.remnant.model.Observation;
import dev.remnant.model.Position;
import dev.remnant.model.Thinning;
import dev.remnant.model.WearLine;
import dev.remnant.status.Condition;
import dev.remnant.status.MechanismStatus;
import dev.remnant.status.Remaining;
import dev.remnant.status.Severity;
import dev.remnant.status.State;
import dev.remnant.status.Status;
import dev.remnant.text.Words;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Works out a component's status at one time: each mechanism from its history, and the whole from those. */
final class Assessor {
    private static final double HOUR_MS = 3_600_000;

    private final PartState state;
    private final PartType type;
    private final long nowMs;
    private final Position installed;
    private final double usage;
    private final Map<String, Assessment> assessments = new LinkedHashMap<>();
    private final Status status;

    Assessor(PartState state, long nowMs) {
        this.state = state;
        this.type = state.component.type();
        this.nowMs = Math.max(nowMs, state.latestMs);
        installed = state.installed();
        usage = Math.max(0, state.total(nowMs) - installed.usage());
        status = assess();
    }

    Status status() {
        return status;
    }

    PartType type() {
        return type;
    }

    Map<String, Assessment> assessments() {
        return assessments;
    }

    private Status assess() {
        Map<String, MechanismStatus> mechanisms = new LinkedHashMap<>();
        Set<Condition> conditions = EnumSet.noneOf(Condition.class);
        State worst = State.OK;
        String governing = null;
        Remaining remaining = Remaining.UNLIMITED;
        for (NamedMechanism named : type.mechanisms().values()) {
            Assessment assessment = named.mechanism().assess(history(named));
            checkSilence(named, assessment);
            assessments.put(named.name(), assessment);
            double life = assessment.life();
            Remaining own = Double.isNaN(life)
                    ? Remaining.UNKNOWN
                    : life == Assessment.UNLIMITED
                            ? Remaining.UNLIMITED
                            : new Remaining(Remaining.Kind.FINITE, life, life, life, life);
            mechanisms.put(
                    named.name(),
                    new MechanismStatus(
                            named.model(),
                            assessment.lifeUsed(),
                            own,
                            List.copyOf(assessment.conditions().keySet()),
                            assessment.values(),
                            assessment::explanation));
            conditions.addAll(assessment.conditions().keySet());
            if (Status.rank(own) < Status.rank(remaining)) {
                remaining = own;
                governing = own.finite() ? named.name() : null;
            }
            worst = own.kind() == Remaining.Kind.UNKNOWN ? State.UNKNOWN : worst;
        }
        for (Condition condition : conditions) {
            worst = worst.worse(condition.severity() == Severity.CRITICAL ? State.CRITICAL : State.WARNING);
        }
        Component component = state.component;
        return new Status(
                component.id(),
                type.name(),
                component.labels(),
                usage,
                type.clock().unit(),
                worst.worse(type.alerts().state(remaining, 1)),
                governing,
                due(remaining),
                remaining,
                List.copyOf(conditions),
                mechanisms);
    }

    private History history(NamedMechanism named) {
        Loading loading = named.mechanism().loading();
        Ledger ledger = state.track(named.name()).ledger;
        LoadHistory loads = loading != null && ledger != null
                ? ledger.history(loading, installed, state.sound(), usage)
                : new LoadHistory(loading, new Position(0, installed.order()), usage, List.of(), Extremes.NONE, 0);
        Thinning thinning = Thinning.NONE;
        if (loading != null && loading.thinnedBy() != null) {
            NamedMechanism source = Objects.requireNonNull(type.mechanisms().get(loading.thinnedBy()));
            WearLine wear = Objects.requireNonNull(source.mechanism().wear());
            thinning = new Thinning(source.name(), wear, observations(source), loading.thinningExponent());
        }
        return new History(type.clock(), usage, observations(named), loads, thinning);
    }

    private List<Observation> observations(NamedMechanism named) {
        List<Observation> observations = new ArrayList<>();
        for (Journal.Reading reading : state.journal.readings(named.name())) {
            double at = state.meter.total(reading.stamp()) - installed.usage();
            // Only an edit of the fleet file can put a reading before the installation, or make it one of the wrong
            // kind.
            if (at >= 0 && named.mechanism().takes(reading.measure())) {
                Position position =
                        new Position(Math.min(at, usage), reading.stamp().order());
                observations.add(
                        new Observation(reading.id(), reading.measure(), reading.value(), position, reading.times()));
            }
        }
        return observations;
    }

    private void checkSilence(NamedMechanism named, Assessment assessment) {
        Loading loading = named.mechanism().loading();
        if (type.silentAfterMs() == 0 || loading == null || loading.gauge() == null) {
            return;
        }
        Ledger ledger = state.track(named.name()).ledger;
        long sinceMs = ledger != null && ledger.heardMs() != Header.NO_TIME ? ledger.heardMs() : state.beganMs();
        if (sinceMs != Header.NO_TIME && nowMs != Header.NO_TIME && nowMs - sinceMs > type.silentAfterMs()) {
            assessment.raise(
                    Condition.SILENT,
                    "Channel " + Words.quote(loading.gauge().channel()) + " has given no load since "
                            + Instant.ofEpochSecond(Math.floorDiv(sinceMs, 1000)) + ". Check the gauge and its link.");
        }
    }

    private @Nullable Long due(Remaining remaining) {
        if (!remaining.finite()) {
            return null;
        }
        double life = type.alerts().basis().of(remaining);
        if (!type.clock().calendar()) {
            return state.meter.timeAfter(life);
        }
        long fromMs = Math.max(nowMs, state.beganMs());
        return fromMs == Header.NO_TIME ? null : Dates.after(fromMs, life * HOUR_MS);
    }
}
