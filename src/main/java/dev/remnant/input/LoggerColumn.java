package dev.remnant.input;

import org.jspecify.annotations.Nullable;

/**
 * Which column of a logger's file to read, and whose loads it holds. What is null is taken from the file.
 *
 * @param column a number from 1, or a unique part of a heading
 * @param startMs the time of the first sample, or {@link Header#NO_TIME}
 */
public record LoggerColumn(
        String component,
        String column,
        String channel,
        @Nullable Double rateHz,
        @Nullable String unit,
        long startMs) {}
