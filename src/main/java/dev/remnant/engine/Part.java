package dev.remnant.engine;

import dev.remnant.event.Event;
import dev.remnant.event.FilePlace;
import dev.remnant.event.Header;
import dev.remnant.fleet.Component;
import dev.remnant.fleet.NamedMechanism;
import dev.remnant.fleet.UsageUnit;
import dev.remnant.model.Loading;
import dev.remnant.model.Position;
import dev.remnant.model.Trend;
import dev.remnant.status.AlertChange;
import dev.remnant.status.PartHistory;
import dev.remnant.status.Status;
import dev.remnant.text.BadInput;
import dev.remnant.text.Hash;
import dev.remnant.text.Words;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One component: events go in, and its status and the changes to its alerts come out. The same events in the same
 * order give the same results, wherever and whenever they are applied. Not for use by two threads at once.
 */
public final class Part {
    private static final String GENERATED = "auto-";

    final PartState state;

    public Part(Component component) {
        this(new PartState(component));
    }

    Part(PartState state) {
        this.state = state;
    }

    public Component component() {
        return state.component;
    }

    /** The id that a component's event of that number, from 1, gets if it has none and can be retracted. */
    public static String generatedId(long number) {
        return GENERATED + number;
    }

    /** Whether it may be a {@link #generatedId}. */
    static boolean isGenerated(String id) {
        return id.startsWith(GENERATED);
    }

    /** Refuses an event that the component could not take in any state. */
    public static void check(Component component, Event event, long nowMs) {
        Admission.admit(component, UsageUnit.convert(event, component), nowMs);
    }

    /**
     * Applies an event, unless it repeats an id.
     *
     * @param nowMs only to refuse a time far in the future
     * @throws BadInput with the state as it was
     */
    public Outcome apply(Event sent, long nowMs) {
        Event event = UsageUnit.convert(sent, state.component);
        String id = event.header().id();
        FilePlace place = event.header().place();
        long idHash = id == null ? 0 : Hash.of(id);
        state.fetch(event, idHash);
        if (id != null && state.files != null && state.files.has(idHash)) {
            return Outcome.DUPLICATE;
        } else if (place == null) {
            return applyNew(event, idHash, nowMs);
        }
        SeenFiles files = state.files == null ? new SeenFiles() : state.files;
        Event unseen = files.of(event).unseen(event, place);
        if (unseen == null || applyNew(unseen, idHash, nowMs) == Outcome.DUPLICATE) {
            return Outcome.DUPLICATE;
        }
        files.of(event).add(event, place);
        state.files = files;
        return Outcome.APPLIED;
    }

    private Outcome applyNew(Event event, long idHash, long nowMs) {
        List<Admission.Taker> takers = Admission.admit(state.component, event, nowMs);
        Header header = event.header();
        String given = header.id();
        if (given != null && state.knows(given, idHash)) {
            return Outcome.DUPLICATE;
        }
        checkAgainstState(event);

        state.order++;
        state.happened(header.timeMs(), event instanceof Event.Reading || event instanceof Event.Replaced);
        if (given != null) {
            state.seen.add(idHash, header.place() == null, state);
        }
        if (event instanceof Event.Retract retract) {
            retract(retract.target());
        }
        Stamp stamp = stamp(event, state.order);
        if (event instanceof Event.Meter meter) {
            mark(stamp, meter.reset() ? Meter.Kind.RESET : Meter.Kind.RETRACTABLE, given);
        } else if (stamp.metered()) {
            boolean retractable = event instanceof Event.Reading || event instanceof Event.Replaced;
            mark(stamp, retractable ? Meter.Kind.RETRACTABLE : Meter.Kind.FIXED, "");
        }

        if (event instanceof Event.Load load) {
            load(load, stamp, takers);
        } else if (event instanceof Event.Reading reading) {
            read(reading, given != null ? given : generatedId(state.order), stamp, takers.get(0));
        } else if (event instanceof Event.Replaced) {
            replace(given != null ? given : generatedId(state.order), stamp);
        } else if (event instanceof Event.Cleared) {
            clear(stamp);
        }
        return Outcome.APPLIED;
    }

    /** The status at a time, which moves a calendar clock on; {@link Header#NO_TIME} stops that at the last event. */
    public Status status(long nowMs) {
        return new Assessor(state, nowMs).status();
    }

    /** What the part has been through, and where it is heading. */
    public PartHistory history(long nowMs) {
        return new Chronicler(state, nowMs).history();
    }

    /** A mechanism's damage as a trend, for fitting to; null where it has none. */
    public @Nullable Trend trend(String mechanism) {
        NamedMechanism named =
                Objects.requireNonNull(component().type().mechanisms().get(mechanism));
        return named.mechanism()
                .assess(new Histories(state, Header.NO_TIME).of(named))
                .trend();
    }

    /** The status, and what it changes about the alerts. The part has changed if they have. */
    public Review review(long nowMs) {
        long asOfMs = state.alertsAsOf(nowMs);
        Assessor assessor = new Assessor(state, asOfMs);
        return new Review(assessor.status(), state.alerts.review(assessor, asOfMs));
    }

    /** Resolves the open alerts, as the component goes out of service. */
    public List<AlertChange> retire(long nowMs) {
        return state.alerts.retire(status(nowMs), nowMs);
    }

    private Stamp stamp(Event event, long order) {
        Header header = event.header();
        long timeMs = header.timed() ? header.timeMs() : state.latestMs;
        if (state.clock().calendar()) {
            return new Stamp(order, timeMs, state.hours(timeMs), false);
        }
        if (header.usage() != null) {
            return new Stamp(order, timeMs, header.usage(), true);
        }
        boolean late = timeMs < state.latestMs && !(event instanceof Event.Load);
        Stamp stamp = new Stamp(order, timeMs, state.meter.highest(), false);
        return late ? stamp.moved(highest -> state.totalAt(stamp)) : stamp;
    }

