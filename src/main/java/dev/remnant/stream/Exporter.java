package dev.remnant.stream;

import dev.remnant.stream.Checkpoint.Position;
import dev.remnant.text.BadInput;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes all state to a file, with the events that Kafka has accepted and no shard has applied. */
public final class Exporter {
    private static final Logger LOG = LoggerFactory.getLogger(Exporter.class);

    private final Site site;
    private final Cluster cluster;
    private long components;
    private long pending;

    private Exporter(Site site, Cluster cluster) {
        this.site = site;
        this.cluster = cluster;
    }

    public static Tally export(Site site, Path file) {
        return Offline.with(site, cluster -> new Exporter(site, cluster).export(file));
    }

    private Tally export(Path file) {
        Topics topics = site.topics();
        if (cluster.describe(List.of(topics.state())).isEmpty()) {
            throw new BadInput("there is no topic " + topics.state() + " to export; check --topic-prefix");
        }
        Layout layout = Layout.read(cluster, topics);
        List<TopicPartition> state = layout.partitions(topics.state());
        Replica replica = Offline.state(site, cluster, layout);
        if (replica.importing()) {
            throw new BadInput("an import into " + topics.state() + " has not finished; run it again");
        }
        Map<TopicPartition, Long> before = cluster.ends(state);
        Map<TopicPartition, Position> positions = new HashMap<>();
        IntStream.range(0, layout.shards())
                .mapToObj(replica::checkpoint)
                .filter(Objects::nonNull)
                .forEach(checkpoint -> positions.putAll(checkpoint.positions()));

        BackupFile.write(file, topics, out -> {
            replica.parts().sorted(Comparator.comparing(StoredPart::id)).forEach(part -> {
                out.accept(new BackupFile.Component(part));
                components++;
            });
            // A node that was killed may have left events that it had committed, but not yet stored in their
            // components.
            for (int shard = 0; shard < layout.shards(); shard++) {
                replica.redos(shard).unwritten().forEach(arrival -> pending(arrival, out));
            }
            // What was forwarded came earlier in its partition than what is still unread there.
            unread(layout, topics.routed(), positions, out);
            topics.inputs().forEach(input -> unread(layout, input, positions, out));
            positions.keySet().removeIf(source -> source.topic().equals(topics.routed()));
            positions.forEach((source, position) -> out.accept(new BackupFile.Input(source, position)));
            new DeskBackup(site, cluster, layout).export(out);
            if (!before.equals(cluster.ends(state))
                    || (!site.embedded() && !cluster.members(topics.group()).isEmpty())) {
                throw Offline.running(site);
            }
        });
        positions.keySet().stream()
                .map(TopicPartition::topic)
                .distinct()
                .filter(topic -> !topics.inputs().contains(topic))
                .forEach(topic ->
                        LOG.warn("Unread events of {} are left out; add --input-topic to take them along", topic));
        return new Tally(components, pending);
    }

    private void pending(Routed routed, Consumer<BackupFile.Entry> out) {
        out.accept(new BackupFile.Pending(routed));
        pending++;
    }

    /** Writes what is unread of a topic, and moves its positions past that. */
    private void unread(
            Layout layout, String topic, Map<TopicPartition, Position> positions, Consumer<BackupFile.Entry> out) {
        List<TopicPartition> sources = layout.partitions(topic);
        Map<TopicPartition, Position> resumed = Resume.positions(cluster, layout, sources, positions, false);
        Map<TopicPartition, Long> from = new HashMap<>();
        sources.forEach(source ->
                from.put(source, Objects.requireNonNull(resumed.get(source)).offset()));
        Map<TopicPartition, Long> to = cluster.stableEnds(sources);
        long nowMs = System.currentTimeMillis();
        Offline.read(site, from, to, record -> {
            Routed.read(site.topics().routed(), record, nowMs).forEach(each -> pending(each, out));
        });
        to.forEach((source, end) -> positions.put(source, new Position(layout.shape(topic), end)));
    }
}
