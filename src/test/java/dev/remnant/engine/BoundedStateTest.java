package dev.remnant.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.remnant.event.Event;
import dev.remnant.event.Header;
import dev.remnant.testing.Bench;
import dev.remnant.testing.Specimen;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BoundedStateTest {
    private static Event samples(long timeMs, double usage, double[] values, @Nullable Double contact) {
        return new Event.LoadSamples(
                new Header("p", timeMs, usage, null, null, null), "main", values, 10, contact, null);
    }

    private static double[] ringDown(int points) {
        return IntStream.range(0, points)
                .mapToDouble(i -> (i % 2 == 0 ? 1 : -1) * (points - i) / 77.7)
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"CRACK", "SEAL", "THINNED_CRACK"})
    void tenYearsOfEventsTakeAboutTheRoomOfOne(Specimen specimen) {
        Random random = new Random(1);
        Bench part = specimen.bench();
        int[] largest = new int[10];
        for (int day = 0; day < 3650; day++) {
            String tail = ", usage: " + 8.1 * (day % 60) + ", at: " + 24 * day;
            List<String> events = new ArrayList<>();
            events.add("meter reset: " + (day % 60 == 0) + tail);
            events.add(specimen.reading(random) + tail);
            if (specimen.loaded()) {
                events.add(Specimen.samples(random.doubles(100, -60, 140).toArray()) + tail);
            }
            if (day % 100 == 99) {
                events.add("replaced unit: 'mm'" + tail);
            } else if (day % 30 == 7) {
                events.add("retract target: '" + (10_000 + day) + "-1'" + tail);
            }
            for (int i = 0; i < events.size(); i++) {
                part.feed(events.get(i) + ", id: '" + (10_000 + day) + "-" + i + "'");
            }
            if (day % 5 == 0) {
                largest[day / 365] = Math.max(largest[day / 365], part.stored().length);
            }
        }
        assertThat(largest[9]).isLessThan((int) (1.25 * largest[0]));
    }

    @Test
    void thinnedOutTighteningsKeepTheCountOfAssembliesAndTheHardestOne() {
        Bench part = Specimen.SEAL.bench();
        for (int i = 1; i <= 500; i++) {
            part.feed("seal_tightening force: " + (i == 7 ? 43_000 : 30_000) + ", reassembled: " + (i % 2 == 1)
                    + ", usage: " + i);
        }
        assertThat(part.value("assemblies")).isEqualTo(250);
        assertThat(part.value("compression_mm"))
                .isEqualTo(Specimen.SEAL
                        .bench()
                        .send("seal_tightening force: 43000")
                        .value("compression_mm"));
    }

    @Test
    void aRingDownOfTenThousandTurningPointsIsExactThroughStorage() {
        double[] signal = ringDown(10_000);
        Bench part = Bench.of("model: sn-fatigue, curve: {range: 100 MPa, cycles: 1e6, slope: 3}");
        for (int i = 0; i < signal.length; i += 500) {
            part.apply(samples(Bench.START_MS, i + 500, Arrays.copyOfRange(signal, i, i + 500), null));
            part.reopen(part.part().component());
        }
        double halves = IntStream.range(1, signal.length)
                .mapToDouble(i -> Math.pow(Math.abs(signal[i] - signal[i - 1]) / 100, 3) / 2e6)
                .sum();
        assertThat(part.value("cycles")).isEqualTo(4999.5);
        assertThat(part.value("damage")).isCloseTo(halves, withinPercentage(1e-10));
    }

    /** One mechanism with all that it can hold: full spectra and residues, and readings under the longest names. */
    private static int fullMechanismBytes(String keys, boolean readings) {
        Random random = new Random(2);
        String wide = "\uD83D\uDD27".repeat(Header.MAX_ID_LENGTH - 4);
        Bench part = Bench.ofType("clock: h, mechanisms: {" + wide + ": {" + keys + ", load: {thinned_by: tip}},"
                + " tip: {model: wear, initial_thickness: 9 mm, limit: 5 mm, rate: 1e-6 mm/h}}");
        int most = 0;
        for (int i = 1; i <= 3 * Journal.MOST_READINGS; i++) {
            if (i % 4 == 0) {
                double[] noise = random.doubles(12_000, 0, 20).map(Math::exp).toArray();
                part.apply(samples(Bench.timeMs(i), i, noise, 1.0 / 3));
            }
            if (readings) {
                part.feed("crack_reading length: 1.1, id: '" + i + wide + "'");
            }

            if (i % Journal.MOST_READINGS == 0) {
                part.apply(samples(
                        Bench.timeMs(i),
                        i,
                        Arrays.stream(ringDown(12_000))
                                .map(point -> 1e8 * point)
                                .toArray(),
                        1.0 / 3));

                most = Math.max(most, part.stored().length);
                part.feed("replaced id: 'r" + i + wide + "'");
            }
        }
        return most;
    }

    @Test
    void sixteenFullMechanismsStayUnderTheStatedBound() {
        int crack = fullMechanismBytes(
                "model: crack-growth, geometry: constant, factor: 1, initial_length: 1 mm,"
                        + " critical_length: 9 mm, law: {name: paris, c: 1e-11, m: 3, length_unit: m}",
                true);
        int fatigue = fullMechanismBytes(
                "model: sn-fatigue, curve: ec3-90, mean_stress: {rule: goodman, strength: 600 MPa}", false);
        assertThat(Math.min(crack, fatigue)).as("the test fills the spectra").isGreaterThan(600_000);
        assertThat(16 * Math.max(crack, fatigue)).isLessThan(PartCodec.MOST_BYTES);
    }
}
