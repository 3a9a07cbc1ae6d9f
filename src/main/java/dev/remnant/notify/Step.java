package dev.remnant.notify;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** What can happen to an alert. Users know it as the {@code event} of a message. */
public enum Step {
    /** It fired, or its severity changed. */
    FIRING,
    RESOLVED,
    ACKNOWLEDGED,
    SHELVED,
    /** It came off the shelf. */
    RETURNED,
    REMINDER;

    /** Those that are records of the alerts topic. */
    public static Set<Step> changes() {
        return EnumSet.of(FIRING, RESOLVED);
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
