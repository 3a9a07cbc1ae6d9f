package dev.remnant.stream;

import dev.remnant.engine.Outcome;
import dev.remnant.engine.Part;
import dev.remnant.engine.PartCodec;
import dev.remnant.engine.Review;
import dev.remnant.event.Event;
import dev.remnant.event.Header;
import dev.remnant.fleet.Component;
import dev.remnant.status.AlertChange;
import dev.remnant.status.StatusJson;
import dev.remnant.stream.LivePart.Shown;
import dev.remnant.stream.StoredPart.Standing;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The components of one shard: what events, commands, the fleet file and time do to them, and writing that. */
final class ShardParts {
    /** How old the stored status of a part that ages by the calendar may get. */
    private static final long REFRESH_MS = Duration.ofMinutes(10).toMillis();

    private static final int STATUS_BYTES = 1500;

    /** With its id, marks a component whose status is worked out after every event, so that a fault shows which to reject. */
    private static final String FAULTY = "component ";

    /** Half a record, so that the loads between two looks at a part's size cannot make it too large to write. */
    private static final int MOST_PART_BYTES = KafkaSettings.LARGEST_RECORD_BYTES / 2;

    private static final int MECHANISMS_THAT_ALWAYS_FIT = 4;
    private static final int LOADS_BETWEEN_LOOKS = 1000;

    private final Catalog catalog;
    private final StreamMetrics metrics;
    private final ShardStore stored;
    private final LiveParts live;
    private final Set<String> poison;
    private final Supplier<Outbox> outbox;

    /** Whether a record was written between events, after which the redo log cannot tell which of them it holds. */
    private boolean wroteEarly;

    ShardParts(
            Catalog catalog,
            StreamMetrics metrics,
            ShardStore stored,
            LiveParts live,
            Set<String> poison,
            Supplier<Outbox> outbox) {
        this.poison = poison;
        this.catalog = catalog;
        this.metrics = metrics;
        this.stored = stored;
        this.live = live;
        this.outbox = outbox;
    }

    /**
     * Applies an event, and returns false for a duplicate. A refusal changes nothing, and registers nothing.
     *
     * @param redoable whether the redo log will have the event, so that the part need not be written at once
     * @param again whether it was accepted before, so that this node's clock must not judge its time
     */
    boolean apply(Event event, boolean redoable, boolean again, long nowMs) {
        String id = event.component();
        LivePart entry = live.get(id);
        boolean opened = entry == null;
        boolean fresh = false;
        if (entry == null) {
            StoredPart before = stored.get(id);
            Component component = catalog.forEvent(id, before, stored::matched);
            entry = open(component, before, before == null ? null : before.definition(), nowMs);
            // Opening it again later might give another part: the limit on new ones, or the fleet file, may differ.
            fresh = before == null || catalog.outdated(before);
        }
        if (entry.large && event instanceof Event.Load load) {
            requireRoom(entry, load, nowMs);
        }
        if (entry.part.apply(event, again ? Header.NO_TIME : nowMs) != Outcome.APPLIED) {
            return false;
        }
        change(entry, nowMs);
        if (fresh || !redoable) {
            live.hurry(entry);
        }
        publish(entry, entry.lookout.after(event));
        // In a large fleet the first event is mostly the only one before it is written, and its forecast is at hand.
        if (opened || (!poison.isEmpty() && poison.contains(FAULTY + id))) {
            entry.shown = show(entry, nowMs);
        }
        return true;
    }

    /** A part that Kafka would not take would fail every commit of its shard, for good. */
    private void requireRoom(LivePart entry, Event.Load load, long nowMs) {
        String id = entry.id();
        if (entry.unwrittenLoads > LOADS_BETWEEN_LOOKS) {
            save(id, nowMs);
        }
        StoredPart written = stored.get(id);
        if (written != null && written.part().length > MOST_PART_BYTES) {
            throw new BadInput(
                    BadInput.Reason.OVER_LIMIT,
                    "component: the state of " + Words.quote(id) + " is over the limit of " + MOST_PART_BYTES
                            + " bytes; divide its mechanisms among several components");
        }
        entry.unwrittenLoads += load instanceof Event.LoadSamples samples ? samples.values().length : 1;
    }

