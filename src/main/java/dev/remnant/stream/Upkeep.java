package dev.remnant.stream;

import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;

/**
 * A shard's work that no event asks for, done a little at a time so that events keep flowing: first following the
 * fleet file, then, over and over, letting time pass.
 */
final class Upkeep {
    private static final int PARTS_PER_STEP = 500;
    private static final long LEAST_TICK_MS = 5000;

    /** Ticks grow rarer with the fleet, which keeps them to a small share of a core. */
    private static final long TICK_MS_PER_PART = 5;

    private static final long CAUGHT_UP_MS = 30_000;

    private final ShardParts parts;
    private final Iterator<String> unreconciled;
    private Iterator<String> ticking = Collections.emptyIterator();
    private long nextTickMs;
    private long readUpToMs;

    Upkeep(ShardParts parts, Collection<String> listed, long nowMs) {
        this.parts = parts;
        this.unreconciled = parts.unreconciled(listed).iterator();
        this.nextTickMs = nowMs + LEAST_TICK_MS;
    }

    /** Notes the age of the records being read. */
    void readUpTo(long timeMs) {
        readUpToMs = timeMs;
    }

    boolean reconciled() {
        return !unreconciled.hasNext();
    }

    /** Does some of what is due, and returns whether more is. */
    boolean step(long nowMs) {
        if (unreconciled.hasNext()) {
            return some(unreconciled, id -> parts.reconcile(id, nowMs));
        }
        // Behind a backlog, a part would be called silent while its events wait to be read.
        if (nowMs - readUpToMs > CAUGHT_UP_MS) {
            return false;
        }
        if (!ticking.hasNext() && nowMs >= nextTickMs) {
            List<String> due = parts.watchingTime();
            ticking = due.iterator();
            nextTickMs = nowMs + Math.max(LEAST_TICK_MS, due.size() * TICK_MS_PER_PART);
            parts.release(nowMs);
        }
        return some(ticking, id -> parts.tick(id, nowMs));
    }

    private static boolean some(Iterator<String> ids, Consumer<String> work) {
        for (int done = 0; done < PARTS_PER_STEP && ids.hasNext(); done++) {
            work.accept(ids.next());
        }
        return ids.hasNext();
    }
}
