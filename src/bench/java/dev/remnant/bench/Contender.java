package dev.remnant.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.remnant.cli.Served;
import dev.remnant.stream.Topics;
import dev.remnant.testing.Jvm;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** A JVM in which one kind of job is run again and again. All have the same heap and options. */
final class Contender implements AutoCloseable {
    /** The heap is touched beforehand, or the first passes would time the system as it hands out pages. */
    private static final String OPTIONS = "-Xms2g -Xmx2g -XX:+AlwaysPreTouch -XX:+ExitOnOutOfMemoryError";

    private static final String STOP = "stop";

    enum Kind {
        REMNANT,
        STREAMS,
        BARE
    }

    final Kind kind;
    final Jvm process;

    /** For the next job: words of the form {@code name=value}, which the kind of job explains. */
    String settings = "";

    private int jobs;

    Contender(Broker broker, Kind kind, Path fleetFile) {
        this.kind = kind;
        String[] arguments = {kind.name(), broker.kafka.bootstrap(), fleetFile.toString()};
        process = new Jvm(broker.folder, withExtraOptions(OPTIONS), Map.of(), Contender.class, arguments);
    }

    /** These options for a JVM, and those of {@code -Dbench.jvm}. */
    static List<String> withExtraOptions(String options) {
        return List.of(
                (options + " " + System.getProperty("bench.jvm", "")).strip().split("\\s+", -1));
    }

    /** Starts a job with no state, and returns once it is waiting for events. */
    void start(Topics topics) {
        jobs++;
        process.tell(topics.prefix() + " " + settings);
        process.awaitLog("started " + topics.prefix());
    }

    boolean warm() {
        return jobs > 0;
    }

    void stop(Topics topics) {
        process.tell(STOP);
        process.awaitLog("stopped " + topics.prefix());
    }

    /** Gently, so that a flight recording is written. */
    @Override
    public void close() {
        process.terminate();
    }

    public static void main(String[] args) throws Exception {
        Kind kind = Kind.valueOf(args[0]);
        String bootstrap = args[1];
        Path fleetFile = Path.of(args[2]);
        var orders = new java.io.BufferedReader(new java.io.InputStreamReader(System.in, UTF_8));
        for (String order = orders.readLine(); order != null; order = orders.readLine()) {
            String prefix = order.substring(0, order.indexOf(' '));
            Map<String, String> settings = new HashMap<>();
            Pattern.compile("(\\S+?)=(\\S+)")
                    .matcher(order)
                    .results()
                    .forEach(word -> settings.put(word.group(1), word.group(2)));
            Topics topics = new Topics(prefix, List.of());
            AutoCloseable job = switch (kind) {
                case REMNANT ->
                    new Served(
                            Files.readString(fleetFile),
                            List.of(
                                    "--kafka=" + bootstrap,
                                    "--topic-prefix=" + prefix,
                                    "--partitions=" + Broker.PARTITIONS));
                case STREAMS -> new StreamsJob(bootstrap, topics, fleetFile, settings);
                case BARE -> new BareJob(bootstrap, topics, settings);
            };
            try (job) {
                System.out.println("started " + prefix);
                var unused = orders.readLine();
            }
            // The next pass is not to pay for this one's garbage.
            System.gc();
            System.out.println("stopped " + prefix);
        }
        System.exit(0);
    }
}
