package dev.remnant.engine;

import dev.remnant.event.Header;
import dev.remnant.model.CycleLaw;
import dev.remnant.model.Gauge;
import dev.remnant.model.LoadHistory;
import dev.remnant.model.Loading;
import dev.remnant.model.Position;
import dev.remnant.model.Tally;
import dev.remnant.signal.Cycle;
import dev.remnant.signal.Rainflow;
import dev.remnant.signal.Spectrum;
import dev.remnant.units.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;

/**
 * The measured loads of one mechanism, by the machine's total usage. A part's life is a window on it, so a replacement
 * can be reported late, or undone.
 */
final class Ledger {
    final Timeline timeline;
    final Watch watch;

    /** The present part's last, after those of earlier parts whose replacement can still be undone. */
    private final List<Counting> countings;

    // What the sums were counted under.
    private String signature;
    private String unit;
    private double scale;

    /** The time of the latest event that held a load. */
    private long heardMs = Header.NO_TIME;

    Ledger(Loading loading, Gauge gauge) {
        timeline = new Timeline();
        watch = new Watch();
        countings = new ArrayList<>(List.of(new Counting()));
        signature = signature(loading);
        unit = gauge.unit().symbol();
        scale = gauge.scale();
    }

    Ledger(In in) {
        timeline = new Timeline(in);
        watch = new Watch(in);
        countings = in.list(() -> new Counting(in));
        signature = in.text();
        unit = in.text();
        scale = in.number();
        heardMs = in.whole();
    }

    void write(Out out) {
        timeline.write(out);
        watch.write(out);
        out.list(countings, counting -> counting.write(out))
                .text(signature)
                .text(unit)
                .number(scale)
                .whole(heardMs);
    }

    private static String signature(Loading loading) {
        return loading.law().signature() + (loading.summable() ? "" : "+spectra");
    }

    private Counting counting() {
        return countings.get(countings.size() - 1);
    }

    long heardMs() {
        return heardMs;
    }

    void heard(long timeMs) {
        heardMs = Math.max(heardMs, timeMs);
    }

    /** Counts cycles given in the signal's unit, and keeps their sums with the part's. */
    Tally count(Loading loading, double contact, Consumer<Rainflow.Sink> cycles) {
        Tally tally = loading.newTally();
        Spectrum spectrum = Objects.requireNonNull(counting().closed.spectrum());
        cycles.accept(gated(loading, (range, mean, count) -> {
            tally.add(loading.law(), range, mean, contact, count);
            spectrum.add(range, mean, contact, count);
        }));
        counting().closed.add(new Tally(tally.count(), tally.exposure(), tally.moment(), null), 1);
        return tally;
    }

    /** Counts on through samples, none of which is missing. */
    Tally count(Loading loading, double contact, double[] signal, int missing) {
        Counting counting = counting();
        counting.missingSamples += missing;
        counting.openContact = Math.max(counting.openContact, contact);
        return count(loading, contact, sink -> counting.rainflow.add(signal, sink));
    }

    /** Leaves out cycles under the gate, and turns the others from the signal's unit into the model's. */
    private Rainflow.Sink gated(Loading loading, Rainflow.Sink sink) {
        // The margin lets a range that equals the gate pass, whatever a change of units did to its last digit.
        double gate = loading.gauge() == null ? 0 : loading.gauge().gate() * (1 - 1e-12);
        return (range, mean, count) -> {
            if (range >= gate) {
                sink.cycle(range * Math.abs(scale), mean * scale, count);
            }
        };
    }

    /** Every cycle since the counting began, the open ones as halves. */
    Spectrum spectrum(Loading loading) {
        Counting counting = counting();
        Spectrum all = Objects.requireNonNull(Counting.newTally().spectrum());
        all.add(Objects.requireNonNull(counting.closed.spectrum()), 1, 1);
        counting.rainflow.openHalves(
                gated(loading, (range, mean, count) -> all.add(range, mean, counting.openContact, count)));
        return all;
    }

    /** The cycles that are still open, as halves. */
    Tally open(Loading loading) {
        Tally tally = loading.newTally();
        double contact = counting().openContact;
        counting()
                .rainflow
                .openHalves(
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
                counting().missingSamples);
    }

    /** A new part from there on. If loads from after that are already counted, what is open stays with the new part. */
    void replace(Position at) {
        if (at.usage() >= timeline.end()) {
            counting().endedBy = at.order();
            countings.add(new Counting());
            if (countings.size() > Journal.UNDOABLE_REPLACEMENTS + 1) {
                countings.remove(0);
            }
        }
    }

    /** Undoes a replacement. Counting on through the later residue gives just what one stream would have given. */
    void rejoin(Loading loading, Position at, double installed) {
        timeline.rejoin(at.usage(), installed, loading.gauge());
        for (int i = 0; i + 1 < countings.size(); i++) {
            Counting earlier = countings.get(i);
            if (earlier.endedBy == at.order()) {
                Counting later = countings.remove(i + 1);
                earlier.endedBy = later.endedBy;
                earlier.missingSamples += later.missingSamples;
                earlier.openContact = Math.max(earlier.openContact, later.openContact);
                earlier.closed.add(later.closed, 1);
                Tally closing = loading.newTally();
                earlier.rainflow.add(later.rainflow.residue(), gated(loading, (range, mean, count) -> {
                    closing.add(loading.law(), range, mean, earlier.openContact, count);
                    earlier.closed.add(loading.law(), range, mean, earlier.openContact, count);
                }));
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
                for (Counting counting : countings) {
                    counting.rainflow = new Rainflow(Arrays.stream(counting.rainflow.residue())
                            .map(point -> signalFactor * point)
                            .toArray());
                }
            }
            unit = gauge.unit().symbol();
            scale = gauge.scale();
        }
        if (Math.abs(loadFactor - 1) < 1e-12 && signature.equals(signature(loading))) {
            return false;
        }
        signature = signature(loading);
        Tally before = Counting.newTally();
        Tally after = Counting.newTally();
        for (Counting counting : countings) {
            Tally recounted = recount(counting.closed, Counting.newTally(), loading.law(), loadFactor);
            if (recounted.count() > 0) {
                // The latest part with any cycles sets the ratios, which makes its own sums right.
                before = counting.closed;
                after = recounted;
            }
            counting.closed = recounted;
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
