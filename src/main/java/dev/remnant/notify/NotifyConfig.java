package dev.remnant.notify;

import org.jspecify.annotations.Nullable;

/**
 * The operator's choices on alerts.
 *
 * @param publicUrl where people reach the dashboard, with no closing slash; null for where the service listens
 */
public record NotifyConfig(@Nullable String publicUrl) {}
