package dev.remnant.status;

import java.util.Locale;

/** How urgent an alert is, least first. */
public enum Severity {
    WARNING,
    CRITICAL;

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
