package dev.remnant.stream;

import dev.remnant.stream.Routed.Arrival;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Lets a shard commit events before it has written their components, which under load costs far more than applying them.
 *
 * <p>A commit that leaves a changed component unwritten stores the events that it applied, as {@code redo/N} records of
 * the state topic, ahead of the components that it does write. So a component's record holds every event of the redo
 * records before it, and none of those after it. Whoever takes the shard over applies those again: see {@link Redos}.
 * A redo record is deleted once every component that it changed has been written.
 */
final class RedoLog {
    /** The first commit after a component has been unwritten for so long writes it. */
    private static final long LONGEST_MS = 2000;

    /** So little holds nothing up when it falls due. */
    private static final long LEAST_SHARE_BYTES = 16 << 10;

    /** Keys are used again, or their tombstones would pile up. */
    private static final int KEYS = 1024;

    /** The redo records of one commit. */
    private record Turn(long number, long timeMs, long bytes, List<String> keys) {}

    private final long mostBytes;
    private final Arrivals applied = new Arrivals();
    private final Deque<Turn> stored = new ArrayDeque<>();
    private long turn;
    private long storedBytes;
    private int storedKeys;
    private long records;

    /** @param inherited the keys that the last owner left, whose events are applied again before the first commit */
    RedoLog(long mostBytes, List<String> inherited) {
        this.mostBytes = mostBytes;
        if (!inherited.isEmpty()) {
            keep(new Turn(turn, Long.MIN_VALUE / 2, 0, inherited));
        }
    }

    /** The number of the next commit. */
    long turn() {
        return turn;
    }

    /** Takes a record whose one event was applied to that component, which becomes its key. */
    void add(byte[] component, Arrival arrival) {
        applied.add(new Arrival(
                arrival.topic(), arrival.partition(), arrival.offset(), arrival.timeMs(), component, arrival.value()));
    }

    /** Of the events since the last commit. */
    long bytes() {
        return applied.bytes();
    }

    /**
     * How much of that many bytes of unwritten components may stay so at this commit. Writing them at an even pace keeps
     * them from falling due all at once, which would hold up the alerts.
     */
    long mayStay(long unwrittenBytes, long nowMs) {
        long sinceMs = stored.isEmpty() ? 0 : Math.max(0, Math.min(LONGEST_MS, nowMs - stored.getLast().timeMs));
        long share = unwrittenBytes * sinceMs / LONGEST_MS;
        return share < LEAST_SHARE_BYTES ? unwrittenBytes : unwrittenBytes - share;
    }

    /** Components that have been unwritten since this turn or an earlier one must be written now; -1 if none must. */
    long overdue(long nowMs) {
        long keys = storedKeys + 2 + applied.bytes() / Arrivals.HALF_A_BUNDLE;
        long bytes = storedBytes + applied.bytes();
        long overdue = -1;
        for (Turn old : stored) {
            // The wall clock can be set back.
            boolean fresh = old.timeMs > nowMs - LONGEST_MS && old.timeMs <= nowMs;
            if (fresh && bytes <= mostBytes && keys <= KEYS) {
                return overdue;
            }
            overdue = old.number;
            bytes -= old.bytes;
            keys -= old.keys.size();
        }
        return bytes <= mostBytes && keys <= KEYS ? overdue : turn;
    }

    /** @param oldestUnwritten the turn since which a component has been unwritten the longest; past this one if none is */
    void commit(long oldestUnwritten, Outbox outbox, long nowMs) {

        while (!stored.isEmpty() && stored.getFirst().number < oldestUnwritten) {
            Turn old = stored.removeFirst();
            storedBytes -= old.bytes;
            storedKeys -= old.keys.size();
            old.keys.forEach(key -> outbox.redo(key, null));
        }
        if (oldestUnwritten <= turn && applied.bytes() > 0) {
            long bytes = applied.bytes();
            List<String> keys = new ArrayList<>();
            for (byte[] bundle : applied.drain()) {
                String key = StateKeys.REDO + records++ % KEYS;
                keys.add(key);
                outbox.redo(key, bundle);
            }
            keep(new Turn(turn, nowMs, bytes, keys));
        }
        applied.clear();
        turn++;
    }

    private void keep(Turn latest) {
        stored.addLast(latest);
        storedBytes += latest.bytes;
        storedKeys += latest.keys.size();
    }
}
