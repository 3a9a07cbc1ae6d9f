package dev.remnant.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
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

    /** The textbook's way: find all turning points first, then take out each range that its neighbours enclose. */
    private static List<Counted> textbook(double[] signal) {
        List<Double> levels = new ArrayList<>();
        for (double sample : signal) {
            if (levels.isEmpty() || levels.get(levels.size() - 1) != sample) {
                levels.add(sample);
            }
        }
        List<Counted> cycles = new ArrayList<>();
        List<Double> stack = new ArrayList<>();
        for (int i = 0; i < levels.size(); i++) {
            boolean end = i == 0 || i == levels.size() - 1;
            if (end || (levels.get(i) - levels.get(i - 1)) * (levels.get(i + 1) - levels.get(i)) < 0) {
                stack.add(levels.get(i));
            }
            for (int n = stack.size(); n >= 4; n = stack.size()) {
                double inner = Math.abs(stack.get(n - 2) - stack.get(n - 3));
                if (inner > Math.abs(stack.get(n - 3) - stack.get(n - 4))
                        || inner > Math.abs(stack.get(n - 1) - stack.get(n - 2))) {
                    break;
                }
                cycles.add(new Counted(inner, (stack.get(n - 2) + stack.get(n - 3)) / 2, 1));
                stack.subList(n - 3, n - 1).clear();
            }
        }
        for (int i = 1; i < stack.size(); i++) {
            cycles.add(
                    new Counted(Math.abs(stack.get(i) - stack.get(i - 1)), (stack.get(i) + stack.get(i - 1)) / 2, 0.5));
        }
        return cycles;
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
