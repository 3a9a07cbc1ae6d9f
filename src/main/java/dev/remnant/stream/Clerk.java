package dev.remnant.stream;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The work that one node does for the whole installation: it takes each alert change and each request in turn, and
 * puts what follows from them in a {@link DeskWrites}. One thread makes every call. After a failure the clerk is closed,
 * and a new one starts from what was committed.
 */
public interface Clerk extends AutoCloseable {
    /** Starts a clerk. */
    interface Hiring {
        /**
         * Starts one from what is committed.
         *
         * @param open the latest change of each alert that the components have open
         * @param thread runs a task on the clerk's thread
         */
        Clerk hire(DeskWrites writes, List<String> open, java.util.concurrent.Executor thread);
    }

    void change(String json, long nowMs);

    /** Every change that was published before the clerk started has now been given to it. */
    void caughtUp(long nowMs);

    /** The reply; null to be asked again. */
    @Nullable
    JsonNode answer(JsonNode request, long nowMs);

    /** Lets time pass, and returns whether there is something to send. */
    boolean tick(long nowMs);

    /** Called only just after a commit has shown that no other node has taken over. */
    void send(long nowMs);

    /** Writes what it has put off, as a commit is next. */
    void flush();

    @Override
    void close();
}
