package dev.remnant.engine;

import dev.remnant.signal.Cycle;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The cycle of highest score since any place, whenever that place becomes known. It keeps each cycle that nothing
 * later has matched: a staircase that falls with usage, and for random loads has only a few steps.
 */
final class Peaks {
    private static final int MOST_STEPS = 16;

    record Step(Place at, double score, Cycle cycle) {}

    private final List<Step> steps;

    Peaks() {
        steps = new ArrayList<>(0);
    }

    Peaks(In in) {
        steps = in.list(() -> new Step(Place.read(in), in.number(), new Cycle(in.number(), in.number(), in.number())));
    }

    void write(Out out) {
        out.list(
                steps,
                step -> step.at
                        .write(out)
                        .number(step.score)
                        .number(step.cycle.range())
                        .number(step.cycle.mean())
                        .number(step.cycle.contact()));
    }

    void add(Step step) {
        int at = steps.size();
        while (at > 0 && steps.get(at - 1).at.after(step.at)) {
            at--;
        }
        if (at < steps.size() && steps.get(at).score >= step.score) {
            return;
        }
        steps.add(at, step);
        while (at > 0 && steps.get(at - 1).score <= step.score) {
            steps.remove(--at);
        }
        if (steps.size() > MOST_STEPS) {
            joinClosest();
        }
    }

    /** The higher of the two takes the later one's place, so that an answer may be too high but never too low. */
    private void joinClosest() {
        int closest = 0;
        for (int i = 1; i + 1 < steps.size(); i++) {
            closest = drop(i) < drop(closest) ? i : closest;
        }
        Step higher = steps.remove(closest);
        steps.set(closest, new Step(steps.get(closest).at, higher.score, higher.cycle));
    }

    private double drop(int index) {
        return steps.get(index).score - steps.get(index + 1).score;
    }

    /** The steps after a place, highest first. */
    List<Step> since(Place place) {
        return steps.stream().filter(step -> step.at.after(place)).toList();
    }

    /** The same steps, changed. */
    Peaks map(UnaryOperator<Step> change) {
        Peaks changed = new Peaks();
        steps.forEach(step -> changed.add(change.apply(step)));
        return changed;
    }
}
