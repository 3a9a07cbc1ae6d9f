package dev.remnant.engine;

import dev.remnant.event.Header;
import dev.remnant.fleet.Alerts;
import dev.remnant.fleet.PartType;
import dev.remnant.model.Assessment;
import dev.remnant.status.AlertChange;
import dev.remnant.status.Condition;
import dev.remnant.status.Severity;
import dev.remnant.status.State;
import dev.remnant.status.Status;
import dev.remnant.text.Hash;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A component's open alerts: one for its remaining life, and one for each condition of each mechanism.
 *
 * <pre>
 *  (none) --> warning --> critical --> exhausted     a change is published at once
 *  (none) <-- warning <-- critical                   only when life is a quarter over the threshold again
 * </pre>
 *
 * That margin keeps a value that hovers from flapping. A retraction or an inspection is no noise, so it needs none,
 * and a replacement ends every alert of the old part.
 */
final class OpenAlerts {

    /** An exhausted part stays so until this share of its life is in doubt, as there may be no threshold to go by. */
    private static final double STILL_EXHAUSTED = 0.9;

    /** @param mechanism for the remaining life, the one that governed at its latest change */
    private record Open(String id, String name, String mechanism, State level, int changes) {}

    private final List<Open> open;
    private long fired;
    private long changedMs = Header.NO_TIME;
    private boolean corrected;
    private boolean renewed;

    OpenAlerts() {
        open = new ArrayList<>(0);
    }

    OpenAlerts(In in) {
        open = in.list(() -> new Open(in.text(), in.text(), in.text(), State.valueOf(in.text()), in.small()));
        fired = in.whole();
        changedMs = in.whole();
        corrected = in.flag();
        renewed = in.flag();
    }

    void write(Out out) {
        out.list(
                open,
                each -> out.text(each.id)
                        .text(each.name)
                        .text(each.mechanism)
                        .text(each.level.name())
                        .whole(each.changes));
        out.whole(fired).whole(changedMs).flag(corrected).flag(renewed);
    }

    long changedMs() {
        return changedMs;
    }

    /** The level of the alert for remaining life; {@link State#OK} if none is open. */
    State lifeLevel() {
        Open life = life();
        return life == null ? State.OK : life.level;
    }

    private @Nullable Open life() {
        for (Open each : open) {
            if (each.name.equals(AlertChange.REMAINING_LIFE)) {
                return each;
            }
        }
        return null;
    }

    void corrected() {
        corrected = true;
    }

    void renewed() {
        renewed = true;
    }

    void rename(String from, String to) {
        open.replaceAll(each ->
                each.mechanism.equals(from) ? new Open(each.id, each.name, to, each.level, each.changes) : each);
    }

    List<AlertChange> retire(Status status, long nowMs) {
        Changes changes = new Changes(status, nowMs);
        List.copyOf(open).forEach(each -> changes.resolve(each, "was taken out of service."));
        return changes.list;
    }

    List<AlertChange> review(Assessor assessor, long nowMs) {
        Changes changes = new Changes(assessor.status(), nowMs);
        for (Open each : List.copyOf(open)) {
            if (renewed) {
                changes.resolve(each, "was replaced.");
            } else if (!each.name.equals(AlertChange.REMAINING_LIFE) && !lasts(each, assessor)) {
                changes.resolve(each, "is no longer marked " + each.name.replace('_', ' ') + ".");
            }
        }
        reviewLife(assessor.status(), assessor.type(), changes);
        assessor.assessments()
                .forEach((mechanism, assessment) -> assessment.conditions().forEach((condition, sentence) -> {
                    if (open.stream()
                            .noneMatch(each -> each.name.equals(condition.key()) && each.mechanism.equals(mechanism))) {
                        State level = condition.severity() == Severity.CRITICAL ? State.CRITICAL : State.WARNING;
                        changes.fire(
                                null,
                                condition.key(),
                                mechanism,
                                level,
                                null,
                                Summaries.condition(assessor.status(), mechanism, sentence));
                    }
                }));
        corrected = false;
        renewed = false;
        return changes.list;
    }

    private boolean lasts(Open alert, Assessor assessor) {
        Assessment assessment = assessor.assessments().get(alert.mechanism);
        Condition condition = Condition.valueOf(alert.name.toUpperCase(Locale.ROOT));
        return assessment != null
                && (corrected ? assessment.conditions().containsKey(condition) : assessment.holdsOrNearly(condition));
    }

    private void reviewLife(Status status, PartType type, Changes changes) {
        Alerts thresholds = type.alerts();
        Open was = life();
        State level = thresholds.state(status.remaining(), 1);
        if (was != null && !corrected && level.compareTo(was.level) < 0) {
            State held = thresholds.state(status.remaining(), Alerts.MARGIN);
            boolean spent =
                    held == State.CRITICAL || (status.remaining().finite() && status.lifeUsed() > STILL_EXHAUSTED);
            level = (was.level == State.EXHAUSTED && spent) || held.compareTo(was.level) >= 0 ? was.level : held;
        }
        if (level == (was == null ? State.OK : was.level)) {
            return;
        }
        if (was != null && level == State.OK) {
            changes.resolve(was, Summaries.recovered(status, type));
        } else {
            double threshold =
                    level == State.WARNING ? thresholds.warning() : level == State.CRITICAL ? thresholds.critical() : 0;
            String governing = Objects.requireNonNull(status.governing());
            changes.fire(
                    was, AlertChange.REMAINING_LIFE, governing, level, threshold, Summaries.life(status, type, level));
        }
    }

    /** The changes of one review, applied to the open alerts as they are made. */
    private final class Changes {
        private final List<AlertChange> list = new ArrayList<>(0);
        private final Status status;
        private final long nowMs;

        Changes(Status status, long nowMs) {
            this.status = status;
            this.nowMs = nowMs;
        }

        void fire(
                @Nullable Open was,
                String name,
                String mechanism,
                State level,
                @Nullable Double threshold,
                String summary) {
            // The time keeps apart the alerts of two components that had the same id, one after the other.
            String id = was != null ? was.id : Hash.hex(status.component() + "\n" + ++fired + "\n" + nowMs);
            Open alert = new Open(id, name, mechanism, level, was == null ? 1 : was.changes + 1);
            open.remove(was);
            open.add(alert);
            publish(alert, alert.changes, true, threshold, summary);
        }

        void resolve(Open alert, String why) {
            open.remove(alert);
            publish(alert, alert.changes + 1, false, null, Summaries.subject(status) + " " + why);
        }

        private void publish(Open alert, int change, boolean firing, @Nullable Double threshold, String summary) {
            changedMs = Math.max(changedMs, nowMs);
            list.add(new AlertChange(
                    alert.id + "-" + change,
                    alert.id,
                    status.component(),
                    status.type(),
                    alert.name,
                    firing,
                    alert.level == State.WARNING ? Severity.WARNING : Severity.CRITICAL,
                    alert.mechanism,
                    nowMs == Header.NO_TIME ? 0 : nowMs,
                    threshold,
                    status.remaining(),
                    status.usageUnit(),
                    status.dueMs(),
                    status.labels(),
                    summary));
        }
    }
}
