package dev.remnant.stream;

import dev.remnant.engine.Outcome;
import dev.remnant.engine.Part;
import dev.remnant.engine.PartCodec;
import dev.remnant.event.Event;
import dev.remnant.fleet.Component;
import dev.remnant.status.AlertChange;
import dev.remnant.status.Status;
import dev.remnant.status.StatusJson;
import dev.remnant.stream.StoredPart.Standing;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The components of one shard, with their changes since the last commit. A part is decoded when it is first needed, and
 * let go when it has been idle, so memory follows the parts in use.
 */
final class ShardParts {
    /** How old the stored status of a part that ages by the calendar may get. */
    private static final long REFRESH_MS = Duration.ofMinutes(10).toMillis();

    private static final long IDLE_MS = Duration.ofMinutes(1).toMillis();

    private static final int STATUS_BYTES = 2000;

    /** Half a record, so that the loads between two looks at a part's size cannot make it too large to write. */
    private static final int MOST_PART_BYTES = KafkaSettings.LARGEST_RECORD_BYTES / 2;

    private static final int MECHANISMS_THAT_ALWAYS_FIT = 4;
    private static final int LOADS_BETWEEN_LOOKS = 1000;

    /** A decoded part. */
    private static final class Live {
        final Part part;
        final @Nullable String definition;
        final boolean matched;
        final List<OpenAlert> alerts;
        long usedMs;
        long unwrittenLoads;

        Live(Part part, @Nullable String definition, boolean matched, List<OpenAlert> alerts) {
            this.part = part;
            this.definition = definition;
            this.matched = matched;
            this.alerts = new ArrayList<>(alerts);
        }
    }

    private final Catalog catalog;
    private final StreamMetrics metrics;
    private final IntSupplier matchedElsewhere;
    private final Supplier<Outbox> outbox;
    private final int mostLive;
    private final Map<String, StoredPart> stored = new HashMap<>();

    /** The least recently used first. */
    private final Map<String, Live> live = new LinkedHashMap<>(16, 0.75f, true);

    private final Map<String, Live> changed = new LinkedHashMap<>();
    private long changedBytes;
    private int matched;

    ShardParts(
            Catalog catalog,
            StreamMetrics metrics,
            Collection<StoredPart> restored,
            IntSupplier matchedElsewhere,
            Supplier<Outbox> outbox,
            int mostLive) {
        this.catalog = catalog;
        this.metrics = metrics;
        this.matchedElsewhere = matchedElsewhere;
        this.outbox = outbox;
        this.mostLive = mostLive;
        for (StoredPart part : restored) {
            stored.put(part.id(), part);
            matched += part.matched() ? 1 : 0;
        }
    }

    /** Applies an event, and returns false for a duplicate. A refusal changes nothing, and registers nothing. */
    boolean apply(Event event, long nowMs) {
        String id = event.component();
        Live entry = live.get(id);
        if (entry == null) {
            StoredPart before = stored.get(id);
            Component component = catalog.forEvent(id, before, () -> matched + matchedElsewhere.getAsInt());
            entry = open(component, before, before == null ? null : before.definition(), nowMs);
        }
        if (event instanceof Event.Load load) {
            requireRoom(id, entry, load, nowMs);
        }
        if (entry.part.apply(event, nowMs) != Outcome.APPLIED) {
            return false;
        }
        change(id, entry, nowMs);
        publish(entry, entry.part.review(event.header().timeMs()).changes());
        return true;
    }