    /** Registers a component, or gives it a new definition, and returns whether it was not watched before. */
    boolean register(String id, @Nullable String definition, long nowMs) {
        Component component = catalog.require(id, definition);
        save(id, nowMs);
        StoredPart before = stored.get(id);
        start(open(component, before, definition, nowMs), nowMs);
        return before == null || !before.active();
    }

    /** Stops watching a component, and returns false if there is none. Its damage is kept unless it is forgotten. */
    boolean retire(String id, boolean forget, long nowMs) {
        save(id, nowMs);
        StoredPart before = stored.get(id);
        if (before == null) {
            return false;
        }
        Component component = before.active() ? catalog.find(before) : null;
        if (component == null) {
            withdraw(before, "is retired", nowMs);
        } else {
            LivePart entry = open(component, before, before.definition(), nowMs);
            change(entry, nowMs);
            publish(entry, entry.part.retire(nowMs));
            save(id, nowMs);
        }
        setAside(id, forget ? null : Objects.requireNonNull(stored.get(id)).dormant(Standing.RETIRED));
        if (forget && catalog.fleet().lists(id)) {
            // The file would bring it back at the next start anyway.
            reconcile(id, nowMs);
        }
        return true;
    }

    /** The components that the fleet file adds, changes or drops. */
    List<String> unreconciled(Collection<String> listed) {
        return Stream.concat(
                        listed.stream().filter(id -> stored.get(id) == null),
                        stored.all().filter(catalog::outdated).map(StoredPart::id))
                .toList();
    }

    /** Brings a component into line with the fleet file. */
    void reconcile(String id, long nowMs) {
        save(id, nowMs);
        StoredPart before = stored.get(id);
        if (before != null && !catalog.outdated(before)) {
            return;
        }
        Component component = before == null ? catalog.fleet().find(id) : catalog.find(before);
        if (component != null && (before != null || catalog.fleet().lists(id))) {
            start(open(component, before, before == null ? null : before.definition(), nowMs), nowMs);
        } else if (before != null && before.active()) {
            withdraw(before, "is no longer in the fleet file", nowMs);
            setAside(id, before.dormant(Standing.UNNAMED));
        }
    }

    /** The components whose status can change with no event. */
    List<String> watchingTime() {
        return stored.all()
                .filter(part -> part.active() && part.summary().watchesTime())
                .map(StoredPart::id)
                .toList();
    }

    /** Lets time pass for a component. It is stored only if that shows. */
    void tick(String id, long nowMs) {
        StoredPart before = stored.get(id);
        if (before == null || !before.active()) {
            return;
        }
        LivePart entry = live.get(id);
        if (entry == null) {
            Component component = catalog.find(before);
            if (component == null) {
                return;
            }
            entry = open(component, before, before.definition(), nowMs);
        }
        Review review = entry.lookout.review(nowMs);
        Summary was = before.summary();
        boolean drifted = review.status().usage() != was.usage() && nowMs - was.timeMs() >= REFRESH_MS;
        if (!review.changes().isEmpty() || review.status().state() != was.state() || drifted) {
            change(entry, nowMs);
            publish(entry, review.changes());
        }
    }

    boolean hasChanges() {
        return live.oldestUnwritten() != null;
    }

    /** About how much an event for that component would add to {@link #unwrittenBytes}. */
    int bytesToWrite(String id) {
        LivePart entry = live.get(id);
        return entry != null && entry.changed() ? 0 : bytesToWrite(stored.get(id));
    }

    private static int bytesToWrite(@Nullable StoredPart before) {
        return STATUS_BYTES + (before == null ? 0 : before.part().length);
    }

    /** About how much it would take to write every changed part. */
    long unwrittenBytes() {
        return live.unwrittenBytes();
    }

    /** Puts every changed part and its status in the outbox, now and again at the next commit. */
    void flush(long nowMs) {
        wroteEarly = true;
        for (LivePart next = live.oldestUnwritten(); next != null; next = live.oldestUnwritten()) {
            write(next, nowMs);
        }
    }

    /**
     * Puts changed parts and their statuses in the outbox for a commit: those that cannot wait, and then the others,
     * oldest change first, while there is time.
     *
     * @param overdue those unwritten since this turn or an earlier one cannot wait
     * @param mostBytes how much may stay unwritten
     * @return the turn of the oldest change that stays unwritten, or {@link LivePart#WRITTEN}
     */
    long flush(long overdue, long mostBytes, BooleanSupplier timeLeft, long nowMs) {
        live.urgent().forEach(entry -> write(entry, nowMs));
        LivePart next = live.oldestUnwritten();
        while (next != null
                && (wroteEarly
                        || next.unwrittenSince <= overdue
                        || live.unwrittenBytes() > mostBytes
                        || timeLeft.getAsBoolean())) {
            write(next, nowMs);
            next = live.oldestUnwritten();
        }
        wroteEarly = false;
        release(nowMs);
        return next == null ? LivePart.WRITTEN : next.unwrittenSince;
    }

