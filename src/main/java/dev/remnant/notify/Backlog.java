package dev.remnant.notify;

import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;

/**
 * The notices that one subscription is owed. Only a window of them is in memory; the rest wait in the log, and are
 * merely counted.
 */
final class Backlog {
    static final int WINDOW = 2000;

    /** The committed notices. */
    interface Log {
        Batch after(long number);
    }

    /** @param through the number to go on after; those up to it that are not here are no longer kept */
    record Batch(List<Notice> notices, long through) {}

    private final Predicate<Notice> wanted;
    private final NavigableMap<Long, Pending> window = new TreeMap<>();

    /** Owed, and already passed in the log, but not in memory: after a restart, or when asked for again. */
    private final NavigableSet<Long> recalled = new TreeSet<>();

    private long read;
    private long ahead;
    private boolean gap;
    private long lost;

    Backlog(Progress progress, Predicate<Notice> wanted) {
        this.wanted = wanted;
        read = progress.read();
        ahead = progress.ahead();
        progress.numbers().forEach(recalled::add);
    }

    /** Counts a new notice, and returns whether it is owed. */
    boolean published(Notice notice) {
        boolean owed = wanted.test(notice);
        ahead += owed ? 1 : 0;
        return owed;
    }

    /**
     * Reads on, if there is room, and returns whether anything changed.
     *
     * @param last the number of the latest notice, committed or not
     */
    boolean fill(Log log, long last, long nowMs) {
        if (!recalled.isEmpty()) {
            Batch batch = log.after(recalled.first() - 1);
            for (Notice notice : batch.notices()) {
                if (recalled.remove(notice.number()) && wanted.test(notice)) {
                    window.put(notice.number(), new Pending(notice, nowMs));
                }
            }
            Set<Long> deleted = recalled.headSet(batch.through(), true);
            lost += deleted.size();
            deleted.clear();
            return true;
        }
        if (window.size() >= WINDOW || read >= last) {
            return false;
        }
        Batch batch = log.after(read);
        if (batch.through() == read) {
            return false;
        }
        gap |= batch.through() - read > batch.notices().size();
        batch.notices().stream().filter(wanted).forEach(notice -> {
            window.put(notice.number(), new Pending(notice, nowMs));
            ahead = Math.max(0, ahead - 1);
        });
        read = batch.through();
        if (read >= last) {
            // What was counted and never came was deleted by retention, or no longer fits an edited match.
            lost += gap ? ahead : 0;
            ahead = 0;
            gap = false;
        }
        return true;
    }

    /** How many were found to be deleted from the log since the last call. */
    long takeLost() {
        long count = lost;
        lost = 0;
        return count;
    }

    /** In order. Empty while earlier ones are being fetched, so that none is overtaken. */
    Collection<Pending> window() {
        return recalled.isEmpty() ? window.values() : List.of();
    }

    void remove(Pending done) {
        window.remove(done.notice.number());
    }

    void recall(Collection<Long> numbers) {
        recalled.addAll(numbers);
    }

    long size() {
        return window.size() + recalled.size() + ahead;
    }

    Progress progress(long retriedMs, int givenUp, Health health) {
        NavigableSet<Long> owed = new TreeSet<>(recalled);
        owed.addAll(window.keySet());
        return new Progress(read, Progress.runs(owed), ahead, retriedMs, givenUp, health);
    }
}
