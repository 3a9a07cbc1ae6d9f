package dev.remnant.status;

import java.util.Locale;

/** A component's state, from best to worst. */
public enum State {
    OK,
    UNKNOWN,
    WARNING,
    CRITICAL,
    EXHAUSTED;

    private final String key = name().toLowerCase(Locale.ROOT);

    public String key() {
        return key;
    }

    public State worse(State other) {
        return compareTo(other) >= 0 ? this : other;
    }
}
