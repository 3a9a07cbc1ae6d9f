package dev.remnant.prognosis;

import dev.remnant.model.LoadHistory;
import dev.remnant.model.Loading;
import dev.remnant.model.Stretch;
import dev.remnant.model.Tally;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The load that a machine has worked under of late, which the median life follows. */
public final class RecentLoad {
    /** "Of late" is this share of the usage that a gauge has watched. */
    private static final double WINDOW = 0.2;

    private static final int LEAST_STRETCHES = 3;

    /** A shorter window counts where it holds so many stretches, and all of them lie well to one side. */
    private static final double SHORT_WINDOW = 0.04;

    private static final int LEAST_STRETCHES_OF_A_CHANGE = 6;
    private static final double CHANGE = 1.3;

    /** A spell of idling does not make a part immortal: the load counts as at least this share of its mean. */
    private static final double LEAST_SHARE = 0.1;

    private RecentLoad() {}

    /** The recent load is always the mean over the latest usage that was watched, and over at least this much of it. */
    public static double shortestWindow(LoadHistory loads) {
        return SHORT_WINDOW * loads.covered();
    }

    /** For each unit of usage; or null where there is no more to go by than the whole life's mean. */
    static @Nullable Tally of(Loading loading, LoadHistory loads) {
        Tally mean = loads.forecast();
        if (mean == null || loads.assumed() || !(mean.exposure() > 0)) {
            return null;
        }
        List<Stretch> all = loads.measured();
        List<Stretch> window = latest(all, WINDOW * loads.covered(), LEAST_STRETCHES);
        if (window.isEmpty()) {
            return null;
        }
        Tally recent = perUnit(loading, window);
        List<Stretch> shorter = latest(all, shortestWindow(loads), LEAST_STRETCHES_OF_A_CHANGE);
        double rate = recent.exposure();
        boolean heavier = !shorter.isEmpty();
        boolean lighter = heavier;
        for (Stretch each : shorter) {
            heavier &= each.exposure() >= CHANGE * rate * each.covered();
            lighter &= CHANGE * each.exposure() <= rate * each.covered();
        }
        if (heavier || lighter) {
            recent = perUnit(loading, shorter);
        }
        recent.add(mean, Math.max(0, LEAST_SHARE - recent.exposure() / mean.exposure()));
        return Math.abs(recent.exposure() / mean.exposure() - 1) < 1e-9 ? null : recent;
    }

    /** The latest stretches that cover that much usage, in at least that number; none if it takes them all. */
    private static List<Stretch> latest(List<Stretch> all, double usage, int least) {
        List<Stretch> found = new ArrayList<>();
        double covered = 0;
        int count = 0;
        for (int i = all.size() - 1; i >= 0; i--) {
            if (covered >= usage && count >= least) {
                return found;
            }
            Stretch stretch = all.get(i);
            double share =
                    count >= least && stretch.covered() > usage - covered ? (usage - covered) / stretch.covered() : 1;
            found.add(new Stretch(
                    stretch.from(),
                    stretch.to(),
                    stretch.order(),
                    stretch.tally(),
                    share * stretch.times(),
                    share * stretch.covered()));
            if (share < 1) {
                return found;
            }
            covered += stretch.covered();
            count += stretch.covered() > 0 ? 1 : 0;
        }
        return List.of();
    }

    private static Tally perUnit(Loading loading, List<Stretch> stretches) {
        double covered = 0;
        for (Stretch stretch : stretches) {
            covered += stretch.covered();
        }
        Tally tally = loading.newTally();
        for (Stretch stretch : stretches) {
            tally.add(stretch.tally(), stretch.times() / Math.max(1e-30, covered));
        }
        return tally;
    }
}
