package dev.remnant.notify;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** How a kind of receiver wants its notices: which go into the next message, and when. */
sealed interface Pace {
    /** Of these, which are in order and not empty; none if it is not yet time. */
    List<Pending> next(Collection<Pending> pending, long nowMs);

    default void delivered(long nowMs) {}

    /** A notice waits only for earlier ones of its own alert, so one that is always refused holds up no other alert. */
    final class OneByOne implements Pace {
        @Override
        public List<Pending> next(Collection<Pending> pending, long nowMs) {
            Set<String> passed = new HashSet<>();
            Pending best = null;
            for (Pending each : pending) {
                boolean ready = passed.add(each.notice.change().alert()) && each.notBeforeMs <= nowMs;
                if (ready && each.refusals == 0) {
                    return List.of(each);
                }
                if (ready && (best == null || each.refusals < best.refusals)) {
                    best = each;
                }
            }
            return best == null ? List.of() : List.of(best);
        }
    }

    /** At once and many together, for a receiver that also forgets what is not repeated. */
    final class InBatches implements Pace {
        static final int MOST = 500;
        static final long REPEAT_MS = 60_000;

        @Override
        public List<Pending> next(Collection<Pending> pending, long nowMs) {
            return pending.stream().limit(MOST).toList();
        }
    }

    /** For people: all that waits goes as one message, once the alerts pause. After a few, one a minute. */
    final class InDigests implements Pace {
        private static final long QUIET_MS = 3000;
        private static final long LONGEST_GATHER_MS = 30_000;
        private static final long SUSTAINED_MS = 60_000;
        private static final int BURST = 5;

        /** Slack's limit. */
        private static final long APART_MS = 1000;

        /** When the messages so far would have ended, had they gone at the sustained rate. */
        private long spentUntilMs;

        private long notBeforeMs;

        @Override
        public List<Pending> next(Collection<Pending> pending, long nowMs) {
            if (nowMs < notBeforeMs) {
                return List.of();
            }
            java.util.LongSummaryStatistics queued =
                    pending.stream().mapToLong(each -> each.queuedMs).summaryStatistics();
            boolean gathered = nowMs - queued.getMax() >= QUIET_MS || nowMs - queued.getMin() >= LONGEST_GATHER_MS;
            return gathered ? List.copyOf(pending) : List.of();
        }

        @Override
        public void delivered(long nowMs) {
            spentUntilMs = Math.max(spentUntilMs, nowMs) + SUSTAINED_MS;
            notBeforeMs = Math.max(nowMs + APART_MS, spentUntilMs - (BURST - 1) * SUSTAINED_MS);
        }
    }
}
