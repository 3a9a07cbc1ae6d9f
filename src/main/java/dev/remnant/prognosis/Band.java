package dev.remnant.prognosis;

import dev.remnant.model.Roots;
import dev.remnant.status.Remaining;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.NormalDistribution;

/**
 * The 5, 50 and 95 % points of a mechanism's life, in usage from its last reading.
 *
 * @param since how much of that usage has passed
 */
public record Band(double low, double middle, double high, double since) {
    private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

    /** The standard deviations from the median to the 95 % point. */
    public static final double P95 = 1.6448536269514722;

    /** Longer than any life, and still a number. */
    private static final double LONGEST = 1e300;

    public Band {
        middle = Math.max(0, Math.min(LONGEST, middle));
        low = Math.max(0, Math.min(middle, low));
        high = Math.min(LONGEST, Math.max(middle, high));
    }

    /** No doubt about a life. */
    public static Band exactly(double life) {
        return new Band(life, life, life, 0);
    }

    public Remaining remaining(double nominal) {
        return new Remaining(Remaining.Kind.FINITE, nominal, left(low), left(middle), left(high));
    }

    private double left(double life) {
        return Math.max(0, life - since);
    }

    /** The chance that it has failed within that much more usage, by a lognormal on either side of the median. */
    private double failed(double usage) {
        double life = usage + since;
        if (middle == 0 || life == middle) {
            return middle == high ? 1 : middle == 0 ? 0.5 + 0.45 * Math.min(1, life / high) : 0.5;
        }
        if (life < middle && low == 0) {
            return 0.05 + 0.45 * life / middle;
        }
        double side = Math.log(life < middle ? middle / low : high / middle);
        return NORMAL.cumulativeProbability(P95 * Math.log(life / middle) / side);
    }

    /** The remaining life of a part that fails with the first of its mechanisms, taken as independent. */
    public static Remaining firstOf(List<Band> bands, double nominal) {
        if (bands.size() == 1) {
            return bands.get(0).remaining(nominal);
        }
        double p05 = firstOf(bands, 0.05, Band::low);
        double p50 = Math.max(p05, firstOf(bands, 0.5, Band::middle));
        return new Remaining(Remaining.Kind.FINITE, nominal, p05, p50, Math.max(p50, firstOf(bands, 0.95, Band::high)));
    }

    private static double firstOf(List<Band> bands, double chance, ToDoubleFunction<Band> own) {
        double atMost = bands.stream()
                .mapToDouble(band -> band.left(own.applyAsDouble(band)))
                .min()
                .orElseThrow();
        DoubleUnaryOperator failed = usage -> {
            double sound = 1;
            for (Band band : bands) {
                sound *= 1 - band.failed(usage);
            }
            return 1 - sound;
        };
        return Roots.where(failed, chance, 0, atMost);
    }
}
