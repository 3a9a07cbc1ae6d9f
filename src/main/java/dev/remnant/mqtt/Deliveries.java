package dev.remnant.mqtt;

import dev.remnant.text.Hash;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;

/**
 * Knows a message that is delivered again. A broker repeats a message under the same packet id and marks it; the same
 * bytes without that mark are a new measurement.
 */
final class Deliveries {
    /** More than a broker has in flight, and fewer than the packet ids that it goes through. */
    private static final int REMEMBERED = 30_000;

    /**
     * What the ids of a message's events are made from.
     *
     * @param lasting is the same after a restart; it serves for an event with its own time, which no new one can equal
     * @param unique serves for any other
     */
    record Name(String lasting, String unique) {}

    /** For each recent message, how many equal ones came before it. */
    private final Map<Long, Integer> latest = new LinkedHashMap<>();

    /** Null for a message that this process has had. */
    @Nullable
    Name name(String topic, byte[] payload, int packetId, boolean again) {
        long print = Hash.of(packetId + " " + DigestUtils.sha256Hex(payload) + " " + topic);
        if (again && latest.containsKey(print)) {
            return null;
        }
        int equals = Objects.requireNonNullElse(latest.remove(print), -1) + 1;
        Name name = new Name(
                Hash.hex(print + " " + equals), Hash.hex(UUID.randomUUID().toString()));
        latest.put(print, equals);
        if (latest.size() > REMEMBERED) {
            latest.remove(latest.keySet().iterator().next());
        }
        return name;
    }
}
