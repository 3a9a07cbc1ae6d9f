package dev.remnant.stream;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The decoded components of one shard, and which of them are yet to be written. One is let go when it has been idle, so
 * memory follows the parts in use.
 */
final class LiveParts {
    private static final long IDLE_MS = Duration.ofMinutes(1).toMillis();

    /** A guess at a decoded part: this, and four times its record. */
    private static final int PART_BYTES = 4 << 10;

    private final long mostBytes;
    private final LongSupplier turn;

    /** A queue in which one that was used gets a second chance. Keeping the exact order of use would cost every event. */
    private final Map<String, LivePart> live = new LinkedHashMap<>();

    /** In the order of their first change. */
    private final Set<LivePart> unwritten = new LinkedHashSet<>();

    private final Set<LivePart> urgent = new LinkedHashSet<>();
    private long unwrittenBytes;

    /** Of those that are written. */
    private long keptBytes;

    /** @param turn gives the number of the next commit */
    LiveParts(long mostBytes, LongSupplier turn) {
        this.mostBytes = mostBytes;
        this.turn = turn;
    }

    @Nullable
    LivePart get(String id) {
        return live.get(id);
    }

    /** The first change since it was written, which will take about so many bytes. */
    void change(LivePart part, int bytes, long nowMs) {
        part.unwrittenSince = turn.getAsLong();
        part.unwrittenBytes = bytes;
        unwrittenBytes += bytes;
        unwritten.add(part);
        LivePart before = live.put(part.id(), part);
        part.queuedMs = before == null ? nowMs : before.queuedMs;
        forget(before);
    }

    /** The next commit must write this changed part, as applying its events again would not give the same. */
    void hurry(LivePart part) {
        urgent.add(part);
    }

    List<LivePart> urgent() {
        return List.copyOf(urgent);
    }

    @Nullable
    LivePart oldestUnwritten() {
        return unwritten.isEmpty() ? null : unwritten.iterator().next();
    }

    long unwrittenBytes() {
        return unwrittenBytes;
    }

    void written(LivePart part, int recordBytes) {
        part.keptBytes = PART_BYTES + 4 * recordBytes;
        keptBytes += part.keptBytes;
        unwritten.remove(part);
        urgent.remove(part);
        unwrittenBytes -= part.unwrittenBytes;
        part.unwrittenSince = LivePart.WRITTEN;
    }

    /** Only for one that is written. */
    void remove(String id) {
        forget(live.remove(id));
    }

    private void forget(@Nullable LivePart part) {
        if (part != null) {
            keptBytes -= part.keptBytes;
            part.keptBytes = 0;
        }
    }

    /** Lets go of those that are idle, or too many. */
    void release(long nowMs) {
        for (int left = live.size(); left > 0; left--) {
            LivePart first = live.values().iterator().next();
            boolean room = keptBytes <= mostBytes;
            if (room && nowMs - first.queuedMs < IDLE_MS) {
                return;
            }
            live.remove(first.id());
            if (first.changed() || (room && nowMs - first.usedMs < IDLE_MS)) {
                first.queuedMs = nowMs;
                live.put(first.id(), first);
            } else {
                forget(first);
            }
        }
    }
}
