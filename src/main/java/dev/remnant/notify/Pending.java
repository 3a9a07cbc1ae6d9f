package dev.remnant.notify;

/** A notice that one subscription has yet to get. */
final class Pending {
    final Notice notice;
    final long queuedMs;

    /** Attempts that a working receiver turned down. */
    int refusals;

    long notBeforeMs;

    Pending(Notice notice, long queuedMs) {
        this.notice = notice;
        this.queuedMs = queuedMs;
    }
}
