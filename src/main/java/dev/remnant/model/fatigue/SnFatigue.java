package dev.remnant.model.fatigue;

import dev.remnant.config.Setting;
import dev.remnant.model.Assessment;
import dev.remnant.model.CycleLaw;
import dev.remnant.model.History;
import dev.remnant.model.Loading;
import dev.remnant.model.Mechanism;
import dev.remnant.model.MinerSum;
import dev.remnant.model.Phrases;
import dev.remnant.model.Signature;
import dev.remnant.model.SnCurve;
import dev.remnant.model.Tally;
import dev.remnant.model.Traits;
import dev.remnant.signal.Cycle;
import dev.remnant.signal.Cycles;
import dev.remnant.status.Condition;
import dev.remnant.units.Clock;
import java.util.Arrays;

/** Fatigue by an S-N curve and Miner's sum, with an optional correction for mean stress. */
public final class SnFatigue implements Mechanism {
    private final Law law;
    private final MinerSum sum;

    private record Law(SnCurve curve, MeanStress meanStress) implements CycleLaw {
        @Override
        public double exposure(double range, double mean, double contact) {
            return curve.damage(meanStress.equivalentRange(range, mean));
        }

        @Override
        public double exposure(Cycles cycles, double contact) {
            double[] ranges = cycles.ranges();
            if (meanStress.rule() != MeanStress.Rule.NONE) {
                ranges = new double[cycles.size()];
                Arrays.setAll(ranges, i -> meanStress.equivalentRange(cycles.range(i), cycles.mean(i)));
            }
            return curve.damage(ranges, cycles.size(), 1);
        }

        @Override
        public String signature() {
            return curve.signature() + meanStress.rule() + Signature.of(meanStress.strength(), meanStress.gamma());
        }

        @Override
        public double rangePower() {
            return curve.slope();
        }

        @Override
        public boolean ranksCycles() {
            return Double.isFinite(meanStress.strength());
        }

        @Override
        public double severity(double range, double mean, double contact) {
            return mean;
        }
    }

    public SnFatigue(Setting parameters, Clock clock) {
        parameters.only("curve", "mean_stress", "damage_limit", "load");
        law = new Law(SnCurve.read(parameters.get("curve")), MeanStress.read(parameters.get("mean_stress")));
        sum = MinerSum.read(parameters, clock, "MPa", law);
    }

    @Override
    public Loading loading() {
        return sum.loading();
    }

    @Override
    public Traits traits() {
        return MinerSum.traits(law.curve.slope(), law.curve.designCode());
    }

    @Override
    public Assessment assess(History history) {
        Tally counted = history.loads().counted();
        double equivalent = Math.pow(counted.moment() / counted.count(), 1 / law.rangePower());
        Assessment result = sum.assess(
                history,
                () -> counted.count() > 0
                        ? " The cycles so far have an equivalent range of " + Phrases.mpa(equivalent) + "."
                        : "");
        result.value("cycles", counted.count());
        result.value("equivalent_range_mpa", counted.count() > 0 ? equivalent : Double.NaN);

        loading().checkPeak(history.loads().extremes().high(), result);
        Cycle worst = loading().worstCycle(history);
        double strength = law.meanStress.strength();
        if (worst != null && worst.mean() >= strength) {
            result.raise(
                    Condition.OVERLOAD,
                    "A mean stress of " + Phrases.mpa(worst.mean()) + " reached the strength of "
                            + Phrases.mpa(strength) + ". " + Phrases.INSPECT);
        }
        return result;
    }
}
