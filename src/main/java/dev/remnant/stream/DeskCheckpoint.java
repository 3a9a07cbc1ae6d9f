package dev.remnant.stream;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * How far the clerk has come.
 *
 * @param alertsId Kafka's id of the alerts topic that the offsets are in
 */
record DeskCheckpoint(long lastNotice, String alertsId, Map<Integer, Long> offsets) {
    static DeskCheckpoint of(@Nullable JsonNode stored) {
        if (stored == null) {
            return new DeskCheckpoint(0, "", Map.of());
        }
        Map<Integer, Long> offsets = new HashMap<>();
        stored.path("offsets")
                .forEachEntry((partition, offset) -> offsets.put(Integer.valueOf(partition), offset.asLong()));
        return new DeskCheckpoint(
                stored.path("last_notice").asLong(), stored.path("alerts_id").asText(), offsets);
    }

    static DeskCheckpoint at(long lastNotice, Layout layout, Map<TopicPartition, Long> positions) {
        Map<Integer, Long> offsets = new TreeMap<>();
        positions.forEach((partition, offset) -> offsets.put(partition.partition(), offset));
        return new DeskCheckpoint(
                lastNotice, layout.shape(layout.topics().alerts()).id(), offsets);
    }

    /** Where to read on in each partition of the alerts topic. */
    Map<TopicPartition, Long> resume(Cluster cluster, Layout layout) {
        String alerts = layout.topics().alerts();
        Map<TopicPartition, Long> from = new HashMap<>(cluster.starts(layout.partitions(alerts)));
        if (alertsId.equals(layout.shape(alerts).id())) {
            from.replaceAll((partition, start) -> Math.max(start, offsets.getOrDefault(partition.partition(), 0L)));
        }
        return from;
    }

    JsonNode json() {
        ObjectNode json = DeskRecords.JSON.createObjectNode();
        json.put("last_notice", lastNotice).put("alerts_id", alertsId);
        ObjectNode each = json.putObject("offsets");
        offsets.forEach((partition, offset) -> each.put(partition.toString(), offset));
        return json;
    }
}
