package dev.remnant.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpectrumTest {
    /** Of every size, so that the classes overflow, and often on the edge between two classes of ratio. */
    private static void addRandom(Random random, int cycles, Spectrum... spectra) {
        int octaves = random.nextInt(1, 40);
        for (int i = 0; i < cycles; i++) {
            double range = random.nextInt(20) == 0 ? 0 : Math.pow(2, random.nextDouble(-2, octaves));
            double mean = range * (random.nextBoolean() ? random.nextInt(-4, 5) / 2.0 : random.nextDouble(-2, 2));
            double contact = random.nextInt(2) * 30;
            for (Spectrum spectrum : spectra) {
                spectrum.add(range, mean, contact, 1);
            }
        }
    }

    private static void assertSame(Spectrum quick, Spectrum plain) {
        assertThat(quick.size()).isEqualTo(plain.size());
        for (int i = 0; i < plain.size(); i++) {
            assertThat(quick.key(i)).isEqualTo(plain.key(i));
            for (int sum = 0; sum < Spectrum.SUMS; sum++) {
                assertThat(quick.sum(i, sum))
                        .isCloseTo(plain.sum(i, sum), within(1e-9 * (1 + Math.abs(plain.sum(i, sum)))));
            }
        }
    }

    @Property(seed = "1", tries = 30)
    void addingManyCyclesIsAddingEach(@ForAll long seed) {
        Random random = new Random(seed);
        Spectrum plain = new Spectrum(3);
        Spectrum quick = new Spectrum(3);
        for (int piece = 0; piece < 6; piece++) {
            double[] signal =
                    random.doubles(900, 0, 1 + 3 * piece).map(Math::exp).toArray();
            Cycles cycles = Sieve.of(signal, 1, -1e15, 1e15).cycles(0, 1);
            double contact = random.nextInt(2) * 30;
            quick.add(cycles, contact);
            for (int i = 0; i < cycles.size(); i++) {
                plain.add(cycles.range(i), cycles.mean(i), contact, 1);
            }
            addRandom(random, 100, plain, quick);
        }
        assertSame(quick, plain);
    }

    @Property(seed = "2", tries = 50)
    void addingASpectrumIsAddingTheCycleOfEachClass(@ForAll long seed) {
        Random random = new Random(seed);
        Spectrum plain = new Spectrum(3);
        Spectrum quick = new Spectrum(3);
        addRandom(random, random.nextInt(1000), plain, quick);
        Spectrum other = new Spectrum(3);
        for (int i = 0; i < 300; i++) {
            double range = random.nextDouble(1, 50);
            // Just in tension, whose cubic mean may reverse.
            other.add(range, range * (i % 2 == 0 ? 0.500001 : random.nextDouble(-2, 2)), 0, random.nextInt(1, 9));
        }
        quick.add(other, 2.5, 1);
        for (int i = 0; i < other.size(); i++) {
            plain.add(other.cycle(i).range(), other.cycle(i).mean(), 0, 2.5 * other.count(i));
        }
        assertSame(quick, plain);
    }

    @ParameterizedTest
    @CsvSource({"8, -4, 0", "8, -3.9, 1", "8, 3.9, 1", "8, 4, 2", "8, 11.9, 2", "8, 12, 3", "0, 0, 0", "0, 1, 3"})
    void aMeanOnTheEdgeHasItsClassOfRatio(double range, double mean, long ratioClass) {
        Spectrum spectrum = new Spectrum(3);
        spectrum.add(range, mean, 0, 1);
        assertThat(spectrum.key(0) >>> Spectrum.CONTACT_KEY_BITS & 3).isEqualTo(ratioClass);
    }
}
