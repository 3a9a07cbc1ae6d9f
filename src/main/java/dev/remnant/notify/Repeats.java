package dev.remnant.notify;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rounds of all open alerts, for a receiver that lets one lapse unless it is sent again. */
final class Repeats {
    private final Match match;

    /** Only ids: each alert is looked up when its turn comes, so that none is raised again after its end. */
    private final Deque<String> round = new ArrayDeque<>();

    private long nextRoundMs;
    private int underWay;

    Repeats(Match match) {
        this.match = match;
    }

    void tick(Cases cases, long nowMs) {
        if (round.isEmpty() && nowMs >= nextRoundMs) {
            nextRoundMs = nowMs + Pace.InBatches.REPEAT_MS;
            cases.open()
                    .filter(this::repeated)
                    .forEach(alert -> round.add(alert.change().alert()));
        }
    }

    private boolean repeated(@Nullable AlertState alert) {
        return alert != null && alert.sounding() && match.takes(alert.change());
    }

    boolean due() {
        return !round.isEmpty();
    }

    /** The next of the round, which stay in it until {@link #delivered}. */
    List<Notice> next(Cases cases, long nowMs) {
        List<Notice> notices = new ArrayList<>();
        for (Iterator<String> ids = round.iterator(); ids.hasNext() && notices.size() < Pace.InBatches.MOST; ) {
            AlertState alert = cases.open(ids.next());
            if (alert != null && repeated(alert)) {
                notices.add(new Notice(0, Step.REMINDER, nowMs, alert, null));
            } else {
                ids.remove();
            }
        }
        underWay = notices.size();
        return notices;
    }

    void delivered() {
        for (; underWay > 0; underWay--) {
            round.remove();
        }
    }
}
