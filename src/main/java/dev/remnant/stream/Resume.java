package dev.remnant.stream;

import dev.remnant.stream.Checkpoint.Position;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Works out where a shard reads on from, and notices when the log is no longer the one that it left. */
final class Resume {
    private static final Logger LOG = LoggerFactory.getLogger(Resume.class);

    private Resume() {}

    /** The positions of the checkpoint, with one for every partition that the shard reads now. */
    static Map<TopicPartition, Position> positions(
            Cluster cluster,
            Layout layout,
            List<TopicPartition> sources,
            Map<TopicPartition, Position> saved,
            boolean skipLost) {
        Map<TopicPartition, Long> starts = cluster.starts(sources);
        Map<TopicPartition, Long> ends = cluster.ends(sources);
        // The positions of a topic that is left out for a while stay, or it would be counted again on its return.
        Map<TopicPartition, Position> positions = new HashMap<>(saved);
        for (TopicPartition source : sources) {
            Layout.Shape shape = layout.shape(source.topic());
            long start = Objects.requireNonNull(starts.get(source));
            long end = Objects.requireNonNull(ends.get(source));
            positions.put(source, new Position(shape, offset(source, shape, saved.get(source), start, end, skipLost)));
        }
        return positions;
    }

    /** Says so, once, if an input topic was given more partitions. */
    static void noteGrowth(Layout layout, Map<TopicPartition, Position> saved) {
        for (String input : layout.topics().inputs()) {
            Position first = saved.get(new TopicPartition(input, 0));
            Layout.Shape now = layout.shape(input);
            if (first != null
                    && first.shape().id().equals(now.id())
                    && !first.shape().equals(now)) {
                LOG.warn(
                        "{} went from {} to {} partitions. All are read and every event counts, but a component's"
                                + " events from just before and just after the change can be applied out of order.",
                        input,
                        first.shape().partitions(),
                        now.partitions());
            }
        }
    }

    private static long offset(
            TopicPartition source,
            Layout.Shape shape,
            @Nullable Position saved,
            long start,
            long end,
            boolean skipLost) {
        if (saved == null) {
            if (start > 0) {
                LOG.warn(
                        "Reading {} for the first time, from offset {}; Kafka no longer has what came before",
                        source,
                        start);
            }
            return start;
        }
        if (!saved.shape().id().equals(shape.id())) {
            lost(
                    source.topic() + " was deleted and made again, so any events in it that were not yet read are gone",
                    skipLost);
            return start;
        }
        if (saved.offset() < start) {
            lost(
                    "Kafka deleted offsets " + saved.offset() + " to " + (start - 1) + " of " + source
                            + " before they were read, by retention or by hand",
                    skipLost);
            return start;
        }
        if (saved.offset() > end) {
            lost(
                    source + " was read up to offset " + saved.offset() + " but now ends at " + end
                            + ", so Kafka has lost records",
                    skipLost);
            return end;
        }
        return saved.offset();
    }

    private static void lost(String what, boolean skipLost) {
        if (!skipLost) {
            throw new Halt(what + ". Damage may be undercounted. Start once with --skip-lost-events to go on from what"
                    + " is left, and send the lost events again if you have them");
        }
        LOG.warn("{}. Going on, as --skip-lost-events is set.", what);
    }
}
