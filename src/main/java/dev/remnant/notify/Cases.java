package dev.remnant.notify;

import dev.remnant.status.Severity;
import dev.remnant.stream.DeskWrites;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The life of every alert.
 *
 * <pre>
 *  fires --> unacknowledged --ack--> acknowledged      a critical one is reminded of until then
 *               ^    ^                  |     |
 *               |    +----- worsens ----+   shelve     from either state
 *               |                             v
 *               +--- time is up, worsens -- shelved    and from any state it may be resolved
 * </pre>
 */
final class Cases {
    static final int MOST_CLOSED = 5000;

    static final Answer RESOLVED = Answer.conflict("the alert is resolved, so there is nothing to do");

    /** Keeps a transaction small when many alerts are due at once. */
    private static final int MOST_AT_ONCE = 2000;

    /** How long a request waits for the change that its node had seen. */
    private static final long PATIENCE_MS = 15_000;

    /** Those who get notices. */
    interface Audience {
        boolean wants(Notice notice);

        void published(Notice notice);
    }

    private final DeskWrites writes;
    private final Audience audience;
    private final long remindMs;
    private final Map<String, Case> open = new LinkedHashMap<>();

    /** The longest resolved first. */
    private final Set<String> closed = new LinkedHashSet<>();

    /** @param remindMs 0 for no reminders */
    Cases(Stream<Case> stored, DeskWrites writes, Audience audience, long remindMs) {
        this.writes = writes;
        this.audience = audience;
        this.remindMs = remindMs;
        stored.sorted(Comparator.comparingLong(Case::latestMs)).forEach(this::file);
    }

    Stream<AlertState> open() {
        return open.values().stream().map(Case::alert);
    }

    @Nullable
    AlertState open(String alert) {
        Case found = open.get(alert);
        return found == null ? null : found.alert();
    }

    void change(Change change, long nowMs) {
        Case before = open.get(change.alert());
        Step step = change.firing() ? Step.FIRING : Step.RESOLVED;
        if (before == null) {
            AlertState alert = AlertState.opened(change, nowMs);
            happen(new Case(alert, nowMs, List.of()).then(step, alert, null, nowMs), step, null);
        } else if (!before.alert().change().id().equals(change.id())) {
            happen(
                    before.then(step, before.alert().changed(change), null, nowMs),
                    step,
                    before.alert().change());
        }
    }

    /** Null while the change that the asker saw has yet to arrive here. */
    @Nullable
    Answer handle(Request.Handle request, long nowMs) {
        Change seen = request.seen();
        Mark mark = request.mark();
        if (closed.contains(seen.alert())) {
            return RESOLVED;
        }
        Case before = open.get(seen.alert());
        if (before == null || before.alert().change().ordinal() < seen.ordinal()) {
            return nowMs - mark.timeMs() < PATIENCE_MS
                    ? null
                    : Answer.conflict("the alert's latest change is still on its way; try again shortly");
        }
        AlertState alert = before.alert();
        if (request.step() == Step.RETURNED) {
            if (alert.shelved() == null) {
                return Answer.conflict("the alert is not shelved");
            }
            alert = alert.marked(null, null);
        } else if (alert.change().level() > seen.level()) {
            return Answer.conflict("the alert has just got worse; look at it again first");
        } else if (request.step() == Step.SHELVED) {
            alert = alert.marked(alert.acknowledged(), mark);
        } else {
            alert = alert.marked(mark, alert.shelved());
        }
        happen(before.then(request.step(), alert, mark, nowMs), request.step(), null);
        return Answer.DONE;
    }

    /** Returns what is due off the shelf, and reminds. */
    void tick(long nowMs) {
        List<Case> due = open.values().stream()
                .filter(each -> dueMs(each) <= nowMs)
                .limit(MOST_AT_ONCE)
                .toList();
        for (Case each : due) {
            AlertState alert = each.alert();
            if (alert.shelved() != null) {
                happen(each.then(Step.RETURNED, alert.marked(null, null), null, nowMs), Step.RETURNED, null);
            } else if (audience.wants(new Notice(0, Step.REMINDER, nowMs, alert, null))) {
                happen(each.then(Step.REMINDER, alert, null, nowMs), Step.REMINDER, null);
            } else {
                // A reminder that nobody gets would only crowd the log.
                file(new Case(alert, nowMs, each.history()));
            }
        }
    }

    private long dueMs(Case each) {
        AlertState alert = each.alert();
        if (alert.shelved() != null) {
            return Objects.requireNonNull(alert.shelved().untilMs());
        }
        boolean nagging =
                remindMs > 0 && alert.change().severity() == Severity.CRITICAL && alert.acknowledged() == null;
        return nagging ? each.latestMs() + remindMs : Long.MAX_VALUE;
    }

    private void happen(Case after, Step step, @Nullable Change previous) {
        Notice notice = new Notice(writes.lastNotice() + 1, step, after.latestMs(), after.alert(), previous);
        writes.publish(Stored.json(notice));
        writes.put(Case.KEYS + notice.change().alert(), Stored.json(after));
        file(after);
        audience.published(notice);
    }

    private void file(Case each) {
        Change change = each.alert().change();
        closed.remove(change.alert());
        if (change.firing()) {
            open.put(change.alert(), each);
            return;
        }
        open.remove(change.alert());
        closed.add(change.alert());
        if (closed.size() > MOST_CLOSED) {
            String oldest = closed.iterator().next();
            closed.remove(oldest);
            writes.put(Case.KEYS + oldest, null);
        }
    }
}
