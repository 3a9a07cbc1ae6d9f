package dev.remnant.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.remnant.event.Event;
import dev.remnant.event.Header;
import dev.remnant.event.Measure;
import dev.remnant.fleet.Component;
import dev.remnant.fleet.FleetFile;
import dev.remnant.input.ContentIds;
import dev.remnant.input.EventJson;
import dev.remnant.text.BadInput;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Files that are sent again, as they were or changed. The part is stored and restored after every sending. */
class SentAgainTest {
    private static final Component BEAM = FleetFile.parse("""
            version: 1
            types:
              beam:
                clock: cycles
                mechanisms:
                  weld: {model: sn-fatigue, curve: {range: 100 MPa, cycles: 1000000, slope: 3}}
                  face: {model: wear, limit: 12 mm, rate: 0.0001 mm/cycles}
            components:
              - {id: beam, type: beam}
            """, "fleet.yaml").require("beam");
    private static final long START_MS = Instant.parse("2026-01-01T00:00:00Z").toEpochMilli();
    private static final long NOW_MS = Instant.parse("2026-12-01T00:00:00Z").toEpochMilli();
    private static final int BLOCK = 200;

    private Part part = new Part(BEAM);
    private int refused;

    private static Header header(long timeMs) {
        return new Header("beam", timeMs, null, null, null, null);
    }

    private static Event load(long timeMs, double range) {
        return new Event.LoadCycles(header(timeMs), "main", range, null, 1, null, null);
    }

    private static List<Event> loads(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(i -> load(START_MS + i / 3 * 1000L, 50))
                .toList();
    }

    private static Event reading(int day, double depth) {
        return new Event.Reading(header(START_MS + day * 86_400_000L), Measure.DEPTH, depth);
    }

    private int send(List<Event> rows) {
        return send(rows, "");
    }

    private int send(List<Event> rows, String source) {
        ContentIds ids = new ContentIds(source);
        return apply(rows.stream().map(ids::row).toList());
    }

    private int apply(List<Event> events) {
        int applied = 0;
        for (Event event : events) {
            try {
                Event received = EventJson.parse(EventJson.write(event), NOW_MS);
                applied += part.apply(received, NOW_MS) == Outcome.APPLIED ? 1 : 0;
            } catch (BadInput e) {
                assertThat(e).hasMessageContaining("--source");
                refused++;
            }
        }
        part = PartCodec.decode(PartCodec.encode(part), BEAM).part();
        return applied;
    }

    private static List<Event> blocks(double[] samples, int length) {
        ContentIds ids = new ContentIds("");
        List<Event> blocks = new ArrayList<>();
        for (int at = 0; at < length; at += BLOCK) {
            double[] values = Arrays.copyOfRange(samples, at, Math.min(length, at + BLOCK));
            blocks.add(ids.block(
                    new Event.LoadSamples(header(Header.NO_TIME), "main", values, 10, null, null), Header.NO_TIME));
        }
        return blocks;
    }

    private static double[] noise(long seed, int length) {
        return new Random(seed).doubles(length, -40, 40).toArray();
    }

    private double damage() {
        return Objects.requireNonNull(part.status(NOW_MS).mechanisms().get("weld"))
                .lifeUsed();
    }

    private double damageOf(double[]... recordings) {
        Part before = part;
        part = new Part(BEAM);
        for (double[] samples : recordings) {
            part.apply(new Event.LoadSamples(header(NOW_MS), "main", samples, 10, null, null), NOW_MS);
        }
        double damage = damage();
        part = before;
        return damage;
    }

    @Test
    void aLongFileCountsOnceThoughInterruptedRepeatedAndGrown() {
        assertThat(send(loads(0, 1700))).isEqualTo(1700);
        assertThat(send(loads(0, 5000))).isEqualTo(3300);
        assertThat(send(loads(0, 5000))).isZero();
        assertThat(send(loads(0, 40))).isZero();
        assertThat(refused).isZero();
    }

    @Test
    void rowsWithIdsOfTheirOwnAreKnownBeyondTheWindow() {
        List<Event> rows = IntStream.range(0, 2000)
                .mapToObj(i -> load(0, 50).with(new Header("beam", Header.NO_TIME, null, null, "row-" + i, null)))
                .toList();
        assertThat(send(rows)).isEqualTo(2000);
        assertThat(send(rows)).isZero();
    }

    @Test
    void anEarlierFileSentLaterCounts() {
        assertThat(send(loads(3000, 6000))).isEqualTo(3000);
        assertThat(send(loads(0, 3000))).isEqualTo(3000);
    }

    @Test
    void aRollingExportCountsOnlyItsNewRowsAndSaysWhereItCannotTell() {
        send(loads(0, 3000));
        assertThat(send(loads(900, 3600))).isEqualTo(600);
        assertThat(refused).isPositive();
        assertThat(send(loads(900, 1200), "second gauge")).isEqualTo(300);
    }

    @Test
    void aWeeklySheetMayGainAndLoseRowsAnywhereAmongALoggersFiles() {
        assertThat(send(List.of(reading(7, 1), reading(14, 2), reading(14, 2)))).isEqualTo(3);
        for (int day = 0; day < SeenRuns.MOST_RUNS + 10; day++) {
            send(loads(day * 12, day * 12 + 12));
        }
        assertThat(send(List.of(reading(1, 0.2), reading(7, 1), reading(9, 1.2), reading(14, 2), reading(14, 2))))
                .isEqualTo(2);
        assertThat(send(List.of(reading(14, 2), reading(21, 3)))).isEqualTo(1);
        assertThat(send(loads(240, 252)))
                .as("a file whose ids gave way to a floor")
                .isZero();
    }

    @Test
    void histogramsThatShareRowsBothCount() {
        assertThat(send(List.of(load(Header.NO_TIME, 10), load(Header.NO_TIME, 20))))
                .isEqualTo(2);
        assertThat(send(List.of(load(Header.NO_TIME, 15), load(Header.NO_TIME, 20))))
                .isEqualTo(2);
    }

    @Test
    void aRecordingThatGrowsAnywhereCountsEachSampleOnce() {
        double[] samples = noise(1, BLOCK * 600);
        for (int length : new int[] {3, 50, 150, 150, 200, 730, 790, 50, BLOCK * 590 + 7, BLOCK * 600, BLOCK * 600}) {
            apply(blocks(samples, length));
        }
        assertThat(damage()).isCloseTo(damageOf(samples), withinPercentage(1e-7));
        assertThat(refused).isZero();
    }

    @Test
    void recordingsThatBothStartAtRestBothCount() {
        double[] first = noise(1, BLOCK * 600);
        double[] second = noise(2, BLOCK * 20);
        Arrays.fill(first, 0, BLOCK * 2, 0);
        Arrays.fill(second, 0, BLOCK * 2, 0);
        apply(blocks(first, first.length));
        assertThat(apply(blocks(second, second.length))).isEqualTo(18);
    }

    @Test
    void anEditedRecordingIsRefusedWhereItDiffers() {
        double[] samples = noise(1, BLOCK * 10);
        apply(blocks(samples, samples.length));
        samples[BLOCK * 4 + 5] = 0;
        assertThat(apply(blocks(samples, samples.length))).isZero();
        assertThat(refused).isEqualTo(1);
    }

    @Test
    void whatIsKeptOfFilesIsBounded() {
        for (int file = 0; file < 40; file++) {
            send(loads(file * 501, file * 501 + 501));
        }
        Out out = new Out();
        Objects.requireNonNull(part.state.files).write(out);
        assertThat(out.bytes().length).isLessThan(SeenRuns.MOST_IDS * 10 + 40 * 100);
    }
}
