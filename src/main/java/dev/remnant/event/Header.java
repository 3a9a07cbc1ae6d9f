package dev.remnant.event;

import org.jspecify.annotations.Nullable;

/**
 * The fields that any event may have.
 *
 * @param timeMs epoch milliseconds, or {@link #NO_TIME} for a row of a file without times
 * @param usage the machine's meter at the end of the event
 * @param usageUnit of usage and span, where that is not the unit of the clock
 * @param place where {@code send} found the event in its file
 */
public record Header(
        String component,
        long timeMs,
        @Nullable Double usage,
        @Nullable String unit,
        @Nullable String id,
        @Nullable String mechanism,
        @Nullable String usageUnit,
        @Nullable FilePlace place) {
    public static final long NO_TIME = Long.MIN_VALUE;

    /** The most characters in a component's or an event's id. */
    public static final int MAX_ID_LENGTH = 256;

    public Header {
        Checks.name("component", component);
        Checks.name("unit", unit);
        Checks.name("id", id);
        Checks.name("mechanism", mechanism);
        Checks.name("usage_unit", usageUnit);
        Checks.size("usage", usage);
    }

    public Header(
            String component,
            long timeMs,
            @Nullable Double usage,
            @Nullable String unit,
            @Nullable String id,
            @Nullable String mechanism) {
        this(component, timeMs, usage, unit, id, mechanism, null, null);
    }

    /** The same, with that id and place. */
    public Header from(String rowId, @Nullable FilePlace rowPlace) {
        return new Header(component, timeMs, usage, unit, rowId, mechanism, usageUnit, rowPlace);
    }

    public boolean timed() {
        return timeMs != NO_TIME;
    }
}
