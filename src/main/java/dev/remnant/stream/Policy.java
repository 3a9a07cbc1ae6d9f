package dev.remnant.stream;

/**
 * The operator's choices on what a node accepts.
 *
 * @param maxMatched the most components that may register themselves through a {@code match}
 * @param skipLostEvents whether to go on when events were deleted before they were read
 */
public record Policy(int maxMatched, boolean skipLostEvents) {}
