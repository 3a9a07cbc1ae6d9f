package dev.remnant.status;

import java.util.Locale;

/** How urgent an alert is, least first. */
public enum Severity {
    WARNING,
    CRITICAL;

    private final String key = name().toLowerCase(Locale.ROOT);

    public String key() {
        return key;
    }
}
