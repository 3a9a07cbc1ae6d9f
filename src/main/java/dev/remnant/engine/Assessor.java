package dev.remnant.engine;

import dev.remnant.event.Header;
import dev.remnant.fleet.Component;
import dev.remnant.fleet.NamedMechanism;
import dev.remnant.fleet.PartType;
import dev.remnant.model.Assessment;
import dev.remnant.model.Loading;
import dev.remnant.prognosis.Band;
import dev.remnant.prognosis.Outlook;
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
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Works out a component's status at one time: each mechanism from its history, and the whole from those. */
final class Assessor {
    private static final double HOUR_MS = 3_600_000;

    private final PartState state;
    private final PartType type;
    private final long nowMs;
    private final Histories histories;
    private final Map<String, Assessment> assessments = new LinkedHashMap<>();
    private final Map<String, Outlook> outlooks = new HashMap<>();
    private final Status status;

    Assessor(PartState state, long nowMs) {
        this.state = state;
        this.type = state.component.type();
        this.nowMs = Math.max(nowMs, state.latestMs);
        histories = new Histories(state, nowMs);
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
        Remaining shortest = Remaining.UNLIMITED;
        List<Band> bands = new ArrayList<>(1);
        double least = Double.POSITIVE_INFINITY;
        for (NamedMechanism named : type.mechanisms().values()) {
            Outlook outlook = outlook(named);
            Assessment assessment = outlook.nominal();
            checkSilence(named, assessment);
            assessments.put(named.name(), assessment);
            Remaining own = outlook.remaining();
            if (own.finite()) {
                bands.add(outlook.band());
            }
            mechanisms.put(
                    named.name(),
                    new MechanismStatus(
                            named.model(),
                            assessment.lifeUsed(),
                            own,
                            List.copyOf(assessment.conditions().keySet()),
                            assessment.values(),
                            outlook::explanation));
            conditions.addAll(assessment.conditions().keySet());
            shortest = Status.rank(own) < Status.rank(shortest) ? own : shortest;
            double life = type.alerts().state(own, 1) == State.EXHAUSTED
                    ? -1
                    : type.alerts().basis().of(own);
            if (life < least) {
                least = life;
                governing = named.name();
            }
            worst = own.kind() == Remaining.Kind.UNKNOWN ? State.UNKNOWN : worst;
        }
        for (Condition condition : conditions) {
            worst = worst.worse(condition.severity() == Severity.CRITICAL ? State.CRITICAL : State.WARNING);
        }
        Remaining remaining = bands.isEmpty() ? shortest : Band.firstOf(bands, shortest.nominal());
        Component component = state.component;
        return new Status(
                component.id(),
                type.name(),
                component.labels(),
                histories.usage(),
                type.clock().unit(),
                worst.worse(type.alerts().state(remaining, 1)),
                governing,
                due(remaining),
                remaining,
                List.copyOf(conditions),
                mechanisms);
    }

    /** Each is worked out once, though a wear mechanism's is also needed by those that it thins. */
    Outlook outlook(NamedMechanism named) {
        Outlook outlook = outlooks.get(named.name());
        if (outlook == null) {
            Loading loading = named.mechanism().loading();
            NamedMechanism source = loading == null || loading.thinnedBy() == null
                    ? null
                    : type.mechanisms().get(loading.thinnedBy());
            outlook = new Outlook(
                    named.mechanism(), named.scatter(), histories.of(named), source == null ? null : outlook(source));
            outlooks.put(named.name(), outlook);
        }
        return outlook;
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
