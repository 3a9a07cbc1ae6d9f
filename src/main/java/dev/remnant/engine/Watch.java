package dev.remnant.engine;

import dev.remnant.event.Header;
import dev.remnant.model.CycleLaw;
import dev.remnant.model.Extremes;
import dev.remnant.signal.Cycle;
import dev.remnant.signal.Rainflow;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The extremes of one mechanism's load: highest, lowest, and the most severe cycle.
 *
 * <p>For the last it counts samples on its own, since it must forget at an inspection what the damage count must not.
 */
final class Watch {
    private Peaks highs = new Peaks();
    private Peaks lows = new Peaks();
    private Peaks worst = new Peaks();

    /** In the model's unit, and all of one contact stress. */
    private Rainflow rainflow = new Rainflow();

    private double contact;
    private Place latest = new Place(0, Header.NO_TIME, 0);

    Watch() {}

    Watch(In in) {
        highs = new Peaks(in);
        lows = new Peaks(in);
        worst = new Peaks(in);
        rainflow = new Rainflow(in.numbers());
        contact = in.number();
        latest = Place.read(in);
    }

    void write(Out out) {
        highs.write(out);
        lows.write(out);
        worst.write(out);
        latest.write(out.numbers(rainflow.residue()).number(contact));
    }

    void cycle(CycleLaw law, Cycle cycle, Place at) {
        level(cycle.peak(), at);
        level(cycle.valley(), at);
        if (law.ranksCycles()) {
            worst.add(step(law, cycle, at));
        }
    }

    private void level(double load, Place at) {
        Cycle steady = new Cycle(0, load, 0);
        highs.add(new Peaks.Step(at, load, steady));
        lows.add(new Peaks.Step(at, -load, steady));
    }

    private static Peaks.Step step(CycleLaw law, Cycle cycle, Place at) {
        return new Peaks.Step(at, law.severity(cycle.range(), cycle.mean(), cycle.contact()), cycle);
    }

    /** @param signal samples without a missing one, and at least one */
    void samples(CycleLaw law, double[] signal, double scale, double newContact, Place at) {
        double high = signal[0];
        double low = signal[0];
        for (double sample : signal) {
            high = sample > high ? sample : high;
            low = sample < low ? sample : low;
        }
        level(scale * high, at);
        level(scale * low, at);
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
        rainflow.add(Arrays.stream(signal).map(sample -> scale * sample).toArray(), found);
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
        if (latest.after(at) && !(highest(highs, at) >= openHigh)) {
            // What is open came before, so it must not be dated after.
            latest = at;
        }
        closeOpen(law);
    }

    private static double highest(Peaks peaks, Place since) {
        List<Peaks.Step> steps = peaks.since(since);
        return steps.isEmpty() ? Double.NaN : steps.get(0).score();
    }

    Extremes extremes(CycleLaw law, Place since, double installed) {
        Peaks all = worst;
        if (law.ranksCycles()) {
            all = worst.map(step -> step);
            Worst open = new Worst(law);
            rainflow.openHalves(open);
            open.addTo(all);
        }
        return new Extremes(
                highest(highs, since),
                -highest(lows, since),
                all.since(since).stream()
                        .map(step ->
                                new Extremes.Candidate(step.cycle(), step.at().usage() - installed))
                        .toList());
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
        UnaryOperator<Peaks.Step> scaled = step -> new Peaks.Step(
                step.at(), Math.abs(factor) * step.score(), step.cycle().times(factor));
        Peaks wereHighs = highs.map(scaled);
        Peaks wereLows = lows.map(scaled);
        highs = factor > 0 ? wereHighs : wereLows;
        lows = factor > 0 ? wereLows : wereHighs;
        worst = worst.map(step -> step(law, step.cycle().times(factor), step.at()));
        rainflow = new Rainflow(
                Arrays.stream(rainflow.residue()).map(point -> factor * point).toArray());
    }

    /** Finds the most severe of the cycles that it is handed. */
    private final class Worst implements Rainflow.Sink {
        private final CycleLaw law;
        private Peaks.@Nullable Step found;

        Worst(CycleLaw law) {
            this.law = law;
        }

        @Override
        public void cycle(double range, double mean, double count) {
            if (found == null || law.severity(range, mean, contact) > found.score()) {
                found = step(law, new Cycle(range, mean, contact), latest);
            }
        }

        void addTo(Peaks peaks) {
            if (found != null) {
                peaks.add(found);
            }
        }
    }
}
