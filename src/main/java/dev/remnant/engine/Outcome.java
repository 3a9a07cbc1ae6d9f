package dev.remnant.engine;

import java.util.Locale;

/** What became of an event that was not refused. */
public enum Outcome {
    APPLIED,
    DUPLICATE;

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
