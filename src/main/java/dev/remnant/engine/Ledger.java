package dev.remnant.engine;

import dev.remnant.event.Header;
import dev.remnant.model.CycleLaw;
import dev.remnant.model.Gauge;
import dev.remnant.model.LoadHistory;
import dev.remnant.model.Loading;
import dev.remnant.model.Position;
import dev.remnant.model.Tally;
import dev.remnant.signal.Cycle;
import dev.remnant.signal.Cycles;
import dev.remnant.signal.Rainflow;
import dev.remnant.signal.Sieve;
import dev.remnant.signal.Spectrum;
import dev.remnant.units.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;

/**
 * The measured loads of one mechanism, by the machine's total usage. A part's life is a window on it, so a replacement
 * can be reported late, or undone.
 */
final class Ledger {

    final Timeline timeline;
    final Watch watch;

    /** The present part's. */
    private Counting counting;

    /** Of the earlier parts whose replacement can still be undone, oldest first. */
    private List<Counting> earlier = List.of();

    // What the sums were counted under.
    private long signature;
    private String unit;
    private double scale;

    /** The time of the latest event that held a load. */
    private long heardMs = Header.NO_TIME;

    Ledger(Loading loading, Gauge gauge) {
        timeline = new Timeline();
        watch = new Watch();
        counting = new Counting();
        signature = loading.signature();
        unit = gauge.unit().symbol();
        scale = gauge.scale();
    }

    Ledger(In in) {
        timeline = new Timeline(in);
        watch = new Watch(in);
        counting = new Counting(in);
        earlier = List.copyOf(in.list(() -> new Counting(in)));
        signature = in.hash();
        unit = in.text();
        scale = in.number();
        heardMs = in.time();
    }

    void write(Out out) {
        timeline.write(out);
        watch.write(out);
        counting.write(out);
        out.list(earlier, each -> each.write(out))
                .hash(signature)
                .text(unit)
                .number(scale)
                .time(heardMs);
    }

    /** A copy, with the present part's last. */
    private List<Counting> countings() {
        List<Counting> all = new ArrayList<>(earlier);
        all.add(counting);
        return all;
    }

    private void keep(List<Counting> countings) {
        int last = countings.size() - 1;
        counting = countings.get(last);
        earlier = List.copyOf(countings.subList(Math.max(0, last - Journal.UNDOABLE_REPLACEMENTS), last));
    }

    /** Of the closed cycles since the counting began. For Leeway, which asks after every load. */
    double closedExposure() {
        return counting.closed.exposure();
    }

    /** See {@link PartState#fetch}. */
    long fetch() {
        return counting.spectrum().fetch() + timeline.fetch() + watch.fetch();
    }

    long heardMs() {
        return heardMs;
    }

    void heard(long timeMs) {
        heardMs = Math.max(heardMs, timeMs);
    }

    /** Counts cycles given in the signal's unit, and keeps their sums with the part's. */
    Tally count(Loading loading, Cycle cycle, double cycles) {
        Tally tally = loading.newTally();
        if (cycle.range() >= gate(loading)) {
            enter(tally, loading.law(), cycle.range(), cycle.mean(), cycle.contact(), cycles);
        }
        counting.closed.addSums(tally);
        return tally;
    }

    /** Counts on through samples. */
    Tally count(Loading loading, double contact, Sieve signal, int missing) {
        counting.missingSamples += missing;
        counting.openContact = Math.max(counting.openContact, contact);
        Tally tally = loading.newTally();
        CycleLaw law = loading.law();
        double gate = gate(loading);
        Cycles closed = signal.cycles(gate, scale);
        tally.add(law, closed, contact);
        counting.spectrum().add(closed, contact);
        counting.rainflow.add(signal.rest(), (range, mean, count) -> {
            if (range >= gate) {
                enter(tally, law, range, mean, contact, count);
            }
        });
        counting.closed.addSums(tally);
        return tally;
    }

    private void enter(
            Tally tally, CycleLaw law, double signalRange, double signalMean, double contact, double cycles) {
        double range = signalRange * Math.abs(scale);
        double mean = signalMean * scale;
        tally.add(law, range, mean, contact, cycles);
        counting.spectrum().add(range, mean, contact, cycles);
    }

    private static double gate(Loading loading) {
        // The margin lets a range that equals the gate pass, whatever a change of units did to its last digit.
        return loading.gauge() == null ? 0 : loading.gauge().gate() * (1 - 1e-12);
    }

    /** Leaves out cycles under the gate, and turns the others from the signal's unit into the model's. */
    private Rainflow.Sink gated(Loading loading, Rainflow.Sink sink) {
        double gate = gate(loading);
        return (range, mean, count) -> {
            if (range >= gate) {
                sink.cycle(range * Math.abs(scale), mean * scale, count);
            }
        };
    }

    /** Every cycle since the counting began, the open ones as halves. */
    Spectrum spectrum(Loading loading) {

        Spectrum all = Objects.requireNonNull(Counting.newTally().spectrum());
        all.add(counting.spectrum(), 1, 1);
        counting.rainflow.openHalves(
                gated(loading, (range, mean, count) -> all.add(range, mean, counting.openContact, count)));
        return all;
    }

