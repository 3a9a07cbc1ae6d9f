package dev.remnant.engine;

import dev.remnant.event.Header;
import dev.remnant.model.CycleLaw;
import dev.remnant.model.Extremes;
import dev.remnant.signal.Cycle;
import dev.remnant.signal.Cycles;
import dev.remnant.signal.Rainflow;
import dev.remnant.signal.Sieve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The extremes of one mechanism's load: highest, lowest, and the most severe cycle.
 *
 * <p>For the last it counts samples on its own, since it must forget at an inspection what the damage count must not.
 */
final class Watch {
    private static final Place NOWHERE = new Place(0, Header.NO_TIME, 0);

    private Peaks highs = Peaks.ofLevels();
    private Peaks lows = Peaks.ofLevels();
    private Peaks worst = Peaks.ofCycles();

    /** In the model's unit, and all of one contact stress. */
    private Rainflow rainflow = new Rainflow();

    private double contact;
    private Place latest = NOWHERE;

    Watch() {}

    Watch(In in) {
        highs.read(in);
        lows.read(in);
        worst.read(in);
        if (in.flag()) {
            rainflow = new Rainflow(in.numbers());
            contact = in.number();
            latest = Place.read(in);
        }
    }

    void write(Out out) {
        highs.write(out);
        lows.write(out);
        worst.write(out);
        boolean counted = !rainflow.isEmpty() || contact != 0 || !latest.equals(NOWHERE);
        out.flag(counted);
        if (counted) {
            latest.write(out.numbers(rainflow.residue()).number(contact));
        }
    }

    /** See {@link PartState#fetch}. */
    long fetch() {
        return highs.fetch() + lows.fetch() + worst.fetch();
    }

    void cycle(CycleLaw law, Cycle cycle, Place at) {
        levels(cycle.peak(), cycle.valley(), at);
        if (law.ranksCycles()) {
            worst.add(at, severity(law, cycle), cycle);
        }
    }

    private void levels(double high, double low, Place at) {
        highs.add(at, high, null);
        lows.add(at, -low, null);
    }

    private static double severity(CycleLaw law, Cycle cycle) {
        return law.severity(cycle.range(), cycle.mean(), cycle.contact());
    }

    /** @param signal of at least one sample */
    void samples(CycleLaw law, Sieve signal, double scale, double newContact, Place at) {
        double[] rest = signal.rest();
        double high = Double.NEGATIVE_INFINITY;
        double low = Double.POSITIVE_INFINITY;
        for (int i = 0; i < rest.length; i++) {
            rest[i] *= scale;
            high = Math.max(high, rest[i]);
            low = Math.min(low, rest[i]);
        }
        levels(high, low, at);
        if (!law.ranksCycles()) {
            return;
        }
        if (newContact != contact) {
            double[] open = rainflow.residue();
            closeOpen(law);
            rainflow = new Rainflow(Arrays.copyOfRange(open, Math.max(0, open.length - 1), open.length));
            contact = newContact;
        }
        latest = at;
        Worst found = new Worst(law);
        Cycles closed = signal.cycles(0, scale);
        for (int i = 0; i < closed.size(); i++) {
            found.cycle(closed.range(i), closed.mean(i), 1);
        }
        rainflow.add(rest, found);
        found.addTo(worst);
    }

    private void closeOpen(CycleLaw law) {
        Worst found = new Worst(law);
        rainflow.openHalves(found);
        found.addTo(worst);
        rainflow = new Rainflow();
    }

    /** The part is new, or was found sound, at that place, which may lie some way back. */
    void restart(CycleLaw law, Place at) {
        double openHigh = Arrays.stream(rainflow.residue()).max().orElse(Double.NaN);
        if (latest.after(at) && !(highs.highestAfter(at) >= openHigh)) {
            // What is open came before, so it must not be dated after.
            latest = at;
        }
        closeOpen(law);
    }

    /** The highest load after a place, or NaN. This and the next two are for Leeway, which asks after every load. */
    double high(Place since) {
        return highs.highestAfter(since);
    }

    double low(Place since) {
        return -lows.highestAfter(since);
    }

    /** Of the closed cycles. */
    double severity(Place since) {
        return worst.highestAfter(since);
    }

    Extremes extremes(CycleLaw law, Place since, double installed) {
        Peaks all = worst;
        if (law.ranksCycles() && !rainflow.isEmpty()) {
            all = worst.map(step -> step);
            Worst open = new Worst(law);
            rainflow.openHalves(open);
            open.addTo(all);
        }
        List<Extremes.Candidate> candidates = new ArrayList<>(all.size());
        for (int i = all.firstAfter(since); i < all.size(); i++) {
            candidates.add(new Extremes.Candidate(all.cycle(i), all.place(i).usage() - installed));
        }
        return new Extremes(highs.highestAfter(since), -lows.highestAfter(since), candidates);
    }

    void move(DoubleUnaryOperator move) {
        UnaryOperator<Place> place = at -> new Place(move.applyAsDouble(at.usage()), at.timeMs(), at.order());
        UnaryOperator<Peaks.Step> moved = step -> new Peaks.Step(place.apply(step.at()), step.score(), step.cycle());
        highs = highs.map(moved);
        lows = lows.map(moved);
        worst = worst.map(moved);
        latest = place.apply(latest);
    }

    /** Takes every load as {@code factor} times what it was, under another law. */
    void recount(CycleLaw law, double factor) {
        UnaryOperator<Peaks.Step> scaled = step -> new Peaks.Step(step.at(), Math.abs(factor) * step.score(), null);
        Peaks wereHighs = highs.map(scaled);
        Peaks wereLows = lows.map(scaled);
        highs = factor > 0 ? wereHighs : wereLows;
        lows = factor > 0 ? wereLows : wereHighs;
        worst = worst.map(step -> {
            Cycle cycle = Objects.requireNonNull(step.cycle()).times(factor);
            return new Peaks.Step(step.at(), severity(law, cycle), cycle);
        });
        rainflow = new Rainflow(
                Arrays.stream(rainflow.residue()).map(point -> factor * point).toArray());
    }

    /** Finds the most severe of the cycles that it is handed. */
    private final class Worst implements Rainflow.Sink {
        private final CycleLaw law;
        private @Nullable Cycle found;
        private double score;

        Worst(CycleLaw law) {
            this.law = law;
        }

        @Override
        public void cycle(double range, double mean, double count) {
            double severity = law.severity(range, mean, contact);
            if (found == null || severity > score) {
                found = new Cycle(range, mean, contact);
                score = severity;
            }
        }

        void addTo(Peaks peaks) {
            if (found != null) {
                peaks.add(latest, score, found);
            }
        }
    }
}
