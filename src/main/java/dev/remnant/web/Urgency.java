package dev.remnant.web;

import dev.remnant.event.Header;
import dev.remnant.stream.PartBlock;

/** What to attend to next. Lives in different units cannot be compared, so it goes by due dates. */
final class Urgency {
    /** More than any time in milliseconds, and small enough to add to one exactly. */
    private static final double GROUP = 1e15;

    private Urgency() {}

    /** Whether the part is on the work list up to that time. */
    static boolean dueBy(PartBlock block, int row, long timeMs) {
        return dueFirst(block, row) <= (double) timeMs;
    }

    /** A part that is overloaded may be due in years or never, and must not be listed behind the sound ones for that. */
    static double dueFirst(PartBlock block, int row) {
        int group = switch (block.state(row)) {
            case EXHAUSTED -> -3;
            case CRITICAL -> -2;
            case WARNING -> block.dueMs(row) == Header.NO_TIME ? -1 : 0;
            case UNKNOWN, OK -> 0;
        };
        return group * GROUP + withinState(block, row);
    }

    /** For when only some parts can be shown at all: no part in a worse state is left out for one in a better. */
    @SuppressWarnings("EnumOrdinal") // States are declared from best to worst.
    static double worstFirst(PartBlock block, int row) {
        return withinState(block, row) - block.state(row).ordinal() * GROUP;
    }

    /** From 0 to under {@link #GROUP}: the soonest due first, and after all dates the most worn. */
    private static double withinState(PartBlock block, int row) {
        long dueMs = block.dueMs(row);
        return dueMs != Header.NO_TIME
                ? Math.max(0, Math.min(0.5 * GROUP, (double) dueMs))
                : (0.9 - 0.1 * block.lifeUsed(row)) * GROUP;
    }
}
