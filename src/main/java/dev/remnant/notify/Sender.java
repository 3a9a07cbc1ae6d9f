package dev.remnant.notify;

import java.util.List;
import java.util.concurrent.CompletableFuture;

/** The way to one receiver. */
interface Sender extends AutoCloseable {
    /** One attempt at one message. It does not block, never fails, and ends within {@link Network#TIMEOUT}. */
    CompletableFuture<Attempt> send(List<Notice> notices, long nowMs);

    @Override
    default void close() {}
}