    /** The cycles that are still open, as halves. */
    Tally open(Loading loading) {
        Tally tally = loading.newTally();
        double contact = counting.openContact;
        counting.rainflow.openHalves(
                gated(loading, (range, mean, count) -> tally.add(loading.law(), range, mean, contact, count)));
        return tally;
    }

    LoadHistory history(Loading loading, Position installed, Place sound, double usage) {
        return new LoadHistory(
                loading,
                new Position(0, installed.order()),
                usage,
                timeline.since(installed, open(loading)),
                watch.extremes(loading.law(), sound, installed.usage()),
                counting.missingSamples);
    }

    /** A new part from there on. If loads from after that are already counted, what is open stays with the new part. */
    void replace(Position at) {
        if (at.usage() >= timeline.end()) {
            counting.endedBy = at.order();
            List<Counting> countings = countings();
            countings.add(new Counting());
            keep(countings);
        }
    }

    /** Undoes a replacement. Counting on through the later residue gives just what one stream would have given. */
    void rejoin(Loading loading, Position at, double installed) {
        timeline.rejoin(at.usage(), installed, loading.gauge());
        List<Counting> countings = countings();
        for (int i = 0; i + 1 < countings.size(); i++) {
            Counting ended = countings.get(i);
            if (ended.endedBy == at.order()) {
                Counting later = countings.remove(i + 1);
                ended.endedBy = later.endedBy;
                ended.missingSamples += later.missingSamples;
                ended.openContact = Math.max(ended.openContact, later.openContact);
                ended.closed.add(later.closed, 1);
                Tally closing = loading.newTally();
                ended.rainflow.add(later.rainflow.residue(), gated(loading, (range, mean, count) -> {
                    closing.add(loading.law(), range, mean, ended.openContact, count);
                    ended.closed.add(loading.law(), range, mean, ended.openContact, count);
                }));
                keep(countings);
                timeline.addAt(at.usage(), closing);
                return;
            }
        }
    }

    void move(DoubleUnaryOperator move) {
        timeline.move(move);
        watch.move(move);
    }

    /** Counts the loads again from their spectrum if the law or the scale has changed, and says whether it had. */
    boolean adapt(Loading loading) {
        Gauge gauge = loading.gauge();
        double loadFactor = 1;
        if (gauge != null) {
            Unit old = Unit.orOwn(unit);
            // A signal of another kind is another gauge: the loads that the old one gave stand.
            double signalFactor = old.convertsTo(gauge.unit()) ? old.factorTo(gauge.unit()) : scale / gauge.scale();
            loadFactor = signalFactor * gauge.scale() / scale;
            if (!unit.equals(gauge.unit().symbol())) {
                for (Counting each : countings()) {
                    each.rainflow = new Rainflow(Arrays.stream(each.rainflow.residue())
                            .map(point -> signalFactor * point)
                            .toArray());
                }
            }
            unit = gauge.unit().symbol();
            scale = gauge.scale();
        }
        if (Math.abs(loadFactor - 1) < 1e-12 && signature == loading.signature()) {
            return false;
        }
        signature = loading.signature();
        Tally before = Counting.newTally();
        Tally after = Counting.newTally();
        for (Counting each : countings()) {
            Tally recounted = recount(each.closed, Counting.newTally(), loading.law(), loadFactor);
            if (recounted.count() > 0) {
                // The latest part with any cycles sets the ratios, which makes its own sums right.
                before = each.closed;
                after = recounted;
            }
            each.closed = recounted;
        }
        Tally was = before;
        Tally is = after;
        double factor = loadFactor;
        timeline.recount(tally -> tally.spectrum() != null
                ? recount(tally, loading.newTally(), loading.law(), factor)
                : share(tally, was, is, loading));
        watch.recount(loading.law(), factor);
        return true;
    }

    private static Tally recount(Tally old, Tally tally, CycleLaw law, double loadFactor) {
        Spectrum spectrum = Objects.requireNonNull(old.spectrum());
        for (int i = 0; i < spectrum.size(); i++) {
            Cycle cycle = spectrum.cycle(i).times(loadFactor);
            tally.add(law, cycle.range(), cycle.mean(), cycle.contact(), spectrum.count(i));
        }
        return tally;
    }

    /** For a segment without a spectrum of its own, its share of the new sums is its share of the old ones. */
    private static Tally share(Tally segment, Tally was, Tally is, Loading loading) {
        double byCount = was.count() > 0 ? segment.count() / was.count() : 0;
        double share = was.exposure() > 0 ? segment.exposure() / was.exposure() : byCount;
        Spectrum spectrum = loading.newTally().spectrum();
        if (spectrum != null) {
            spectrum.add(Objects.requireNonNull(is.spectrum()), share, 1);
        }
        return new Tally(segment.count(), share * is.exposure(), share * is.moment(), spectrum);
    }
}
