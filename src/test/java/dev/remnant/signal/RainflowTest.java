package dev.remnant.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.remnant.testing.Textbook;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class RainflowTest {
    private record Counted(double range, double mean, double count) {}

    private static List<Counted> count(double[]... pieces) {
        List<Counted> cycles = new ArrayList<>();
        Rainflow.Sink sink = (range, mean, count) -> cycles.add(new Counted(range, mean, count));
        Rainflow rainflow = new Rainflow();
        for (double[] piece : pieces) {
            rainflow = new Rainflow(rainflow.residue());
            rainflow.add(piece, sink);
        }
        rainflow.openHalves(sink);
        return cycles;
    }

    private static List<Counted> textbook(double[] signal) {
        List<Counted> cycles = new ArrayList<>();
        Textbook.count(signal, (range, mean, count) -> cycles.add(new Counted(range, mean, count)));
        return cycles;
    }

    private static List<Counted> sorted(List<Counted> cycles) {
        return cycles.stream()
                .sorted(Comparator.comparingDouble(Counted::range)
                        .thenComparingDouble(Counted::mean)
                        .thenComparingDouble(Counted::count))
                .toList();
    }

    private static double[] signal(List<Integer> levels) {
        return levels.stream().mapToDouble(Integer::doubleValue).toArray();
    }

    @Test
    void countsTheExampleOfAstmE1049() {
        Map<Double, Double> byRange = count(new double[] {-2, 1, -3, 5, -1, 3, -4, 4, -2}).stream()
                .collect(Collectors.groupingBy(Counted::range, Collectors.summingDouble(Counted::count)));
        assertThat(byRange).isEqualTo(Map.of(3.0, 0.5, 4.0, 1.5, 6.0, 0.5, 8.0, 1.0, 9.0, 0.5));
    }

    // Few levels, so that plateaus and equal ranges are common.
    @Property(seed = "1", tries = 500)
    void agreesWithTheTextbook(@ForAll @Size(max = 80) List<@IntRange(min = -6, max = 6) Integer> levels) {
        assertThat(count(signal(levels))).isEqualTo(textbook(signal(levels)));
    }

    @Property(seed = "2")
    void cuttingTheSignalAnywhereChangesNoCount(
            @ForAll @Size(max = 40) List<@IntRange(min = -6, max = 6) Integer> levels) {
        double[] signal = signal(levels);
        List<Counted> whole = count(signal);
        for (int cut = 0; cut <= signal.length; cut++) {
            assertThat(count(Arrays.copyOf(signal, cut), Arrays.copyOfRange(signal, cut, signal.length)))
                    .isEqualTo(whole);
        }
        assertThat(count(Arrays.stream(signal)
                        .mapToObj(sample -> new double[] {sample})
                        .toArray(double[][]::new)))
                .isEqualTo(whole);
    }

    @Property(seed = "3", tries = 400)
    void siftingEachPieceFirstGivesTheTextbooksCycles(@ForAll long seed) {
        Random random = new Random(seed);
        int levels = 2 << random.nextInt(12);
        double[] values = random.ints(random.nextInt(50) == 0 ? 40_000 : random.nextInt(600), -levels, levels)
                .mapToDouble(level -> random.nextInt(30) == 0 ? Double.NaN : level)
                .toArray();
        boolean asGiven = random.nextBoolean();
        double factor = asGiven ? 1 : -0.25;
        double bound = asGiven ? Double.POSITIVE_INFINITY : 200;
        double[] valid = Arrays.stream(values)
                .map(value -> factor * value)
                .filter(sample -> sample >= -bound / 2 && sample <= bound)
                .toArray();
        List<Counted> cycles = new ArrayList<>();
        Rainflow.Sink sink = (range, mean, count) -> cycles.add(new Counted(range, mean, count));
        Rainflow rainflow = new Rainflow();
        int samples = 0;
        for (int from = 0, to; from < values.length; from = to) {
            to = Math.min(values.length, from + 1 + random.nextInt(random.nextBoolean() ? 6 : values.length));
            Sieve piece = Sieve.of(Arrays.copyOfRange(values, from, to), factor, -bound / 2, bound);
            Cycles closed = piece.cycles(0, 1);
            for (int i = 0; i < closed.size(); i++) {
                sink.cycle(closed.range(i), closed.mean(i), 1);
            }
            rainflow.add(piece.rest(), sink);
            samples += piece.samples();
        }
        rainflow.openHalves(sink);
        assertThat(samples).isEqualTo(valid.length);
        assertThat(sorted(cycles)).isEqualTo(sorted(textbook(valid)));
    }

    @Test
    void aMissingSampleIsSkipped() {
        assertThat(count(new double[] {Double.NaN, 0, 2, Double.NaN, 5, 1})).isEqualTo(count(new double[] {0, 5, 1}));
    }

    private static double[] ringing(int points, boolean down) {
        return IntStream.range(0, points)
                .mapToDouble(i -> (i % 2 == 0 ? 1 : -1) * (down ? points - i : i + 1.0))
                .toArray();
    }

    @Test
    void aRingDownOfTenThousandTurningPointsAndTheBlowAfterItAreExact() {
        double[] signal = DoubleStream.concat(Arrays.stream(ringing(10_000, true)), DoubleStream.of(20_000, -20_000))
                .toArray();
        assertThat(count(signal)).isEqualTo(textbook(signal));
    }

    @Test
    void aRingUpIsExactPastTheLimitOfTheResidue() {
        double[] signal = ringing(Rainflow.MOST_POINTS + 500, false);
        assertThat(count(signal)).isEqualTo(textbook(signal));
    }

    @Test
    void aRingDownPastTheLimitKeepsItsCyclesInABoundedResidue() {
        double[] signal = ringing(2 * Rainflow.MOST_POINTS, true);
        Rainflow rainflow = new Rainflow();
        rainflow.add(signal, (range, mean, count) -> {});
        assertThat(rainflow.residue().length).isLessThanOrEqualTo(Rainflow.MOST_POINTS);
        assertThat(cubes(count(signal))).isCloseTo(cubes(textbook(signal)), withinPercentage(0.01));
    }

    private static double cubes(List<Counted> cycles) {
        return cycles.stream()
                .mapToDouble(cycle -> cycle.count * Math.pow(cycle.range, 3))
                .sum();
    }
}
