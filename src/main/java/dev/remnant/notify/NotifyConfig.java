package dev.remnant.notify;

import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The operator's choices on alerts.
 *
 * @param publicUrl where people reach the dashboard, with no closing slash; null for where the service listens
 * @param subscriptions a file of them
 * @param remindEvery zero for no reminders
 * @param loopbackTargets whether a subscription may send to this machine's loopback
 */
public record NotifyConfig(
        @Nullable String publicUrl, @Nullable Path subscriptions, Duration remindEvery, boolean loopbackTargets) {}
