package dev.remnant.engine;

import dev.remnant.event.Header;
import dev.remnant.fleet.Component;
import dev.remnant.fleet.NamedMechanism;
import dev.remnant.model.Loading;
import dev.remnant.text.Words;
import dev.remnant.units.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Carries a stored part over to the fleet file as it is now, and notes what that changed. */
final class FleetEdit {
    /** What the part was stored under, beside its mechanisms. */
    record Basis(String type, String clock, double installedUsage, long installedMs) {
        static Basis of(Component component) {
            Clock clock = component.type().clock();
            return new Basis(
                    component.type().name(),
                    clock.calendar() ? "calendar" : clock.unit(),
                    component.installedUsage(),
                    Objects.requireNonNullElse(component.installedMs(), Header.NO_TIME));
        }

        static Basis read(In in) {
            return new Basis(in.text(), in.text(), in.number(), in.time());
        }

        void write(Out out) {
            out.text(type).text(clock).number(installedUsage).time(installedMs);
        }
    }

    private final PartState state;
    private final List<String> notes = new ArrayList<>(0);

    private FleetEdit(PartState state) {
        this.state = state;
    }

    static List<String> carryOver(PartState state, Basis was) {
        FleetEdit edit = new FleetEdit(state);
        if (state.order == 0) {
            // No event yet, so nothing rests on the old file.
            state.startTracks();
            return List.of();
        }
        edit.component(was, Basis.of(state.component));
        Map<String, NamedMechanism> listed = state.component.type().mechanisms();
        listed.values().forEach(edit::mechanism);
        for (Track track : state.tracks()) {
            if (!listed.containsKey(track.name) && track.parametersHash != 0) {
                track.parametersHash = 0;
                edit.note(
                        track.name,
                        "is no longer listed; its readings and loads are kept, and count again if it returns"
                                + " or another mechanism is renamed_from it");
            }
        }
        return edit.notes;
    }

    private void component(Basis was, Basis is) {
        if (!was.clock.equals(is.clock) && !Clock.parse(was.clock).sameAs(state.clock())) {
            throw refusal("its usage is stored in " + was.clock + ", but its clock is now " + is.clock
                    + "; put the clock back, or give the component a new id");
        }
        if (!was.type.equals(is.type)) {
            notes.add("the type changed from " + Words.quote(was.type) + " to " + Words.quote(is.type)
                    + "; mechanisms of the same name keep their readings and loads");
        }
        if (was.installedUsage != is.installedUsage
                || (was.installedMs != is.installedMs && state.clock().calendar())) {
            notes.add("the installation changed; the first part's usage now counts from there, and what was measured"
                    + " before it is kept but does not count");
        }
    }

    private void mechanism(NamedMechanism named) {
        String name = named.name();
        String former = named.formerName();
        if (former != null && state.findTrack(former) != null) {
            Track blank = state.findTrack(name);
            if (blank != null
                    && (blank.ledger != null || !state.journal.readings(name).isEmpty())) {
                throw refusal("both " + Words.quote(former) + " and " + Words.quote(name)
                        + " hold measurements, so one cannot be renamed to the other; remove renamed_from");
            }
            state.renameTrack(former, name);
            state.journal.rename(former, name);
            state.alerts.rename(former, name);
            note(name, "takes over the readings and loads of " + Words.quote(former));
        }
        Track track = state.findTrack(name);
        if (track == null) {
            state.addTrack(new Track(named));
            note(name, "is new; it has no readings or loads, and is charged for the usage so far as unmeasured");
            return;
        }
        // The fleet's own string, which every event finds equal without reading it.
        track.name = name;
        if (!track.model.equals(named.model())) {
            throw refusal("mechanism " + Words.quote(name) + " is stored as " + track.model + ", but is now "
                    + named.model() + "; put the model back, or give the mechanism a new name");
        }
        if (track.parametersHash != named.parametersHash()) {
            track.parametersHash = named.parametersHash();
            parameters(named, track);
        }
    }

    private void parameters(NamedMechanism named, Track track) {
        for (Journal.Reading reading : state.journal.readings(named.name())) {
            if (!named.mechanism().takes(reading.measure())) {
                throw refusal("mechanism " + Words.quote(named.name()) + " has "
                        + reading.measure().field()
                        + " readings, which its new parameters cannot use; put back the parameter that was removed");
            }
        }
        Loading loading = named.mechanism().loading();
        boolean recounted = loading != null && track.ledger != null && track.ledger.adapt(loading);
        note(
                named.name(),
                "has new parameters, which now apply to its whole life; its readings are kept"
                        + (recounted ? ", and its measured loads were counted again from their spectrum" : ""));
    }

    private void note(String mechanism, String what) {
        notes.add("mechanism " + Words.quote(mechanism) + " " + what);
    }

    private StateRefused refusal(String why) {
        return new StateRefused("component " + Words.quote(state.component.id()) + ": " + why);
    }
}
