package dev.remnant.notify;

/** Who gets which alerts. */
record Subscription(String id, boolean fromFile, Match match, Target target) {
    static final String KEYS = "subscription/";
    static final int MOST = 100;

    boolean wants(Notice notice) {
        return target.wants(notice, match);
    }
}