    void release(long nowMs) {
        live.release(nowMs);
    }

    private LivePart open(Component component, @Nullable StoredPart before, @Nullable String definition, long nowMs) {
        Part part = before == null
                ? new Part(component)
                : PartCodec.decode(before.part(), component).part();
        if (before != null && !before.active()) {
            // Its alerts were withdrawn without the engine, which would otherwise never raise them again.
            part.retire(nowMs);
        }
        return new LivePart(
                part,
                definition,
                catalog.matched(component.id(), definition),
                before == null ? List.of() : before.alerts(),
                component.type().mechanisms().size() > MECHANISMS_THAT_ALWAYS_FIT);
    }

    private void start(LivePart entry, long nowMs) {
        change(entry, nowMs);
        live.hurry(entry);
        // The wall clock waits for a tick: with events still to read, it would call a busy part silent.
        if (!entry.part.component().type().watchesTime()) {
            publish(entry, entry.lookout.review(nowMs).changes());
        }
    }

    private void change(LivePart entry, long nowMs) {
        entry.usedMs = nowMs;
        entry.shown = null;
        if (!entry.changed()) {
            StoredPart before = stored.get(entry.id());
            stored.countMatched((entry.matched ? 1 : 0) - (before != null && before.matched() ? 1 : 0));
            live.change(entry, bytesToWrite(before), nowMs);
        }
    }

    private void publish(LivePart entry, List<AlertChange> changes) {
        for (AlertChange change : changes) {
            // Its record must be committed with the change, or a redo would publish that again.
            live.hurry(entry);
            entry.alerts.removeIf(open -> open.alert().equals(change.alert()));
            if (change.firing()) {
                entry.alerts.add(OpenAlert.of(change));
            }
            outbox.get().alert(change.component(), StatusJson.bytes(change));
            outbox.get().count(metrics.alertChanges(change.firing(), change.severity()));
        }
    }

    private void withdraw(StoredPart part, String why, long nowMs) {
        for (OpenAlert alert : part.alerts()) {
            outbox.get().alert(part.id(), alert.withdrawn(part.id() + " " + why + ", and is not watched.", nowMs));
            outbox.get().count(metrics.alertChanges(false, alert.severity()));
        }
    }

    private void setAside(String id, @Nullable StoredPart dormant) {
        wroteEarly = true;
        live.remove(id);
        StoredPart before = stored.get(id);
        stored.put(id, dormant);
        stored.countMatched(dormant == null && before != null && before.matched() ? -1 : 0);
        outbox.get().state(StateKeys.PART + id, dormant == null ? null : dormant.encode());
        outbox.get().status(id, null);
    }

    private void save(String id, long nowMs) {
        LivePart entry = live.get(id);
        if (entry != null && entry.changed()) {
            wroteEarly = true;
            write(entry, nowMs);
        }
    }

    private Shown show(LivePart entry, long nowMs) {
        try {
            Review review = entry.lookout.settle(nowMs);
            publish(entry, review.changes());
            return new Shown(
                    Summary.of(review.status(), entry.part.component().type().watchesTime(), nowMs),
                    StatusJson.bytes(review.status()));
        } catch (RuntimeException fault) {
            poison.add(FAULTY + entry.id());
            throw fault;
        }
    }

    private void write(LivePart entry, long nowMs) {
        String id = entry.id();
        Shown shown = entry.shown != null ? entry.shown : show(entry, nowMs);
        entry.shown = null;
        StoredPart part = new StoredPart(
                id,
                Standing.ACTIVE,
                entry.definition,
                entry.matched,
                catalog.fingerprint(),
                shown.summary(),
                List.copyOf(entry.alerts),
                PartCodec.encode(entry.part));
        stored.put(id, part);
        live.written(entry, part.part().length);
        entry.unwrittenLoads = 0;
        outbox.get().state(StateKeys.PART + id, part.encode());
        outbox.get().status(id, shown.json());
    }
}
