package dev.remnant.engine;

import dev.remnant.event.Event;
import dev.remnant.event.Header;
import dev.remnant.fleet.NamedMechanism;
import dev.remnant.model.History;
import dev.remnant.model.LoadHistory;
import dev.remnant.model.Loading;
import dev.remnant.model.Observation;
import dev.remnant.model.Position;
import dev.remnant.model.Stretch;
import dev.remnant.prognosis.Outlook;
import dev.remnant.prognosis.RecentLoad;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One gauge's part of a {@link Leeway}: limits on the exposure that its loads add, and on the load that a forecast
 * would now expect.
 *
 * <p>That load is a mean over the latest usage, and over at least a known length of it. So it is at most a given rate,
 * plus the most by which any latest stretch exceeds that rate, spread over that length. The excess is a running sum that
 * never falls under zero (Page's CUSUM), and joining segments can only lower it.
 */
final class LoadLeeway {
    private final Ledger ledger;
    private final Loading loading;
    private final Place sound;

    // As they were at the review.
    private final double high;
    private final double low;
    private final double severity;
    private final double closedThen;
    private final double appendedThen;
    private final double exposureThen;
    private final double coveredThen;
    private final double unmonitoredThen;

    /** Usage that no gauge watched also widens the band, so its exposure counts this many times. */
    private final double unmonitoredWeight;

    private final double mostExposure;
    private final double rate;
    private final double mostExcess;

    private double excess;
    private double closed;
    private double appended;

    /** Of the open half cycles, which count among the latest loads however old they are. */
    private double open;

    private LoadLeeway(
            PartState state, NamedMechanism named, Ledger ledger, Outlook outlook, double usage, double heavier) {
        this.ledger = ledger;
        loading = Objects.requireNonNull(named.mechanism().loading());
        sound = state.sound();
        high = ledger.watch.high(sound);
        low = ledger.watch.low(sound);
        severity = ledger.watch.severity(sound);
        closedThen = ledger.closedExposure();
        appendedThen = ledger.timeline.appended();
        closed = closedThen;
        appended = appendedThen;
        open = ledger.open(loading).exposure();

        LoadHistory loads = outlook.history().loads();
        double mean = Objects.requireNonNull(loads.forecast()).exposure();
        coveredThen = loads.covered();
        exposureThen = mean * coveredThen;
        unmonitoredThen = loads.unmonitored(loads.start(), Position.END);
        unmonitoredWeight = 2 + named.scatter().widen();

        double lightest = mean * Math.min(1, outlook.recentShare());
        mostExposure = usage * lightest;
        rate = lightest * (1 + heavier) / 2;
        mostExcess = (lightest * heavier - rate) * RecentLoad.shortestWindow(loads);
        for (Stretch stretch : loads.measured()) {
            excess = Math.max(0, excess + stretch.exposure() - rate * stretch.covered());
        }
    }

    /**
     * Null where the bounds do not apply.
     *
     * @param usage how much of its life the loads may use up
     * @param heavier how many times as heavy the expected load may get
     */
    static @Nullable LoadLeeway of(
            PartState state, NamedMechanism named, Outlook outlook, double usage, double heavier) {
        Ledger ledger = state.track(named.name()).ledger;
        History history = outlook.history();
        if (ledger == null
                || !Objects.requireNonNull(named.mechanism().loading()).summable()
                || !(history.loads().covered() > Double.MIN_NORMAL)
                || ledger.timeline.doubtsAnOutage()
                || !outlook.undoubted()) {
            return null;
        }
        // The next load would reach back before such a reading, and change what it teaches.
        Observation latest = history.latest();
        return latest != null
                        && latest.usage()
                                > ledger.timeline.end() - state.installed().usage()
                ? null
                : new LoadLeeway(state, named, ledger, outlook, usage, heavier);
    }

    /** @param used the usage since the review */
    boolean holds(Event event, double used) {
        if (event instanceof Event.LoadSamples) {
            if (loading.law().ranksCycles()) {
                return false; // An open cycle may be the most severe.
            }
            open = ledger.open(loading).exposure();
        }
        double nowClosed = ledger.closedExposure();
        double nowAppended = ledger.timeline.appended();
        excess = Math.max(0, excess + (nowClosed - closed) - rate * (nowAppended - appended));
        closed = nowClosed;
        appended = nowAppended;
        double measured = closed - closedThen + open;
        return excess + open <= mostExcess
                && measured + unmonitoredWeight * unmonitoredCharge(measured, used) <= mostExposure
                && Double.compare(high, ledger.watch.high(sound)) == 0
                && Double.compare(low, ledger.watch.low(sound)) == 0
                && Double.compare(severity, ledger.watch.severity(sound)) == 0
                && !ledger.timeline.doubtsAnOutage();
    }

    /** By how much the charge for usage that the gauge did not watch may have changed. */
    private double unmonitoredCharge(double measured, double used) {
        double watched = appended - appendedThen;
        double unwatched = Math.max(0, used - watched);
        if (loading.duty() != null) {
            return unwatched * loading.duty().perUnit().exposure();
        }
        double mean = (exposureThen + measured) / (coveredThen + watched);
        return unwatched * mean + unmonitoredThen * Math.abs(mean - exposureThen / coveredThen);
    }

    boolean silent(PartState state) {
        long afterMs = state.component.type().silentAfterMs();
        return afterMs > 0
                && (ledger.heardMs() == Header.NO_TIME
                        || state.alertsAsOf(Header.NO_TIME) - ledger.heardMs() > afterMs);
    }
}
