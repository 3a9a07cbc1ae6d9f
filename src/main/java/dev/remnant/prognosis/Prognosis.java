package dev.remnant.prognosis;

import dev.remnant.model.Assessment;
import dev.remnant.model.History;
import dev.remnant.model.Loading;
import dev.remnant.model.Observation;
import dev.remnant.model.Tally;
import dev.remnant.model.Trend;
import dev.remnant.status.Condition;
import dev.remnant.status.Remaining;
import dev.remnant.text.Words;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One mechanism's band of remaining life. It needs no random numbers, so a replay gives the same answer.
 *
 * <p>Where two futures cannot be told apart (a suspect latest reading is right or wrong; the recent load lasts or
 * passes), the band spans both.
 */
public final class Prognosis {
    private final History history;
    private final Band band;
    private final List<Observation> leftOut = new ArrayList<>();
    private double rate = 1;
    private double rateScatter;
    private double recentShare = 1;
    private boolean learned;
    private boolean undoubted = true;
    private @Nullable Observation vanished;

    public Prognosis(Assessment nominal, History history, @Nullable Loading loading, Scatter scatter) {
        this.history = history;
        Trend trend = scatter.isNone() ? null : nominal.trend();
        Series series = trend == null ? null : new Series(trend);
        if (trend == null || series == null || !series.usable()) {
            band = Band.exactly(nominal.life());
            return;
        }
        Screening screening = new Screening(series, scatter);
        undoubted = screening.undoubted();
        List<Trend.Point> points = trend.readings();
        vanished = screening.vanishedAt() < 0
                ? null
                : points.get(screening.vanishedAt()).reading();
        int trusted = -1;
        for (int i = 0; i < points.size(); i++) {
            if (screening.leftOut(i)) {
                leftOut.add(points.get(i).reading());
            } else {
                trusted = i;
            }
        }
        // Whatever else is believed, a reading at the limit ends the life.
        boolean ended = !points.isEmpty() && points.get(points.size() - 1).size() >= trend.limitSize();
        if (ended || !Double.isFinite(nominal.life())) {
            band = Band.exactly(nominal.life());
            return;
        }
        learned = trusted >= 0;
        Tally mean = history.loads().forecast();
        Tally recent = loading == null ? null : RecentLoad.of(loading, history.loads());
        if (recent != null && mean != null) {
            recentShare = recent.exposure() / mean.exposure();
        }
        Band found = band(series, scatter, screening.filter(), trusted, recent);
        Filter believing = screening.believingLatest();
        if (believing != null) {
            Band other = band(series, scatter, believing, points.size() - 1, recent);
            found = new Band(
                    Math.min(found.low(), other.low()),
                    Math.min(found.middle(), other.middle()),
                    Math.max(found.high(), other.high()),
                    found.since());
        }
        band = Double.isNaN(found.low() + found.high()) ? Band.exactly(nominal.life()) : found;
    }

    /** From a filter whose last reading is that of index {@code last}. */
    private Band band(Series series, Scatter scatter, Filter filter, int last, @Nullable Tally recent) {
        Trend trend = series.trend();
        List<Trend.Point> later =
                trend.readings().subList(last + 1, trend.readings().size());
        double skipped = 0;
        double unmonitored = trend.since().unmonitored();
        for (Trend.Point point : later) {
            skipped += point.exposure().total();
            unmonitored += point.exposure().unmonitored();
        }
        double size = last < 0 ? trend.startSize() : trend.readings().get(last).size();
        Passage passage = new Passage(series, scatter, filter, size, unmonitored / series.span());
        if (rateScatter == 0 || passage.rate() > rate) {
            rate = passage.rate();
            rateScatter = passage.rateScatter();
        }
        Tally mean = history.loads().forecast();
        Tally heavier = recentShare > 1 ? recent : mean;
        Tally lighter = recentShare < 1 ? recent : mean;
        return new Band(
                life(trend, passage.exposure(-Band.P95) * series.span() - skipped, heavier),
                life(trend, passage.exposure(0) * series.span() - skipped, recent == null ? mean : recent),
                life(trend, passage.exposure(Band.P95) * series.span() - skipped, lighter),
                trend.sinceUsage());
    }

    /** The usage from the last reading until that much exposure. */
    private static double life(Trend trend, double exposure, @Nullable Tally load) {
        double spent = trend.since().total();
        if (exposure <= spent) {
            return exposure <= 0 ? 0 : trend.sinceUsage() * exposure / spent;
        }
        return trend.sinceUsage() + Math.max(0, trend.life().given(exposure, load));
    }

    /** Meaningful only where the nominal life is finite. */
    public Band band() {
        return band;
    }

    double recentShare() {
        return recentShare;
    }

    boolean undoubted() {
        return undoubted;
    }

    /** This part's rate of damage over the nominal one, that many standard deviations over the median. */
    public double rate(double deviations) {
        return rate * Math.exp(deviations * rateScatter);
    }

    /** Raises {@code suspect_reading} for an implausible reading until a later one has been taken and has come in,
     * and for damage that has vanished until the record is mended. */
    public void warn(Assessment assessment) {
        if (vanished != null) {
            assessment.raise(
                    Condition.SUSPECT_READING,
                    "Most of the damage seen earlier is gone from the " + describe(vanished)
                            + " on. If the part was changed, record it as replaced; if not, retract the readings that are wrong.");
        }
        for (Observation reading : leftOut) {
            boolean latest = reading.equals(history.latest());
            if (latest
                    || history.observations().stream()
                            .noneMatch(other -> other.position().order()
                                    > reading.position().order())) {
                assessment.raise(
                        Condition.SUSPECT_READING,
                        "The " + describe(reading)
                                + " does not fit what was known of the part. Measure again, or retract "
                                + Words.quote(reading.id()) + " if it is a mistake.");
            }
        }
    }

    private String describe(Observation reading) {
        return reading.measure().field() + " of " + Words.number(reading.value()) + " "
                + reading.measure().unit() + " at " + history.clock().format(reading.usage());
    }

    /** Sentences to follow the nominal explanation. */
    public String explain(Remaining remaining) {
        StringBuilder text = new StringBuilder();
        if (remaining.finite() && remaining.p95() > remaining.p05()) {
            text.append(
                    learned
                            ? " Its readings put the rate of damage ahead at " + Words.number(rate)
                                    + " times the nominal one, which gives"
                            : " The scatter from part to part gives");
            text.append(" a median of " + history.clock().format(remaining.p50()) + ", and 9 chances in 10 of "
                    + Words.number(remaining.p05()) + " to " + history.clock().format(remaining.p95()) + ".");
            if (Math.abs(recentShare - 1) > 0.1) {
                text.append(" The median follows the recent load, which does " + Words.number(recentShare)
                        + " times the mean damage.");
            }
        }
        if (vanished != null) {
            text.append(" This believes the " + describe(vanished)
                    + " and those after it, though more damage was seen before.");
        }
        for (Observation reading : leftOut) {
            text.append(" The " + describe(reading)
                    + (reading.equals(history.latest())
                            ? " is in doubt; the median is the shorter of those with and without it."
                            : " is left out of the band, as the other readings contradict it."));
        }
        return text.toString();
    }
}
