package dev.remnant.engine;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Dates in the future, which a very long life takes past any that can be written. */
final class Dates {
    private static final long LAST_MS = Instant.parse("9999-12-31T00:00:00Z").toEpochMilli();

    private Dates() {}

    /** To the nearest second; null past the year 9999. */
    static @Nullable Long after(long timeMs, double laterMs) {
        double sum = (double) timeMs + laterMs;
        return sum <= (double) LAST_MS ? Long.valueOf(Math.round(sum / 1000) * 1000) : null;
    }
}
