package dev.remnant.stream;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a {@link Clerk} has changed since the last commit. All of it is stored, or none. */
public final class DeskWrites {
    private final Map<String, @Nullable JsonNode> records = new LinkedHashMap<>();
    private final List<JsonNode> notices = new ArrayList<>();
    private long lastNotice;

    public DeskWrites(long lastNotice) {
        this.lastNotice = lastNotice;
    }

    /** Stores an object under a key, or with null deletes the key. */
    public void put(String key, @Nullable JsonNode value) {
        records.put(key, value);
    }

    /** Adds to the log a notice whose {@code number} is one more than {@link #lastNotice}. */
    public void publish(JsonNode notice) {
        notices.add(notice);
        lastNotice++;
    }

    public long lastNotice() {
        return lastNotice;
    }

    boolean isEmpty() {
        return records.isEmpty() && notices.isEmpty();
    }

    /** Hands over all that is held, and forgets it. */
    public void drain(java.util.function.BiConsumer<String, @Nullable JsonNode> record, Consumer<JsonNode> notice) {
        records.forEach(record);
        notices.forEach(notice);
        records.clear();
        notices.clear();
    }
}
