package dev.remnant.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.remnant.signal.Cycles;
import dev.remnant.signal.Sieve;
import dev.remnant.testing.Bench;
import dev.remnant.testing.Specimen;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TallyTest {
    private static final List<String> CURVES = List.of(
            "ec3-90",
            "dnv-2016-air-B1",
            "{range: 64 MPa, cycles: 1e6, slope: 3.7, knee_cycles: 1e7, slope_after_knee: 22}",
            "{range: 64 MPa, cycles: 1e6, slope: 5, knee_cycles: 1e6}",
            "{range: 64 MPa, cycles: 1e6, slope: 15, cutoff_cycles: 1e8}",
            "{range: 64 MPa, cycles: 1e6, slope: 50}");

    private static final List<Loading> LOADINGS = Stream.concat(
                    Arrays.stream(Specimen.values()).filter(Specimen::loaded).map(Specimen::bench),
                    CURVES.stream().map(curve -> Bench.of("model: sn-fatigue, curve: " + curve)))
            .map(part -> part.part()
                    .component()
                    .type()
                    .mechanisms()
                    .get("m")
                    .mechanism()
                    .loading())
            .toList();

    // Whole levels, so that ranges lie right on a knee or on the gate.
    @Property(seed = "1", tries = 60)
    void addingManyCyclesIsAddingEach(@ForAll long seed) {
        Random random = new Random(seed);
        double[] signal = random.ints(500, -60, 100).asDoubleStream().toArray();
        double gate = random.nextInt(2) * 20;
        double scale = List.of(1.0, -0.5, 40.0, 1e13).get(random.nextInt(4));
        Sieve sieve = Sieve.of(signal, 1, -1e15, 1e15);
        for (Loading loading : LOADINGS) {
            Tally plain = loading.newTally();
            Cycles all = sieve.cycles(0, 1);
            for (int i = 0; i < all.size(); i++) {
                if (all.range(i) >= gate) {
                    plain.add(loading.law(), all.range(i) * Math.abs(scale), all.mean(i) * scale, 30, 1);
                }
            }
            Tally quick = loading.newTally();
            quick.add(loading.law(), sieve.cycles(gate, scale), 30);
            assertThat(quick.count()).isPositive().isEqualTo(plain.count());
            assertThat(quick.exposure()).isCloseTo(plain.exposure(), within(1e-12 * plain.exposure()));
            assertThat(quick.moment()).isCloseTo(plain.moment(), within(1e-12 * plain.moment()));
        }
    }
}
