package dev.remnant.engine;

import dev.remnant.event.Event;
import dev.remnant.model.Gauge;
import dev.remnant.model.Loading;
import dev.remnant.model.Position;
import dev.remnant.model.Tally;
import dev.remnant.signal.Cycle;
import dev.remnant.units.Clock;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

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
        double[] signal = null;
        double cycles;
        Tally tally;
        if (event instanceof Event.LoadSamples samples) {
            signal = valid(samples.values());
            double wereOpen =
                    countsItself && clock.countsCycles() ? ledger.open(loading).count() : Double.NaN;
            tally = ledger.count(loading, contact, signal, samples.values().length - signal.length);
            cycles = Double.isNaN(wereOpen)
                    ? 0
                    : Math.max(0, tally.count() + ledger.open(loading).count() - wereOpen);
            watched = (double) signal.length / samples.values().length;
            if (Double.isNaN(length) && countsItself && clock.countsTime()) {
                length = samples.values().length / samples.rateHz() / clock.seconds();
            }
        } else {
            Event.LoadCycles counted = (Event.LoadCycles) event;
            Cycle cycle = cycle(counted);
            tally = ledger.count(loading, contact, sink -> sink.cycle(cycle.range(), cycle.mean(), counted.count()));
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
        ledger.timeline.compact(!loading.summable(), this::keptApart);
        Place place = place(at);
        if (signal != null && signal.length > 0) {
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

    /** The samples in the signal's unit, without the missing ones. */
    private double[] valid(double[] values) {
        double[] signal = new double[values.length];
        int size = 0;
        for (double value : values) {
            double sample = value * toSignal;
            if (sample >= gauge.lowest() && sample <= gauge.highest()) {
                signal[size++] = sample;
            }
        }
        return size == signal.length ? signal : Arrays.copyOf(signal, size);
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

    private double[] keptApart() {
        List<Journal.Reading> readings = state.journal.readings(name);
        return Stream.concat(
                        state.journal.replacements().stream()
                                .filter(each -> !each.settled())
                                .map(Journal.Replacement::stamp),
                        readings.stream().skip(Math.max(0, readings.size() - 2)).map(Journal.Reading::stamp))
                .mapToDouble(state.meter::total)
                .toArray();
    }
}
