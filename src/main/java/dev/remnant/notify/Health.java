package dev.remnant.notify;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a subscription's receiver has been doing.
 *
 * @param failingSinceMs the first of the failures since the last success
 * @param heldUntilMs the end of the wait that the receiver asked for
 * @param disabled whether the receiver asked for no more
 */
record Health(
        @Nullable Long lastSuccessMs,
        @Nullable Long lastErrorMs,
        @Nullable String lastError,
        @Nullable Long failingSinceMs,
        long heldUntilMs,
        boolean disabled) {
    static final Health NEW = new Health(null, null, null, null, 0, false);

    Health after(Attempt attempt, long nowMs) {
        Health noted = attempt.trouble() == null ? this : noting(attempt.trouble(), nowMs);
        if (attempt.result() == Attempt.Result.DELIVERED) {
            return new Health(nowMs, noted.lastErrorMs, noted.lastError, null, 0, false);
        }
        return new Health(
                lastSuccessMs,
                noted.lastErrorMs,
                noted.lastError,
                Objects.requireNonNullElse(failingSinceMs, nowMs),
                attempt.retryAfterMs() == 0 ? 0 : nowMs + attempt.retryAfterMs(),
                attempt.result() == Attempt.Result.GONE);
    }

    Health noting(String trouble, long nowMs) {
        return new Health(lastSuccessMs, nowMs, trouble, failingSinceMs, heldUntilMs, disabled);
    }

    /** With a new chance, as the operator has mended something. */
    Health reset() {
        return new Health(lastSuccessMs, lastErrorMs, lastError, null, 0, false);
    }

    String state() {
        return disabled ? "disabled" : failingSinceMs == null ? "ok" : "failing";
    }
}
