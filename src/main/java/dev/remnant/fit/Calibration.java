package dev.remnant.fit;

import dev.remnant.model.Trend;
import dev.remnant.prognosis.Band;
import dev.remnant.prognosis.Filter;
import dev.remnant.prognosis.Scatter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.apache.commons.math3.distribution.TDistribution;

/** Finds how much wider the band must be to hold on parts that the fit has not seen. */
final class Calibration {
    private static final int MOST_FOLDS = 5;
    private static final double[] CUTS = {0.25, 0.5, 0.75, 0.9};

    /** The fitted scatter counts for as much as this many parts that bear it out. */
    private static final double PRIOR_PARTS = 4;

    /** One part's forecasts share much of their error, and are worth about this many independent ones. */
    private static final double FORECASTS_PER_PART = 2;

    private Calibration() {}

    /** Leaves out each fold of parts in turn, and forecasts their last readings from their earlier ones. */
    static double widen(List<Sample> samples, Estimate all) {
        int folds = Math.min(MOST_FOLDS, samples.size());
        double sum = PRIOR_PARTS;
        for (int fold = 0; fold < folds; fold++) {
            List<Sample> seen = new ArrayList<>();
            List<Sample> unseen = new ArrayList<>();
            for (int i = 0; i < samples.size(); i++) {
                (i % folds == fold ? unseen : seen).add(samples.get(i));
            }
            Scatter scatter =
                    Estimate.find(seen, all.parameters(), all.values()).scatter();
            sum += unseen.stream()
                    .mapToDouble(sample -> meanMisfit(sample, scatter))
                    .sum();
        }
        double parts = samples.size() + PRIOR_PARTS;
        double tails =
                new TDistribution(null, FORECASTS_PER_PART * parts).inverseCumulativeProbability(0.95) / Band.P95;
        return Math.min(10, Math.sqrt(sum / parts) * tails);
    }

    private static double meanMisfit(Sample sample, Scatter scatter) {
        List<Trend.Point> all = sample.series().trend().readings();
        List<Trend.Point> points = sample.points();
        int last = all.lastIndexOf(points.get(points.size() - 1));
        double length = all.get(last).reading().usage() - sample.startUsage();
        double sum = 0;
        for (double cut : CUTS) {
            IntPredicate unknown = i -> sample.wild().contains(i)
                    || (i < last && all.get(i).reading().usage() > sample.startUsage() + cut * length);
            Filter filter = new Filter(sample.series(), scatter, unknown);
            sum += filter.misfit(filter.size() - 1);
        }
        return sum / CUTS.length;
    }
}
