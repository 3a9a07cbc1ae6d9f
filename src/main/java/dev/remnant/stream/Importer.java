package dev.remnant.stream;

import dev.remnant.stream.Checkpoint.Position;
import dev.remnant.text.BadInput;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Loads an export into an installation that has no components, dividing it among however many shards that has. */
public final class Importer {
    private final Site site;
    private final Topics topics;
    private final Cluster cluster;
    private final Layout layout;
    private final Producer<byte[], byte[]> producer;
    private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();
    private final Map<TopicPartition, Position> positions = new HashMap<>();
    private final DeskBackup desk;
    private long components;
    private long pending;

    private Importer(Site site, Cluster cluster, Layout layout, Producer<byte[], byte[]> producer) {
        this.site = site;
        this.topics = site.topics();
        this.cluster = cluster;
        this.layout = layout;
        this.producer = producer;
        this.desk = new DeskBackup(site, cluster, layout);
    }

    /** Refuses a file that is not a whole export of a known format. */
    public static void check(Path file) {
        try {
            BackupFile.read(file, entry -> {});
        } catch (Halt e) {
            throw new BadInput(e.getMessage());
        }
    }

    public static Tally load(Site site, Path file) {
        return Offline.with(site, cluster -> {
            Layout layout = new TopicSetup(cluster, site).ensure();
            layout.requireShards(layout.shards());
            try (Producer<byte[], byte[]> producer =
                    new KafkaProducer<>(site.kafka().writer())) {
                return new Importer(site, cluster, layout, producer).load(file);
            }
        });
    }

    private Tally load(Path file) {
        Replica existing = Offline.state(site, cluster, layout);
        if (!existing.importing() && existing.parts().findAny().isPresent()) {
            throw new BadInput(
                    topics.state() + " already holds components, and an import never overwrites damage; import"
                            + (site.embedded()
                                    ? " into a new --data folder"
                                    : " under another --topic-prefix, or delete " + topics.state() + " and "
                                            + topics.status() + " first"));
        }
        send(StateKeys.record(topics, 0, StateKeys.IMPORTING, new byte[] {1}));
        flush();
        // These two steps undo an import that was cut short.
        existing.parts().forEach(part -> state(part.id(), null));
        cluster.ends(layout.partitions(topics.routed()))
                .forEach((source, end) -> positions.put(source, new Position(layout.shape(topics.routed()), end)));

        BackupFile.read(file, this::load);
        writeCheckpoints();
        flush();
        send(StateKeys.record(topics, 0, StateKeys.IMPORTING, null));
        flush();
        return new Tally(components, pending);
    }

    private void load(BackupFile.Entry entry) {
        if (entry instanceof BackupFile.Component component) {
            state(component.part().id(), component.part().unpublished().encode());
            components++;
        } else if (entry instanceof BackupFile.Pending unread) {
            send(unread.record().toShard(topics, home(unread.record())));
            pending++;
        } else if (entry instanceof DeskBackup.Line line) {
            desk.load(line, this::send);
        } else if (entry instanceof BackupFile.Input input) {
            positions.put(input.source(), input.position());
        }
    }

    /** Straight to the home shard: forwarded a second time, an event could be overtaken by the next. */
    private int home(Routed record) {
        if (record instanceof Routed.Command command) {
            return layout.home(command.component());
        }
        try {
            return layout.home(Intake.component((Routed.Arrival) record));
        } catch (BadInput rejectedByAnyShard) {
            return 0;
        }
    }

    private void writeCheckpoints() {
        // An offset means something only in the very topic that it was taken from, and not in a namesake elsewhere.
        Map<String, TopicDescription> present = cluster.describe(
                positions.keySet().stream().map(TopicPartition::topic).collect(Collectors.toSet()));
        List<Map<TopicPartition, Position>> byShard = Stream.<Map<TopicPartition, Position>>generate(HashMap::new)
                .limit(layout.shards())
                .toList();
        positions.forEach((source, position) -> {
            TopicDescription topic = present.get(source.topic());
            if (topic != null
                    && topic.topicId().toString().equals(position.shape().id())) {
                byShard.get(layout.reader(source)).put(source, position);
            }
        });
        for (int shard = 0; shard < layout.shards(); shard++) {
            send(StateKeys.record(
                    topics, shard, StateKeys.CHECKPOINT, new Checkpoint(layout.shards(), byShard.get(shard)).encode()));
        }
    }

    private void state(String id, byte @Nullable [] record) {
        send(StateKeys.record(topics, layout.home(id), StateKeys.PART + id, record));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback has each outcome.
    private void send(ProducerRecord<byte[], byte[]> record) {
        requireNoFailure();
        producer.send(record, (written, cause) -> failure.compareAndSet(null, cause));
    }

    private void flush() {
        producer.flush();
        requireNoFailure();
    }

    private void requireNoFailure() {
        Exception cause = failure.get();
        if (cause != null) {
            throw new KafkaException(cause);
        }
    }
}