    /** A part that Kafka would not take would fail every commit of its shard, for good. */
    private void requireRoom(String id, Live entry, Event.Load load, long nowMs) {
        if (entry.part.component().type().mechanisms().size() <= MECHANISMS_THAT_ALWAYS_FIT) {
            return;
        }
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
            Live entry = open(component, before, before.definition(), nowMs);
            change(id, entry, nowMs);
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
                        listed.stream().filter(id -> !stored.containsKey(id)),
                        stored.values().stream().filter(catalog::outdated).map(StoredPart::id))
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
        return stored.values().stream()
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
        Live entry = live.get(id);
        if (entry == null) {
            Component component = catalog.find(before);
            if (component == null) {
                return;
            }
            entry = open(component, before, before.definition(), nowMs);
        }
        var review = entry.part.review(nowMs);
        Summary was = before.summary();
        boolean drifted = review.status().usage() != was.usage() && nowMs - was.timeMs() >= REFRESH_MS;
        if (!review.changes().isEmpty() || review.status().state() != was.state() || drifted) {
            change(id, entry, nowMs);
            publish(entry, review.changes());
        }
    }

    boolean hasChanges() {
        return !changed.isEmpty();
    }

    /** About how much the next flush will write. */
    long changedBytes() {
        return changedBytes;
    }

    /** Puts every changed part and its status in the outbox. */
    void flush(long nowMs) {
        changed.forEach((id, entry) -> write(id, entry, nowMs));
        changed.clear();
        changedBytes = 0;
        release(nowMs);
    }

    /** Lets go of the decoded parts that are idle, or too many. */
    void release(long nowMs) {
        Iterator<Map.Entry<String, Live>> oldestFirst = live.entrySet().iterator();
        while (oldestFirst.hasNext()) {
            Map.Entry<String, Live> oldest = oldestFirst.next();
            boolean wanted = live.size() <= mostLive && nowMs - oldest.getValue().usedMs < IDLE_MS;
            if (wanted || changed.containsKey(oldest.getKey())) {
                return;
            }
            oldestFirst.remove();
        }
    }

    private Live open(Component component, @Nullable StoredPart before, @Nullable String definition, long nowMs) {
        boolean byMatch = catalog.matched(component.id(), definition);
        if (before == null) {
            return new Live(new Part(component), definition, byMatch, List.of());
        }
        Part part = PartCodec.decode(before.part(), component).part();
        if (!before.active()) {
            // Its alerts were withdrawn without the engine, which would otherwise never raise them again.
            part.retire(nowMs);
        }
        return new Live(part, definition, byMatch, before.alerts());
    }

    private void start(Live entry, long nowMs) {
        change(entry.part.component().id(), entry, nowMs);
        // The wall clock waits for a tick: with events still to read, it would call a busy part silent.
        if (!entry.part.component().type().watchesTime()) {
            publish(entry, entry.part.review(nowMs).changes());
        }
    }

    private void change(String id, Live entry, long nowMs) {
        entry.usedMs = nowMs;
        if (changed.put(id, entry) == null) {
            StoredPart before = stored.get(id);
            matched += (entry.matched ? 1 : 0) - (before != null && before.matched() ? 1 : 0);
            changedBytes += STATUS_BYTES + (before == null ? 0 : before.part().length);
            live.put(id, entry);
        }
    }

    private void publish(Live entry, List<AlertChange> changes) {
        for (AlertChange change : changes) {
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
        live.remove(id);
        StoredPart before = dormant == null ? stored.remove(id) : stored.put(id, dormant);
        matched -= dormant == null && before != null && before.matched() ? 1 : 0;
        outbox.get().state(StateKeys.PART + id, dormant == null ? null : dormant.encode());
        outbox.get().status(id, null);
    }

    private void save(String id, long nowMs) {
        Live entry = changed.remove(id);
        if (entry != null) {
            write(id, entry, nowMs);
        }
    }

    private void write(String id, Live entry, long nowMs) {
        Status status = entry.part.status(nowMs);
        StoredPart part = new StoredPart(
                id,
                Standing.ACTIVE,
                entry.definition,
                entry.matched,
                catalog.fingerprint(),
                Summary.of(status, entry.part.component().type().watchesTime(), nowMs),
                List.copyOf(entry.alerts),
                PartCodec.encode(entry.part));
        stored.put(id, part);
        entry.unwrittenLoads = 0;
        outbox.get().state(StateKeys.PART + id, part.encode());
        outbox.get().status(id, StatusJson.bytes(status));
    }
}
