package dev.remnant.notify;

import org.jspecify.annotations.Nullable;

/**
 * How one attempt to send ended.
 *
 * @param trouble for the operator, so with no secret in it; a delivery that went through only in part has one too
 * @param retryAfterMs the wait that the receiver asked for
 */
record Attempt(Result result, @Nullable String trouble, long retryAfterMs) {
    static final Attempt DELIVERED = new Attempt(Result.DELIVERED, null, 0);

    enum Result {
        DELIVERED,
        /** The receiver works, and the fault may lie with this one message. */
        REFUSED,
        /** Any other message would fail too. */
        FAILED,
        /** The receiver asks for no more. */
        GONE
    }

    static Attempt failed(String trouble) {
        return new Attempt(Result.FAILED, trouble, 0);
    }
}
