package dev.remnant.stream;

import java.util.concurrent.TimeUnit;

/** When a shard commits, and how long it may then spend on components that could wait. Times are of a monotonic clock. */
final class Pace {
    private static final long INTERVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    /** While an alert waits. */
    private static final long SHORT_INTERVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(25);

    /** The share of the node's processors that busy shards spend on writing components sooner than they must. */
    private static final double WRITING_SHARE = 0.1;

    /** While events keep coming, writing gets at most one part in so many of a shard's time. */
    private static final int TIMES_WRITING = 3;

    private final double writingShare;
    private long beganNanos;
    private long wroteNanos;
    private boolean readAny;
    private boolean reading;

    Pace(int processors, int shards, long nowNanos) {
        writingShare = Math.min(1, WRITING_SHARE * processors / shards);
        beganNanos = nowNanos - INTERVAL_NANOS;
    }

    /** Tells whether the latest look for events found any. */
    void read(boolean any) {
        reading = any;
        readAny |= any;
    }

    /** How long to wait before asking again; 0 if a commit is due. */
    long waitMs(boolean alerting, long nowNanos) {
        long usual = alerting ? SHORT_INTERVAL_NANOS : INTERVAL_NANOS;
        // If the writes that fall due took all the time, each would hold ever fewer events, and a backlog only grow.
        long interval = reading ? Math.max(usual, TIMES_WRITING * wroteNanos) : usual;
        return TimeUnit.NANOSECONDS.toMillis(
                Math.max(0, Math.min(SHORT_INTERVAL_NANOS, interval - (nowNanos - beganNanos))));
    }

    /** A commit begins. Returns until when it may write components that could wait. */
    long begin(long nowNanos) {
        long since = Math.min(INTERVAL_NANOS, nowNanos - beganNanos);
        long writing = readAny ? (long) (writingShare * (double) since) : since / 2;
        beganNanos = nowNanos;
        readAny = false;
        return nowNanos + writing;
    }

    /** The commit has its records. */
    void wrote(long nowNanos) {
        wroteNanos = nowNanos - beganNanos;
    }
}
