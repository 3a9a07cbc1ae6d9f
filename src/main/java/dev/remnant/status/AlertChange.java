package dev.remnant.status;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One change of one alert.
 *
 * @param id names this change, and is the same on a replay
 * @param alert stays the same from firing to resolved
 * @param name {@code remaining_life}, or a condition
 * @param threshold the life that was fallen under; null for a condition
 */
public record AlertChange(
        String id,
        String alert,
        String component,
        String type,
        String name,
        boolean firing,
        Severity severity,
        @Nullable String mechanism,
        long timeMs,
        @Nullable Double threshold,
        Remaining remaining,
        String usageUnit,
        @Nullable Long dueMs,
        Map<String, String> labels,
        String summary) {
    public static final String REMAINING_LIFE = "remaining_life";
}
