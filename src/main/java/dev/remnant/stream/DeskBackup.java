package dev.remnant.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.remnant.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Takes the desk and the notices through an export and an import. */
final class DeskBackup {
    /**
     * A line of an export.
     *
     * @param key in the desk topic; null for a notice
     */
    record Line(@Nullable String key, JsonNode value) implements BackupFile.Entry {
        static boolean is(JsonNode line) {
            return line.has("desk") || line.has("notice");
        }

        static Line read(JsonNode line) throws IOException {
            String key = line.path("desk").textValue();
            return new Line(
                    key,
                    DeskRecords.decode(
                            key == null
                                    ? "a notice of the export"
                                    : "the record " + Words.quote(key) + " of the export",
                            line.required(key == null ? "notice" : "value").binaryValue()));
        }

        void write(ObjectNode line) {
            if (key == null) {
                line.put("notice", DeskRecords.encode(value));
            } else {
                line.put("desk", key).put("value", DeskRecords.encode(value));
            }
        }
    }

    private final Site site;
    private final Topics topics;
    private final Cluster cluster;
    private final Layout layout;
    private boolean cleared;

    DeskBackup(Site site, Cluster cluster, Layout layout) {
        this.site = site;
        this.topics = site.topics();
        this.cluster = cluster;
        this.layout = layout;
    }

    void export(Consumer<BackupFile.Entry> out) {
        DeskReplica desk = readDesk();
        for (String key : desk.keys("")) {
            out.accept(new Line(key, Objects.requireNonNull(desk.get(key))));
        }
        desk.requests().forEach((key, request) -> out.accept(new Line(key, request)));
        // The alerts topic stays behind, so the changes that the clerk has not read go along as requests.
        Map<TopicPartition, Long> from = desk.checkpoint().resume(cluster, layout);
        Offline.read(site, from, cluster.ends(from.keySet()), record -> {
            String change = record.value() == null ? "" : new String(record.value(), UTF_8);
            out.accept(new Line(
                    DeskRecords.REQUEST + java.util.UUID.randomUUID(),
                    DeskRecords.JSON.createObjectNode().put("action", "change").put("json", change)));
        });
        List<TopicPartition> notices = List.of(DeskRecords.notices(topics));
        Offline.read(
                site,
                cluster.starts(notices),
                cluster.ends(notices),
                record -> out.accept(
                        new Line(null, DeskRecords.decode("a record of " + topics.notices(), record.value()))));
    }

    /** The first line drops the desk that is there, which would not fit the components that the import brings. */
    void load(Line line, Consumer<ProducerRecord<byte[], byte[]>> send) {
        if (!cleared) {
            cleared = true;
            DeskReplica old = readDesk();
            Stream.concat(old.keys("").stream(), old.requests().keySet().stream())
                    .forEach(key -> send.accept(DeskRecords.desk(topics, key, null)));
            cluster.deleteBefore(cluster.ends(List.of(DeskRecords.notices(topics))));
            send.accept(checkpoint(0));
        }
        if (line.key == null) {
            send.accept(DeskRecords.notice(topics, line.value));
        } else if (line.key.equals(DeskRecords.CHECKPOINT)) {
            send.accept(checkpoint(DeskCheckpoint.of(line.value).lastNotice()));
        } else {
            send.accept(DeskRecords.desk(topics, line.key, line.value));
        }
    }

    private ProducerRecord<byte[], byte[]> checkpoint(long lastNotice) {
        Map<TopicPartition, Long> ends = cluster.ends(layout.partitions(topics.alerts()));
        return DeskRecords.desk(
                topics,
                DeskRecords.CHECKPOINT,
                DeskCheckpoint.at(lastNotice, layout, ends).json());
    }

    private DeskReplica readDesk() {
        cluster.fence(List.of(topics.desk()));
        List<TopicPartition> partition = List.of(DeskRecords.desk(topics));
        DeskReplica desk = new DeskReplica(topics);
        Offline.read(site, cluster.starts(partition), cluster.ends(partition), desk::read);
        return desk;
    }
}
