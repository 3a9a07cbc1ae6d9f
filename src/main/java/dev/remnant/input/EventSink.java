package dev.remnant.input;

import dev.remnant.event.Event;
import dev.remnant.text.BadInput;

/** Takes what a reader finds, as it finds it. Lines count from 1. */
public interface EventSink {
    void event(long line, Event event);

    void problem(long line, BadInput cause);

    /** Something the user should know, which does not stop the reading. */
    default void note(String text) {}

    /** True once more problems would help nobody, and the reader should stop. */
    boolean full();
}
