package dev.remnant.web;

import dev.remnant.stream.StoredPart;
import dev.remnant.stream.Summary;

/** What to attend to next. Lives in different units cannot be compared, so it goes by due dates. */
final class Urgency {
    /** More than any time in milliseconds, and small enough to add to one exactly. */
    private static final double GROUP = 1e15;

    static final Page.Order<StoredPart> DUE_FIRST = new Page.Order<>(part -> rank(part.summary()), StoredPart::id);

    private Urgency() {}

    /** Whether the part is on the work list up to that time. */
    static boolean dueBy(Summary summary, long timeMs) {
        return rank(summary) <= (double) timeMs;
    }

    /** A part that is overloaded may be due in years or never, and must not be listed behind the sound ones for that. */
    private static double rank(Summary summary) {
        int group = switch (summary.state()) {
            case EXHAUSTED -> -3;
            case CRITICAL -> -2;
            case WARNING -> summary.dueMs() == null ? -1 : 0;
            case UNKNOWN, OK -> 0;
        };
        return group * GROUP + withinState(summary);
    }

    /** From 0 to under {@link #GROUP}: the soonest due first, and after all dates the most worn. */
    private static double withinState(Summary summary) {
        Long dueMs = summary.dueMs();
        return dueMs != null
                ? Math.max(0, Math.min(0.5 * GROUP, (double) dueMs))
                : (0.9 - 0.1 * summary.lifeUsed()) * GROUP;
    }

    /** For when only some parts can be shown at all: no part in a worse state is left out for one in a better. */
    @SuppressWarnings("EnumOrdinal") // States are declared from best to worst.
    static Page.Order<StoredPart> worstFirst() {
        return new Page.Order<>(
                part -> withinState(part.summary()) - part.summary().state().ordinal() * GROUP, StoredPart::id);
    }
}
