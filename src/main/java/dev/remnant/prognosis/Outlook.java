package dev.remnant.prognosis;

import dev.remnant.model.Assessment;
import dev.remnant.model.History;
import dev.remnant.model.Mechanism;
import dev.remnant.status.Remaining;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/** All that is expected of one mechanism: its nominal result, and the band about it. */
public final class Outlook {
    private final History history;
    private final Assessment nominal;
    private final Prognosis prognosis;
    private final Band band;
    private final Remaining remaining;

    /** {@code thinnedBy} is that of the wear which thins it, if any does. */
    public Outlook(Mechanism mechanism, Scatter scatter, History history, @Nullable Outlook thinnedBy) {
        this.history = history;
        nominal = mechanism.assess(history);
        double life = nominal.life();
        if (thinnedBy == null || !Double.isFinite(life)) {
            prognosis = new Prognosis(nominal, history, mechanism.loading(), scatter);
            band = prognosis.band();
        } else {
            DoubleFunction<History> worn = deviations -> new History(
                    history.clock(),
                    history.usage(),
                    history.observations(),
                    history.loads(),
                    history.thinning().times(thinnedBy.prognosis.rate(deviations)));
            Assessment median = mechanism.assess(worn.apply(0));
            prognosis = new Prognosis(median, worn.apply(0), mechanism.loading(), scatter);
            band = withWear(
                    prognosis.band(),
                    median.life(),
                    mechanism.assess(worn.apply(Band.P95)).life(),
                    mechanism.assess(worn.apply(-Band.P95)).life());
        }
        prognosis.warn(nominal);
        remaining = Double.isNaN(life)
                ? Remaining.UNKNOWN
                : life == Assessment.UNLIMITED ? Remaining.UNLIMITED : band.remaining(life);
    }

    /** Adds the doubt about the wear, given the lives at its median, fast and slow rates, as an independent scatter. */
    private static Band withWear(Band own, double median, double fast, double slow) {
        double since = own.since();
        double below = Math.hypot(Math.log(own.middle() / own.low()), Math.log((median + since) / (fast + since)));
        double above = Math.hypot(Math.log(own.high() / own.middle()), Math.log((slow + since) / (median + since)));
        return new Band(
                Double.isNaN(below) ? own.low() : own.middle() * Math.exp(-below),
                own.middle(),
                Double.isFinite(above) ? own.middle() * Math.exp(above) : own.high(),
                since);
    }

    public History history() {
        return history;
    }

    /** The recent load's damage over that of the mean load. */
    public double recentShare() {
        return prognosis.recentShare();
    }

    /** Whether every reading is far from being doubted, so that a slight change of the loads between them changes no verdict. */
    public boolean undoubted() {
        return prognosis.undoubted();
    }

    public Assessment nominal() {
        return nominal;
    }

    /** Meaningful only where {@link #remaining} is finite. */
    public Band band() {
        return band;
    }

    public Remaining remaining() {
        return remaining;
    }

    public String explanation() {
        return nominal.explanation() + prognosis.explain(remaining);
    }
}
