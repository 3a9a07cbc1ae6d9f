package dev.remnant.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.remnant.engine.Part;
import dev.remnant.fleet.Fleet;
import dev.remnant.fleet.FleetFile;
import dev.remnant.service.Samples;
import dev.remnant.stream.Routed.Arrival;
import dev.remnant.testing.Http;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

/** A shard that has little or no time to write its components, against one that writes them all and never fails. */
class RedoTest {
    private static final long NOW_MS = Instant.parse("2026-01-01T00:00:00Z").toEpochMilli();

    private static List<String> backlog(int parts, int from, int to) {
        return IntStream.rangeClosed(from, to)
                .boxed()
                .flatMap(usage -> IntStream.range(0, parts).mapToObj(part -> Samples.meter("pad-" + part, usage)))
                .toList();
    }

    private static Object step(Random random, int usage) {
        String id = (random.nextBoolean() ? "beam-" : "pad-") + random.nextInt(6);
        int pick = random.nextInt(300);
        if (pick < 3) {
            return new Routed.Command(List.of(Routed.Action.values()).get(pick), "request-" + usage, id, null);
        } else if (pick < 6) {
            return Samples.event(id, "replaced", usage, "");
        } else if (pick < 10) {
            return Samples.event(id, "meter", usage, "\"note\": \"" + "x".repeat(5000) + "\"");
        } else if (pick < 14) {
            return Samples.event(id, "retract", usage, "\"target\": \"" + random.nextInt(30) + "\"");
        } else if (pick < 50) {
            return Samples.event(id, "meter", usage, "\"id\": \"" + random.nextInt(30) + "\"");
        }
        return id.startsWith("beam") ? Samples.samples(id, usage, random) : Samples.meter(id, usage);
    }

    @Test
    void noFailureLosesAnEventOrCountsOneTwice() {
        int redone = 0;
        for (int seed = 0; seed < 12; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            List<Object> steps = IntStream.rangeClosed(1, 600)
                    .mapToObj(i -> step(random, 20 * i))
                    .toList();
            ShardRig calm = new ShardRig(Samples.FLEET, NOW_MS);
            for (Object step : steps) {
                calm.take(List.of(step));
                calm.commit(Integer.MAX_VALUE);
            }

            ShardRig rig = new ShardRig(Samples.FLEET, NOW_MS);
            while (rig.offset() < steps.size()) {
                int from = (int) rig.offset();
                rig.take(steps.subList(from, Math.min(steps.size(), from + random.nextInt(12))));
                if (random.nextInt(12) == 0) {
                    redone += rig.fail(random.nextBoolean());
                } else {
                    rig.commit(random.nextInt(3));
                }
            }
            rig.commit(Integer.MAX_VALUE);

            assertThat(calm.all(rig.topics.alerts())).isNotEmpty();
            assertThat(rig.all(rig.topics.alerts())).as("seed %d", seed).isEqualTo(calm.all(rig.topics.alerts()));
            assertThat(rig.all(rig.topics.rejected()).get(""))
                    .containsExactlyInAnyOrderElementsOf(
                            calm.all(rig.topics.rejected()).get(""));
            assertThat(rig.latest(rig.topics.status())).isEqualTo(calm.latest(rig.topics.status()));
            assertThat(rig.parts()).isEqualTo(calm.parts());
            assertThat(rig.fail(true)).isZero();
        }
        assertThat(redone).as("events applied again").isGreaterThan(500);
    }

    @Test
    void aStatusIsNeverMoreThanTwoSecondsBehind() {
        ShardRig rig = new ShardRig(Samples.FLEET, NOW_MS);
        for (int usage = 1; usage <= 100; usage++) {
            rig.take(backlog(1, usage, usage));
            rig.commit(0);
            int shown = Http.json(rig.latest(rig.topics.status()).get("pad-0"))
                    .get("usage")
                    .asInt();
            assertThat((usage - shown) * ShardRig.INTERVAL_MS).isLessThanOrEqualTo(2000);
        }
        assertThat(rig.all(rig.topics.status()).get("pad-0")).hasSizeLessThan(10);
    }

    @Test
    void aLargeFleetIsWrittenAtAnEvenPace() {
        ShardRig rig = new ShardRig(Samples.FLEET, NOW_MS);
        for (int usage = 1; usage <= 50; usage++) {
            rig.take(backlog(400, usage, usage));
            int before = rig.committed.size();
            rig.commit(0);
            // The first commit writes them all, as they are new. Each has a state and a status.
            assertThat((rig.committed.size() - before) / 2).isLessThan(usage == 1 ? 410 : 60);
        }
    }

