package dev.remnant.prognosis;

import dev.remnant.model.Roots;
import java.util.function.DoubleUnaryOperator;

/**
 * When a part's damage first passes its limit, in exposure from its last reading.
 *
 * <p>With D still to go and x the growth expected of some exposure, the chance of having passed is the normal
 * distribution at (x - D) / sqrt(V + 2cM + (sM)^2 + Wx). V is the variance of the present damage, s the scatter of the
 * logarithm of the rate ahead, c their covariance, W the roughness, and M the logarithmic mean of x and D. With only
 * s this is the lognormal, with only V the normal, and with only W the Birnbaum-Saunders distribution.
 */
final class Passage {
    private static final int PIECES = 6;
    private static final double LEAST_WAY = 0.01;

    /** Growth is looked for within this factor, as its logarithm, of what is still to go. */
    private static final double SEARCHED = 40;

    private final double toGo;
    private final double variance;
    private final double covariance;
    private final double rateVariance;
    private final double roughness;
    private final double widen;
    private final double rate;

    /**
     * @param size that of the last reading, to tell how much of the way is left
     * @param unmonitored the exposure since then that no gauge watched, as a share of life
     */
    Passage(Series series, Scatter scatter, Filter filter, double size, double unmonitored) {
        DoubleUnaryOperator straight = series.straightener(scatter.shape());
        Belief now = filter.belief();
        toGo = straight.applyAsDouble(1) - now.z;
        widen = scatter.widen();

        // The way ahead in pieces, since a crack spends most of its remaining life on the first of them.
        double from = Math.min(1 - LEAST_WAY, series.way(size));
        double way = (1 - from) / PIECES;
        Belief ahead = new Belief(now);
        double total = 0;
        double squares = 0;
        double lasting = 0;
        double before = straight.applyAsDouble(series.share(series.sizeAt(from)));
        for (int i = 1; i <= PIECES; i++) {
            double reached = straight.applyAsDouble(series.share(series.sizeAt(from + i * way)));
            double growth = Math.max(1e-30, reached - before);
            lasting += growth * now.lasting(way) * Math.exp(-(i - 1) * way / scatter.driftSpan());
            ahead.advance(growth, way, 0);
            total += growth;
            squares += growth * growth;
            before = reached;
        }
        // The filter's rate is linear in b and d, and only ever a little off; far under zero it would have no
        // logarithm.
        double off = ahead.z / total - 1;
        rate = Math.exp(filter.logRate()) * (off > -0.5 ? 1 + off : 0.5 * Math.exp(Math.max(-10, 2 * off + 1)));
        double perRate = 1 / Math.max(1, 1 + off);
        rateVariance = Math.max(0, ahead.zz) * Belief.square(perRate / total);
        covariance = (now.zb + now.zd * lasting / total) * perRate;
        roughness = Belief.square(scatter.roughness()) * squares / (way * total);
        variance = now.zz + Belief.square(Filter.UNMONITORED_SCATTER * rate * unmonitored);
    }

    /** The rate expected over the rest of the life, over the nominal one. */
    double rate() {
        return rate;
    }

    /** The standard deviation of its logarithm. */
    double rateScatter() {
        return widen * Math.sqrt(rateVariance);
    }

    /** The exposure, as a share of a nominal life, at that many standard deviations over the median. */
    double exposure(double deviations) {
        double size = Math.max(Math.abs(toGo), Math.sqrt(variance));
        if (deviations == 0 || size == 0 || variance + rateVariance + roughness == 0) {
            return Math.max(0, toGo) / rate;
        }
        if (variance == 0 && covariance == 0 && roughness == 0) {
            // The lognormal, as for every mechanism without readings, needs no search.
            return toGo <= 0
                    ? 0
                    : toGo * Math.exp(Math.max(-SEARCHED, Math.min(SEARCHED, deviations * rateScatter()))) / rate;
        }
        double middle = Math.log(size);
        double low = deviations > 0 && toGo > 0 ? Math.log(toGo) : middle - SEARCHED;
        double high = deviations < 0 && toGo > 0 ? Math.log(toGo) : middle + SEARCHED;
        if (deviations(Math.exp(low)) >= deviations) {
            return 0;
        }
        return Math.exp(Roots.where(log -> deviations(Math.exp(log)), deviations, low, high)) / rate;
    }

    private double deviations(double growth) {
        // Where little or nothing is to go, the doubt about the damage is the length that the rate acts over.
        double length = Math.max(toGo, Math.sqrt(variance));
        double log = Math.log(growth / length);
        double mean = length <= 0 ? growth : Math.abs(log) < 1e-6 ? length : (growth - length) / log;
        double spread = variance + mean * (2 * covariance + mean * rateVariance) + roughness * growth;
        return (growth - toGo) / (widen * Math.sqrt(Math.max(1e-300, spread)));
    }
}
