package dev.remnant.event;

import java.util.Locale;

/** The values of an event's {@code event} field. */
public enum EventKind {
    LOAD_CYCLES,
    LOAD_SAMPLES,
    METER,
    WEAR_READING,
    CRACK_READING,
    SEAL_TIGHTENING,
    SEAL_READING,
    REPLACED,
    CLEARED,
    RETRACT;

    private final String key = name().toLowerCase(Locale.ROOT);

    public String key() {
        return key;
    }
}
