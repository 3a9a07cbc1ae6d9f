package dev.remnant.stream;

import dev.remnant.stream.Routed.Arrival;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A reader's view of one shard's {@link RedoLog}: the committed events that are in no component's record yet. */
final class Redos {
    /** @param writtenAfter the components whose records came between this one and the next */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Redo(byte[] bundle, List<String> writtenAfter) {}

    /** In the order of the topic. The oldest is always deleted first. */
    private final Map<String, Redo> redos = new LinkedHashMap<>();

    private @Nullable Redo latest;

    synchronized void put(String key, byte @Nullable [] bundle) {
        redos.remove(key);
        if (bundle != null) {
            latest = new Redo(bundle, new ArrayList<>());
            redos.put(key, latest);
        } else if (redos.isEmpty()) {
            latest = null;
        }
    }

    synchronized void written(String component) {
        if (latest != null) {
            latest.writtenAfter.add(component);
        }
    }

    synchronized List<String> keys() {
        return List.copyOf(redos.keySet());
    }

    /** In the order in which they were applied. */
    synchronized List<Arrival> unwritten() {
        List<Redo> all = List.copyOf(redos.values());
        Map<String, Integer> writtenAfter = new HashMap<>();
        for (int i = 0; i < all.size(); i++) {
            for (String component : all.get(i).writtenAfter) {
                writtenAfter.put(component, i);
            }
        }
        List<Arrival> unwritten = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            for (Arrival arrival : Arrivals.read(all.get(i).bundle)) {
                String component = new String(Objects.requireNonNull(arrival.key()), StandardCharsets.UTF_8);
                if (writtenAfter.getOrDefault(component, -1) < i) {
                    unwritten.add(arrival);
                }
            }
        }
        return unwritten;
    }
}
