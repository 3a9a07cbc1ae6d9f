package dev.remnant.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.engine.Part;
import dev.remnant.engine.PartCodec;
import dev.remnant.event.Header;
import dev.remnant.fleet.Fleet;
import dev.remnant.status.StatusJson;
import dev.remnant.stream.Topics;
import dev.remnant.testing.Http;
import dev.remnant.testing.Jvm;
import dev.remnant.testing.Kafka;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The same events, put before any contender, and each pass checked. */
final class Race {
    static final int PASSES = Integer.getInteger("bench.passes", 3);

    /** On two busy cores, the compiler needs that long. */
    static final int WARM_UPS = Integer.getInteger("bench.warmups", 2);

    private static final int CHANGELOG_RECORDS_CHECKED = 100;

    /** The processor times are the contender's and the broker's, for each event. */
    record Pass(double eventsPerSecond, double cpuMicros, double brokerCpuMicros) {}

    private final Broker broker;
    private final Fleet fleet;
    private final List<Keyed> events;
    private Expected expected;

    Race(Broker broker, Fleet fleet, List<Keyed> events) {
        this.broker = broker;
        this.fleet = fleet;
        this.events = events;
    }

    /** The passes, after some to warm up if the contender is new. Each starts from no state. */
    List<Pass> run(String name, Contender contender, Keyed.Partitioner partitioner) {
        if (expected == null && contender.kind != Contender.Kind.BARE) {
            expected = Expected.of(fleet, events);
            Figures.put(
                    "events_alert_changes",
                    expected.alerts().values().stream().mapToInt(List::size).sum());
        }
        List<Pass> passes = new ArrayList<>();
        for (int number = contender.warm() ? 1 : 1 - WARM_UPS; number <= PASSES; number++) {
            Pass pass = pass(contender, partitioner);
            System.out.printf(
                    "%s, %s: %,.0f events/s; for each, %.2f us of processor and %.2f in the broker%n",
                    name,
                    number <= 0 ? "warm-up" : "pass " + number,
                    pass.eventsPerSecond,
                    pass.cpuMicros,
                    pass.brokerCpuMicros);
            passes.add(pass);
        }
        return passes.subList(passes.size() - PASSES, passes.size());
    }

    private Pass pass(Contender contender, Keyed.Partitioner partitioner) {
        Topics topics = new Topics(Kafka.newPrefix(), List.of());
        broker.kafka.create(topics.events(), Broker.PARTITIONS);
        if (contender.kind == Contender.Kind.STREAMS) {
            broker.kafka.create(topics.status(), Broker.PARTITIONS);
            broker.kafka.create(topics.alerts(), 1);
        }
        Pass pass;
        try (Backlog backlog = new Backlog(broker, topics.events(), events, partitioner)) {
            contender.start(topics);
            if (contender.kind == Contender.Kind.BARE) {
                pass = time(broker, contender.process, backlog, () -> awaitCount(contender, topics));
            } else {
                try (Outputs outputs = new Outputs(broker, topics, expected)) {
                    pass = time(broker, contender.process, backlog, outputs::awaitEndMs);
                }
            }
        }
        if (contender.kind == Contender.Kind.STREAMS) {
            checkChangelog(topics.group() + "-" + StreamsJob.PARTS + "-changelog");
        }
        contender.stop(topics);
        broker.deleteTopics(topics.prefix());
        return pass;
    }

    static Pass time(Broker broker, Jvm process, Backlog backlog, java.util.function.LongSupplier awaitEndMs) {
        Duration cpu = process.cpu();
        Duration brokerCpu = broker.cpu();
        long beganMs = backlog.release();
        try {
            long tookMs = awaitEndMs.getAsLong() - beganMs;
            return new Pass(
                    1e3 * backlog.size / tookMs,
                    process.cpu().minus(cpu).toNanos() / 1e3 / backlog.size,
                    broker.cpu().minus(brokerCpu).toNanos() / 1e3 / backlog.size);
        } catch (AssertionError wrong) {
            throw new AssertionError(wrong.getMessage() + "\nThe contender's log:\n" + process.log(), wrong);
        }
    }

    /** Statuses come from memory, so they would be right even if the job stored nothing. */
    private void checkChangelog(String topic) {
        Map<String, byte[]> latest = new HashMap<>();
        try (var reader = broker.reader(topic)) {
            var ends = reader.endOffsets(reader.assignment());
            ends.forEach((partition, end) -> reader.seek(partition, Math.max(0, end - CHANGELOG_RECORDS_CHECKED)));
            while (ends.entrySet().stream().anyMatch(end -> reader.position(end.getKey()) < end.getValue())) {
                reader.poll(Duration.ofMillis(100))
                        .forEach(record -> latest.put(new String(record.key(), UTF_8), record.value()));
            }
        }
        assertThat(latest).isNotEmpty().allSatisfy((id, stored) -> {
            Part part = PartCodec.decode(stored, fleet.require(id)).part();
            assertThat(Http.json(new String(StatusJson.bytes(part.status(Header.NO_TIME)), UTF_8)))
                    .isEqualTo(Http.json(expected.statuses().get(id)));
        });
    }

    private long awaitCount(Contender contender, Topics topics) {
        BareJob.Read read = BareJob.Read.await(contender.process, topics);
        assertThat(read.records()).isEqualTo(events.size());
        assertThat(read.bytes())
                .isEqualTo(
                        events.stream().mapToLong(event -> event.json().length).sum());
        return read.endMs();
    }

    /** Reports a figure's median with every pass beside it, and returns the median. */
    static <T> double report(String key, List<T> passes, ToDoubleFunction<T> figure) {
        Figures.put(key, median(passes, figure));
        Figures.put(key + "_passes", passes.stream().map(figure::applyAsDouble).toList());
        return median(passes, figure);
    }

    static <T> double median(List<T> passes, ToDoubleFunction<T> figure) {
        return Figures.median(passes.stream().mapToDouble(figure).toArray());
    }
}