    private void checkAgainstState(Event event) {
        Header header = event.header();
        if (event instanceof Event.Retract retract) {
            checkTarget(retract.target());
        }
        // A measurement from before the installation would count for nothing, and nobody would know.
        boolean measurement =
                event instanceof Event.Load || event instanceof Event.Reading || event instanceof Event.Replaced;
        if (state.clock().calendar()) {
            Long installedMs = state.component.installedMs();
            if (!header.timed()) {
                throw new BadInput(
                        "time: is missing, and this component's clock is the calendar; give the event's time");
            }
            if (measurement && installedMs != null && header.timeMs() < installedMs) {
                throw new BadInput("time: is before the component was installed, at "
                        + Instant.ofEpochMilli(installedMs) + "; check the time, or installed in the fleet file");
            }
            return;
        }
        Stamp stamp = stamp(event, state.order + 1);
        if (state.meter.forgot(stamp)) {
            throw new BadInput(
                    "time: is from before several changes of the meter, so its usage cannot be placed; leave usage out");
        }
        if (measurement && state.meter.total(stamp) < state.component.installedUsage()) {
            if (stamp.value() >= state.component.installedUsage()) {
                throw new BadInput("usage: " + Words.number(stamp.value())
                        + " is far under the value that the meter was reset to; check it, or retract that reset");
            }
            throw new BadInput(
                    "usage: " + Words.number(stamp.value()) + " is under the installed_usage of "
                            + Words.number(state.component.installedUsage())
                            + "; give the machine's meter, and after a change of the meter first send a meter event with reset");
        }
    }

    private void checkTarget(String target) {
        Journal.Replacement replacement = state.journal.replacement(target);
        if (replacement != null && replacement.settled()) {
            throw new BadInput(
                    BadInput.Reason.UNKNOWN_TARGET,
                    "target: only the latest " + Journal.UNDOABLE_REPLACEMENTS + " replacements can be retracted");
        }
        if (!state.journal.has(target) && state.meter.find(target) < 0) {
            throw new BadInput(
                    BadInput.Reason.UNKNOWN_TARGET,
                    "target: " + Words.quote(target)
                            + (state.seen.has(Hash.of(target))
                                    ? " is already retracted, no longer kept, or of a kind that cannot be retracted"
                                    : " is the id of no event that is kept for this component")
                            + "; give the id of a reading, meter value, tightening or replacement");
        }
    }

    private void mark(Stamp stamp, Meter.Kind kind, @Nullable String id) {
        state.move(state.meter.add(stamp, kind, id));
        if (stamp.metered()) {
            state.learnFrom(stamp);
        }
        UnaryOperator<Stamp> rewrite = state.meter.forgetOldestReset();
        if (rewrite != null) {
            state.rewrite(rewrite);
        }
    }

    private void load(Event.Load load, Stamp stamp, List<Admission.Taker> takers) {
        double reached = Double.NEGATIVE_INFINITY;
        for (Admission.Taker taker : takers) {
            double counted = new LoadEntry(state, load, stamp, taker).enter();
            reached = counted > reached ? counted : reached;
        }
        if (reached > state.meter.highest()) {
            mark(new Stamp(stamp.order(), stamp.timeMs(), reached, false), Meter.Kind.FIXED, "");
        }
    }

    private void read(Event.Reading reading, String id, Stamp stamp, Admission.Taker taker) {
        String name = taker.named().name();
        state.journal.add(new Journal.Reading(id, stamp, name, reading.measure(), reading.value() * taker.factor(), 1));
        Ledger ledger = state.track(name).ledger;
        if (ledger != null) {
            ledger.timeline.seal(state.meter.total(stamp));
        }
    }

    private void replace(String id, Stamp stamp) {
        state.lives.replace(state, new Journal.Replacement(id, stamp, false));
        if (!stamp.equals(state.journal.installation())) {
            return; // It lies before the present part's installation.
        }
        Position at = state.position(stamp);
        double settled = state.journal.replacements().stream()
                .filter(Journal.Replacement::settled)
                .mapToDouble(each -> state.meter.total(each.stamp()))
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
        state.ledgers().forEach(ledger -> {
            ledger.replace(at);
            ledger.timeline.seal(at.usage());
            ledger.timeline.forgetBefore(settled);
        });
        forEachLedger((ledger, loading) -> ledger.watch.restart(loading.law(), state.place(stamp)));
        state.alerts.renewed();
    }

    private void clear(Stamp stamp) {
        Place at = state.place(stamp);
        if (state.cleared == null || at.after(state.place(state.cleared))) {
            state.cleared = stamp;
            forEachLedger((ledger, loading) -> ledger.watch.restart(loading.law(), at));
            state.alerts.corrected();
        }
    }

    private void retract(String target) {
        Journal.Replacement replacement = state.journal.replacement(target);
        if (replacement != null) {
            Position at = state.position(replacement.stamp());
            double installed = state.installedBefore(at.usage(), replacement.stamp());
            forEachLedger((ledger, loading) -> ledger.rejoin(loading, at, installed));
        }
        long order = state.journal.remove(target);
        state.unmeter(order >= 0 ? order : state.meter.find(target));
        state.alerts.corrected();
    }

    private void forEachLedger(BiConsumer<Ledger, Loading> action) {
        state.component.type().mechanisms().forEach((name, named) -> {
            Ledger ledger = state.track(name).ledger;
            Loading loading = named.mechanism().loading();
            if (ledger != null && loading != null) {
                action.accept(ledger, loading);
            }
        });
    }
}
