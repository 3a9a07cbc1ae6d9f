package dev.remnant.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.cli.Main;
import dev.remnant.fleet.Fleet;
import dev.remnant.fleet.FleetFile;
import dev.remnant.stream.Topics;
import dev.remnant.testing.Http;
import dev.remnant.testing.Jvm;
import dev.remnant.testing.Kafka;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;

/** The shipped jar, serving an {@link AgedFleet} of one size. */
final class AgedService implements AutoCloseable {
    static final int HISTORY_EVENTS = Integer.getInteger("bench.history", 100);

    /** Under this, the default of {@code --max-components} would not admit the fleet. */
    private static final long LEAST_HEAP_PER_PART = 4096;

    private static final long BASE_HEAP = 256 << 20;
    private static final int CHECKED_PER_PASS = 200;

    private final Broker broker;
    private final int parts;
    private final Topics topics = new Topics(Kafka.newPrefix(), List.of());
    private final Fleet fleet = FleetFile.parse(AgedFleet.YAML, "fleet.yaml");
    private final Path fleetFile;
    private final List<Integer> order;
    private int sent;
    private double recordBytes;
    private Jvm process;

    AgedService(Broker broker, int parts) throws IOException {
        this.broker = broker;
        this.parts = parts;
        fleetFile = Files.writeString(broker.folder.resolve("aged.yaml"), AgedFleet.YAML);
        order = IntStream.range(0, parts).boxed().collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(order, new Random(1));
    }

    /** Stops the service if it runs, starts it, and returns the seconds from the new process to ready. */
    double restart() {
        stop();
        List<String> options =
                new ArrayList<>(Contender.withExtraOptions("-Xmx" + heapLimit() + " -XX:+ExitOnOutOfMemoryError"));
        options.addAll(List.of("-cp", Path.of("target", "remnant.jar").toString()));
        long began = System.nanoTime();
        process = new Jvm(
                broker.folder,
                options,
                Map.of(),
                Main.class,
                "serve",
                "--port=0",
                "--fleet=" + fleetFile,
                "--kafka=" + broker.kafka.bootstrap(),
                "--topic-prefix=" + topics.prefix(),
                "--partitions=" + Broker.PARTITIONS);
        process.awaitReady();
        return (System.nanoTime() - began) / 1e9;
    }

    /** By the manual's rule, and so in proportion: the same share of the fleet can be kept decoded at every size. */
    long heapLimit() {
        long perPart = Math.max(LEAST_HEAP_PER_PART, Math.round(2 * (recordBytes + 512)));
        return BASE_HEAP + Long.getLong("bench.heapPerPart", perPart) * parts;
    }

    private void stop() {
        if (process != null) {
            process.terminate();
            process = null;
        }
    }

    Http http() {
        return process.awaitReady();
    }

    /** The bytes of all objects that are left after a full collection. The largest classes are printed. */
    long heapBytes() throws IOException {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        Process histogram = new ProcessBuilder(jcmd, "" + process.pid(), "GC.class_histogram")
                .redirectErrorStream(true)
                .start();
        String text = new String(histogram.getInputStream().readAllBytes(), UTF_8);
        Matcher total = Pattern.compile("(?m)^Total +\\d+ +(\\d+)").matcher(text);
        assertThat(total.find()).as(text).isTrue();
        text.lines().skip(3).limit(Integer.getInteger("bench.classes", 0)).forEach(System.out::println);
        return Long.parseLong(total.group(1));
    }

    /**
     * Gives every part its history, and leaves the service stopped: the first parts by their events, and the others by
     * copies of those parts' records. Returns the mean size of a record.
     */
    double age() {
        List<Keyed> histories = IntStream.range(0, AgedFleet.HISTORIES)
                .boxed()
                .flatMap(part -> AgedFleet.history(part, HISTORY_EVENTS).stream())
                .toList();
        Expected expected = Expected.of(fleet, histories);
        assertThat(expected.alerts())
                .as("alerts, which name their part and so cannot be copied")
                .isEmpty();
        pass(histories, expected);
        stop();
        Map<String, byte[]> stored = new HashMap<>();
        broker.kafka
                .committed(topics.state())
                .forEach(record -> stored.put(new String(record.key(), UTF_8), record.value()));
        List<byte[]> records = IntStream.range(0, AgedFleet.HISTORIES)
                .mapToObj(part -> Objects.requireNonNull(stored.get(stateKey(part))))
                .toList();
        Backlog.send(
                broker,
                IntStream.range(AgedFleet.HISTORIES, parts)
                        .mapToObj(part -> new ProducerRecord<>(
                                topics.state(),
                                Keyed.Partitioner.MURMUR2.partition(
                                        AgedFleet.id(part).getBytes(UTF_8)),
                                stateKey(part).getBytes(UTF_8),
                                records.get(part % AgedFleet.HISTORIES))),
                Map.of("compression.type", "lz4"));
        recordBytes =
                records.stream().mapToInt(record -> record.length).average().orElseThrow();
        return recordBytes;
    }

    private static String stateKey(int part) {
        return "part/" + AgedFleet.id(part);
    }

    /** Times so many events, which go round the fleet in one shuffled order, and checks a sample of their parts. */
    Race.Pass pass(int count) {
        List<Keyed> events = new ArrayList<>();
        Map<Integer, Integer> hoursOfChecked = new HashMap<>();
        for (int left = count - 1; left >= 0; left--, sent++) {
            int part = order.get(sent % parts);
            int hour = HISTORY_EVENTS + 1 + sent / parts;
            events.add(AgedFleet.event(part, hour));
            if (left % Math.max(1, count / CHECKED_PER_PASS) == 0 || hoursOfChecked.containsKey(part)) {
                hoursOfChecked.put(part, hour);
            }
        }
        List<Keyed> checked = new ArrayList<>();
        hoursOfChecked.forEach((part, hours) -> checked.addAll(AgedFleet.history(part, hours)));
        return pass(events, Expected.of(fleet, checked));
    }

    private Race.Pass pass(List<Keyed> events, Expected expected) {
        try (Backlog backlog = new Backlog(broker, topics.events(), events, Keyed.Partitioner.MURMUR2);
                Outputs outputs = new Outputs(broker, topics, expected)) {
            return Race.time(broker, process, backlog, outputs::awaitEndMs);
        }
    }

    @Override
    public void close() {
        stop();
        broker.deleteTopics(topics.prefix());
    }
}