    @Test
    void aFleetFileThatWouldRefuseACountedEventStopsTheService() {
        ShardRig rig = withUnwritten(Samples.FLEET, Samples.meter("pad-0", 2));
        rig.fleet = Samples.FLEET.replace("pad-*", "shoe-*");
        assertThatThrownBy(() -> rig.fail(false)).isInstanceOf(Halt.class).hasMessageContaining("earlier file");

        rig.fleet = Samples.FLEET;
        assertRedone(rig);
    }

    @Test
    void aClockThatIsYearsBehindRefusesNoCountedEvent() {
        ShardRig rig = withUnwritten(Samples.FLEET, Samples.meter("pad-0", 2));
        rig.startMs = 0;
        assertRedone(rig);
    }

    @Test
    void aCountedMetricIsNotMappedAgain() {
        String rule = "telegraf: [{measurement: odometer, fields: {usage: km}, event: meter, component: \"{part}\"}]\n";
        ShardRig rig = withUnwritten(Samples.FLEET + rule, "odometer,part=pad-0 km=2 1705000000000000000");
        rig.fleet = Samples.FLEET;
        assertRedone(rig);
    }

    private static ShardRig withUnwritten(String fleet, String usageOfTwo) {
        ShardRig rig = new ShardRig(fleet, NOW_MS);
        for (String event : List.of(Samples.meter("pad-0", 1), usageOfTwo)) {
            rig.take(List.of(event));
            rig.commit(0);
        }
        return rig;
    }

    private static void assertRedone(ShardRig rig) {
        assertThat(rig.fail(false)).isOne();
        rig.commit(0);
        assertThat(Http.json(rig.latest(rig.topics.status()).get("pad-0"))
                        .get("usage")
                        .asInt())
                .isEqualTo(2);
        assertThat(rig.all(rig.topics.rejected())).isEmpty();
        assertThat(rig.fail(false)).isZero();
    }

    @Test
    void writtenPartsAreKeptDecodedByTheirSize() {
        LiveParts live = new LiveParts(1 << 20, () -> 0);
        Fleet fleet = FleetFile.parse(Samples.FLEET, "fleet.yaml");
        for (int i = 0; i < 20; i++) {
            LivePart part = new LivePart(new Part(fleet.require("pad-" + i)), null, true, List.of(), false);
            live.change(part, 1, NOW_MS);
            live.written(part, 100_000);
        }
        live.release(NOW_MS);
        assertThat(IntStream.range(0, 20).filter(i -> live.get("pad-" + i) != null))
                .containsExactly(18, 19);
    }

    @Test
    void theLogIsBoundedInBytesAndKeysWhateverTheClockSays() {
        for (long mostBytes : new long[] {50_000, Long.MAX_VALUE}) {
            RedoLog log = new RedoLog(mostBytes, List.of());
            Map<String, Integer> stored = new HashMap<>();
            for (int turn = 0; turn < 3000; turn++) {
                log.add(new byte[1], new Arrival("t", 0, turn, 0, null, new byte[1000]));
                Outbox outbox = new Outbox(new Topics("t", List.of()), 0);
                log.commit(log.overdue(NOW_MS) + 1, outbox, NOW_MS);
                for (ProducerRecord<byte[], byte[]> record : outbox.records()) {
                    String key = new String(record.key(), UTF_8);
                    if (record.value() == null) {
                        stored.remove(key);
                    } else {
                        assertThat(stored.put(key, record.value().length))
                                .as("what %s held", key)
                                .isNull();
                    }
                }
                assertThat(stored.values().stream().mapToLong(bytes -> bytes).sum())
                        .isBetween(1L, mostBytes);
            }
        }
    }

    @Test
    void bundlesGiveBackWhatWasPutIn() {
        Random random = new Random(1);
        Supplier<byte[]> field = () -> {
            byte[] bytes = new byte[random.nextInt(100) == 0 ? 300_000 : random.nextInt(2000)];
            random.nextBytes(bytes);
            return random.nextInt(10) == 0 ? null : bytes;
        };
        Arrivals arrivals = new Arrivals();
        for (int round = 0; round < 3; round++) {
            List<Arrival> put = Stream.generate(() -> new Arrival(
                            "topic-" + random.nextInt(2),
                            random.nextInt(1000),
                            random.nextLong(),
                            random.nextLong(),
                            field.get(),
                            field.get()))
                    .limit(300)
                    .toList();
            put.forEach(arrivals::add);
            List<byte[]> bundles = arrivals.drain();
            assertThat(bundles).hasSizeBetween(3, 30);
            assertThat(bundles.stream()
                            .flatMap(bundle -> Arrivals.read(bundle).stream())
                            .map(RedoTest::text))
                    .isEqualTo(put.stream().map(RedoTest::text).toList());
        }
    }

    private static String text(Arrival arrival) {
        return arrival.origin() + " " + arrival.timeMs() + " " + Arrays.hashCode(arrival.key()) + " "
                + Arrays.hashCode(arrival.value());
    }
}
