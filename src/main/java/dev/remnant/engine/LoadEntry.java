package dev.remnant.engine;

import dev.remnant.event.Event;
import dev.remnant.model.Gauge;
import dev.remnant.model.Loading;
import dev.remnant.model.Position;
import dev.remnant.model.Tally;
import dev.remnant.signal.Cycle;
import dev.remnant.signal.Sieve;
import dev.remnant.units.Clock;
import java.util.Objects;

/** Enters one load event in one mechanism's ledger. */
final class LoadEntry {
    private final PartState state;
    private final Event.Load event;
    private final Stamp stamp;
    private final String name;
    private final Loading loading;
    private final Gauge gauge;
    private final Ledger ledger;
    private final double toSignal;
    private final double contact;

    LoadEntry(PartState state, Event.Load event, Stamp stamp, Admission.Taker taker) {
        this.state = state;
        this.event = event;
        this.stamp = stamp;
        name = taker.named().name();
        loading = Objects.requireNonNull(taker.named().mechanism().loading());
        gauge = Objects.requireNonNull(loading.gauge());
        Track track = state.track(name);
        ledger = track.ledger == null ? new Ledger(loading, gauge) : track.ledger;
        track.ledger = ledger;
        toSignal = taker.factor();
        contact = !loading.law().needsContact() ? 0 : event.contact() != null ? event.contact() : loading.contact();
    }

    /** Returns the total usage that the event brings the machine to by its own length, or NaN if it does not. */
    double enter() {
        Clock clock = state.clock();
        boolean countsItself =
                !stamp.metered() && !clock.calendar() && (clock.countsCycles() || !state.meter.wasRead());
        double length = event.span() == null ? Double.NaN : event.span();
        double watched = 1;
        Sieve signal = null;
        double cycles;
        Tally tally;
        if (event instanceof Event.LoadSamples samples) {
            signal = Sieve.of(samples.values(), toSignal, gauge.lowest(), gauge.highest());
            double wereOpen =
                    countsItself && clock.countsCycles() ? ledger.open(loading).count() : Double.NaN;
            tally = ledger.count(loading, contact, signal, samples.values().length - signal.samples());
            cycles = Double.isNaN(wereOpen)
                    ? 0
                    : Math.max(0, tally.count() + ledger.open(loading).count() - wereOpen);
            watched = (double) signal.samples() / samples.values().length;
            if (Double.isNaN(length) && countsItself && clock.countsTime()) {
                length = samples.values().length / samples.rateHz() / clock.seconds();
            }
        } else {
            Event.LoadCycles counted = (Event.LoadCycles) event;
            tally = ledger.count(loading, cycle(counted), counted.count());
            cycles = counted.count();
        }
        if (watched > 0) {
            ledger.heard(stamp.timeMs());
        }
        if (Double.isNaN(length) && countsItself && clock.countsCycles()) {
            length = cycles;
            watched = 1;
        }

        boolean advances = countsItself && !Double.isNaN(length);
        Position at = new Position(advances ? countedFrom() + length : usage(), stamp.order());
        ledger.timeline.add(
                tally, at, cover(length, advances), watched, state.installedBefore(at.usage(), stamp), gauge);
        if (ledger.timeline.isCrowded(!loading.summable())) {
            ledger.timeline.compact(!loading.summable(), state.journal.keptApart(name));
        }
        Place place = place(at);
        if (signal != null && signal.samples() > 0) {
            ledger.watch.samples(loading.law(), signal, gauge.scale(), contact, place);
        } else if (event instanceof Event.LoadCycles counted && counted.count() > 0) {
            ledger.watch.cycle(loading.law(), cycle(counted).times(gauge.scale()), place);
        }
        return advances ? at.usage() : Double.NaN;
    }

    /** A peak that came after an inspection counts, even if its sender's meter lags behind the inspector's. */
    private Place place(Position at) {
        Stamp cleared = state.cleared;
        double least = cleared != null && cleared.before(stamp) ? state.meter.total(cleared) : at.usage();
        return new Place(Math.max(least, at.usage()), stamp.timeMs(), stamp.order());
    }

    private Cycle cycle(Event.LoadCycles counted) {
        double mean = counted.mean() == null ? counted.range() / 2 : counted.mean();
        return new Cycle(counted.range(), mean, contact).times(toSignal);
    }

    /** Each channel counts on by itself, so that two gauges on one part do not count its usage twice. */
    private double countedFrom() {
        return Math.max(
                ledger.timeline.end(),
                Math.max(state.meter.highestMetered(), state.installed().usage()));
    }

    /**
     * An event with a lower usage than loads before it is late only if its time says so too. Otherwise the meter has
     * gone back, and taking its word would hand these loads to an earlier part, or put them before a reading.
     */
    private double usage() {
        double usage = state.meter.total(stamp);
        if (stamp.timeMs() >= ledger.heardMs()) {
            usage = Math.max(usage, ledger.timeline.end());
        }
        Stamp replaced = state.journal.installation();
        return replaced != null && replaced.before(stamp)
                ? Math.max(usage, state.installed().usage())
                : usage;
    }

    private Timeline.Cover cover(double length, boolean advances) {
        if (Double.isNaN(length)) {
            return new Timeline.Cover.SinceLast();
        }
        boolean placed = advances || stamp.metered() || state.clock().calendar();
        return placed ? new Timeline.Cover.Span(length) : new Timeline.Cover.Loose(length);
    }
}
