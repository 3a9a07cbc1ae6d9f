package dev.remnant.engine;

import dev.remnant.event.Event;
import dev.remnant.event.Header;
import dev.remnant.fleet.Alerts;
import dev.remnant.fleet.NamedMechanism;
import dev.remnant.fleet.PartType;
import dev.remnant.model.Assessment;
import dev.remnant.model.Loading;
import dev.remnant.prognosis.Outlook;
import dev.remnant.status.Condition;
import dev.remnant.status.State;
import dev.remnant.status.Status;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How far a part may go on from a review before an alert could change.
 *
 * <p>Only loads and meter values that come in order qualify. They shorten life in two ways: they use it up, and they
 * can raise the load that is expected from here on. The room between the life and its next threshold is shared between
 * the two, and each {@link LoadLeeway} watches one gauge's share. Conditions follow from readings, from the extremes of
 * load, which must stay as they are, and from usage, which is tried ahead.
 */
final class Leeway {
    /** Kept from the threshold, for what the bounds leave out: how the bands of several mechanisms combine. */
    private static final double MARGIN = 1.1;

    /** Where loads lie between readings, joining old loads can change the rate that the readings teach. */
    private static final double MARGIN_WITH_READINGS = 2;

    private static final double MOST_USED_UP = 0.5;
    private static final double MOST_HEAVIER = 100;
    private static final double FURTHEST_AHEAD = 1e6;
    private static final int LOOKS_AHEAD = 3;

    private final PartState state;
    private final double from;
    private final double usage;
    private final LoadLeeway[] gauges;

    private Leeway(PartState state, double usage, List<LoadLeeway> gauges) {
        this.state = state;
        this.from = total(state);
        this.usage = usage;
        this.gauges = gauges.toArray(LoadLeeway[]::new);
    }

    /** From a review that was just made as of the latest event; null if the next event needs one too. */
    static @Nullable Leeway of(PartState state, Assessor assessor) {
        PartType type = assessor.type();
        Status status = assessor.status();
        double life = status.remaining().finite() ? type.alerts().basis().of(status.remaining()) : Assessment.UNLIMITED;
        double threshold = nextThreshold(state, type.alerts()) * margin(assessor);
        if (!(life > threshold) || status.conditions().contains(Condition.SILENT)) {
            return null;
        }
        double room = life / threshold;
        double usedUp = Math.min(MOST_USED_UP, 1 - 1 / Math.cbrt(room));
        double heavier = Math.min(MOST_HEAVIER, (1 - usedUp) * room);
        double usage = Math.min(usedUp * life, FURTHEST_AHEAD);
        List<LoadLeeway> gauges = new ArrayList<>(1);
        for (NamedMechanism named : type.mechanisms().values()) {
            Outlook outlook = assessor.outlook(named);
            // A part can be exhausted by its nominal life, whichever figure the thresholds go by.
            double own = outlook.remaining().finite()
                    ? usedUp * Math.min(life, outlook.remaining().nominal())
                    : usage;
            usage = Math.min(usage, own);
            if (gauged(named)) {
                // Under a gauge life can also grow, which would ease an open alert.
                LoadLeeway gauge = state.alerts.lifeLevel() == State.OK
                        ? LoadLeeway.of(state, named, outlook, own, heavier)
                        : null;
                if (gauge == null) {
                    return null;
                }
                gauges.add(gauge);
            }
            if (!gauged(named) || named.mechanism().wear() != null) {
                usage = withoutNewCondition(named, outlook, usage);
            }
        }
        return usage > 0 ? new Leeway(state, usage, gauges) : null;
    }

    private static double nextThreshold(PartState state, Alerts alerts) {
        return switch (state.alerts.lifeLevel()) {
            case OK -> Math.max(alerts.warning(), alerts.critical());
            case WARNING -> alerts.critical();
            case CRITICAL -> 0;
            default -> Assessment.UNLIMITED;
        };
    }

    private static double margin(Assessor assessor) {
        for (NamedMechanism named : assessor.type().mechanisms().values()) {
            if (gauged(named) && assessor.outlook(named).history().latest() != null) {
                return MARGIN_WITH_READINGS;
            }
        }
        return MARGIN;
    }

    private static boolean gauged(NamedMechanism named) {
        Loading loading = named.mechanism().loading();
        return loading != null && loading.gauge() != null;
    }

    /** That usage or a part of it, after which wear has raised no further condition; or 0. */
    private static double withoutNewCondition(NamedMechanism named, Outlook outlook, double usage) {
        double ahead = usage;
        for (int look = 0; look < LOOKS_AHEAD; look++, ahead /= 8) {
            Assessment then = named.mechanism().assess(outlook.history().after(ahead));
            if (outlook.nominal()
                    .conditions()
                    .keySet()
                    .containsAll(then.conditions().keySet())) {
                return ahead;
            }
        }
        return 0;
    }

    private static double total(PartState state) {
        return state.total(state.alertsAsOf(Header.NO_TIME));
    }

    /** Whether no alert can have changed, now that this event is applied too. Once false, it is of no further use. */
    boolean holdsAfter(Event event) {
        boolean plain = event instanceof Event.Load || (event instanceof Event.Meter meter && !meter.reset());
        double used = total(state) - from;
        if (!plain || event.header().timeMs() != state.latestMs || !(used <= usage)) {
            return false;
        }
        for (LoadLeeway gauge : gauges) {
            if (!gauge.holds(event, used) || gauge.silent(state)) {
                return false;
            }
        }
        return true;
    }
}
