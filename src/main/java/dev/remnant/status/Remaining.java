package dev.remnant.status;

import java.util.Locale;

/**
 * Remaining life in the clock's unit. Here the numbers are infinite for an unlimited life and NaN for an unknown one;
 * in JSON both are null.
 */
public record Remaining(Kind kind, double nominal, double p05, double p50, double p95) {
    private static final double FOREVER = Double.POSITIVE_INFINITY;

    public static final Remaining UNLIMITED = new Remaining(Kind.UNLIMITED, FOREVER, FOREVER, FOREVER, FOREVER);
    public static final Remaining UNKNOWN = new Remaining(Kind.UNKNOWN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    public enum Kind {
        FINITE,
        UNLIMITED,
        UNKNOWN;

        private final String key = name().toLowerCase(Locale.ROOT);

        public String key() {
            return key;
        }
    }

    public boolean finite() {
        return kind == Kind.FINITE;
    }
}
