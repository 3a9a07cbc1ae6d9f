package dev.remnant.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.bench.Contender.Kind;
import dev.remnant.bench.Keyed.Partitioner;
import dev.remnant.fleet.FleetFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Remnant beside Kafka Streams and a bare consumer on a full topic, and its alerts under a fifth of that load.
 *
 * <ul>
 *   <li>{@code -Dbench.events}, {@code -Dbench.parts}, {@code -Dbench.passes}, {@code -Dbench.warmups}: the sizes
 *   <li>{@code -Dbench.contenders}: some of {@value #ALL}
 *   <li>{@code -Dbench.rate}: Remnant's events a second, for {@code alerts} without {@code remnant}
 *   <li>{@code -Dbench.streams}, {@code -Dbench.bare}: changes to the best settings, such as {@code store=rocksdb
 *       put=event}; several with semicolons between are tried in turn, and the fastest counts
 *   <li>{@code -Dbench.jvm}: more options for each contender's JVM
 * </ul>
 */
class EventsBenchmark {
    private static final String ALL = "remnant,forwarded,alerts,streams,bare";
    private static final int EVENTS = Integer.getInteger("bench.events", 2_000_000);
    private static final int PARTS = Integer.getInteger("bench.parts", 10_000);
    private static final Set<String> CHOSEN =
            Set.of(System.getProperty("bench.contenders", ALL).split(",", -1));
    private static final double SHARE_OF_FULL_LOAD = 0.2;

    private final Map<String, Double> rates = new HashMap<>();
    private Broker broker;
    private Path fleetFile;
    private Race race;

    @Test
    void measure() throws IOException {
        assertThat(CHOSEN).isSubsetOf(ALL.split(",", -1));
        String yaml = AlertLatency.withProbes(Workload.FLEET);
        try (Broker started = new Broker()) {
            broker = started;
            fleetFile = Files.writeString(broker.folder.resolve("fleet.yaml"), yaml);
            race = new Race(broker, FleetFile.parse(yaml, "fleet.yaml"), events(EVENTS));
            Figures.put("events_per_pass", EVENTS);
            Figures.put("events_parts", PARTS);
            rival("bare", Kind.BARE, BareJob.BEST);
            rival("streams", Kind.STREAMS, StreamsJob.BEST);
            remnant();
        }
        ratio("events_vs_streams", "remnant", "streams");
        ratio("events_vs_bare_consumer", "remnant", "bare");
        ratio("events_vs_bare_consumer_forwarded", "forwarded", "bare");
    }

    private static List<Keyed> events(int count) {
        return Stream.generate(new Workload(PARTS, 1)::next)
                .limit(count)
                .map(message -> new Keyed(message.component().getBytes(UTF_8), message.json()))
                .toList();
    }

    private void rival(String name, Kind kind, String best) {
        if (!CHOSEN.contains(name)) {
            return;
        }
        try (Contender rival = new Contender(broker, kind, fleetFile)) {
            for (String change : System.getProperty("bench." + name, "").split(";", -1)) {
                rival.settings = (best + " " + change).strip();
                if (report(name, race.run((name + " " + change).strip(), rival, Partitioner.MURMUR2))) {
                    Figures.put(name + "_settings", rival.settings);
                }
            }
        }
    }

    private void remnant() {
        try (Contender remnant = new Contender(broker, Kind.REMNANT, fleetFile)) {
            if (CHOSEN.contains("remnant")) {
                report("remnant", race.run("remnant", remnant, Partitioner.MURMUR2));
            }
            if (CHOSEN.contains("alerts")) {
                alerts(remnant);
            }
            if (CHOSEN.contains("forwarded")) {
                report("forwarded", race.run("forwarded", remnant, Partitioner.CRC32));
            }
        }
    }

    private void alerts(Contender remnant) {
        double fullRate = rates.getOrDefault("remnant", (double) Integer.getInteger("bench.rate", 0));
        assertThat(fullRate)
                .as("-Dbench.rate, since remnant is not among the contenders")
                .isPositive();
        double load = SHARE_OF_FULL_LOAD * fullRate;
        List<AlertLatency.Pass> passes = new AlertLatency(broker).run(remnant, events(AlertLatency.eventsNeeded(load)));
        Figures.put("alert_load_events_per_s", load);
        Figures.put("alert_probes_per_pass", passes.get(0).sortedMs().size());
        Race.report("alert_p50_ms", passes, pass -> pass.percentile(50));
        Race.report("alert_p99_ms", passes, pass -> pass.percentile(99));
    }

    /** Reports the passes, and returns true, unless the contender has been faster with other settings. */
    private boolean report(String name, List<Race.Pass> passes) {
        if (Race.median(passes, Race.Pass::eventsPerSecond) < rates.getOrDefault(name, 0.0)) {
            return false;
        }
        rates.put(name, Race.report(name + "_events_per_s", passes, Race.Pass::eventsPerSecond));
        Figures.put(name + "_cpu_us_per_event", Race.median(passes, Race.Pass::cpuMicros));
        Figures.put(name + "_broker_cpu_us_per_event", Race.median(passes, Race.Pass::brokerCpuMicros));
        return true;
    }

    private void ratio(String key, String one, String other) {
        if (rates.containsKey(one) && rates.containsKey(other)) {
            Figures.put(key, rates.get(one) / rates.get(other));
        }
    }
}
