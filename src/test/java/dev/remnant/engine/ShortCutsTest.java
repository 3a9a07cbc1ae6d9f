package dev.remnant.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.event.Event;
import dev.remnant.testing.Bench;
import dev.remnant.testing.Specimen;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The engine's quick ways to an answer, each against the plain one. */
class ShortCutsTest {
    @Property(seed = "1", tries = 100)
    void aGapIsAnOutageIfItIsOverTwentyTimesTheMedian(@ForAll long seed) {
        Random random = new Random(seed);
        Gaps gaps = new Gaps();
        List<Double> all = new ArrayList<>();
        for (int i = 0; i < 40; i++) {
            all.add((double) random.nextInt(1, 6));
            gaps.add(all.get(i));
            List<Double> latest = all.stream()
                    .skip(Math.max(0, i - 2 * Gaps.EITHER_SIDE))
                    .sorted()
                    .toList();
            double median = (latest.get((latest.size() - 1) / 2) + latest.get(latest.size() / 2)) / 2;
            for (int gap = 15; gap < 110; gap += 5) {
                assertThat(gaps.isOutage(gap)).isEqualTo(gap > 20 * median);
            }
        }
    }

    /** One after another, drops the mark that was the latest for the shortest time, for its age. */
    private static void thinPlainly(List<Meter.Mark> marks) {
        Set<Stamp> spared = new HashSet<>();
        marks.stream()
                .filter(mark -> mark.kind() == Meter.Kind.RETRACTABLE)
                .map(Meter.Mark::stamp)
                .sorted(Comparator.comparingLong(Stamp::order).reversed())
                .limit(Marks.RECENT)
                .forEach(spared::add);
        Map<String, Stamp> highest = new HashMap<>();
        int resets = 0;
        for (Meter.Mark mark : marks) {
            resets += mark.kind() == Meter.Kind.RESET ? 1 : 0;
            String sort = resets + (mark.stamp().metered() ? mark.kind().name() : "counted");
            highest.merge(sort, mark.stamp(), (a, b) -> b.value() > a.value() ? b : a);
        }
        spared.addAll(highest.values());
        IntToDoubleFunction timeMs = i -> (double) marks.get(i).stamp().timeMs();
        double latestMs = timeMs.applyAsDouble(marks.size() - 1);
        while (marks.size() > 32) {
            int cheapest = IntStream.range(1, marks.size() - 1)
                    .filter(i -> !spared.contains(marks.get(i).stamp()))
                    .boxed()
                    .min(Comparator.comparingDouble(i -> (timeMs.applyAsDouble(i + 1) - timeMs.applyAsDouble(i))
                            / (latestMs - timeMs.applyAsDouble(i) + 1)))
                    .orElseThrow();
            marks.remove(cheapest);
        }
    }

    @Property(seed = "2", tries = 30)
    void marksAreThinnedAsOneByOne(@ForAll long seed) {
        Random random = new Random(seed);
        int lateByMs = random.nextBoolean() ? 1 : 20_000;
        Marks marks = new Marks();
        List<Meter.Mark> plain = new ArrayList<>();
        for (int order = 1; order <= 300; order++) {
            Meter.Kind kind = order % 70 == 0
                    ? Meter.Kind.RESET
                    : random.nextBoolean() ? Meter.Kind.FIXED : Meter.Kind.RETRACTABLE;
            boolean fixed = kind == Meter.Kind.FIXED;
            Stamp stamp = new Stamp(
                    order,
                    1000L * order - random.nextInt(lateByMs),
                    order + random.nextInt(30),
                    !fixed || random.nextBoolean());
            String id = fixed ? "" : random.nextBoolean() ? "m" + order : null;
            marks.add(stamp, kind, id);
            marks.thin();
            plain.add(new Meter.Mark(stamp, kind, id == null ? Part.generatedId(order) : id));
            plain.sort(Comparator.comparingLong(mark -> mark.stamp().timeMs()));
            if (plain.size() > 40) {
                thinPlainly(plain);
            }
            assertThat(IntStream.range(0, marks.size())
                            .mapToObj(i -> new Meter.Mark(marks.stamp(i), marks.kind(i), marks.id(i)))
                            .toList())
                    .isEqualTo(plain);
        }
    }

    /** A part that was just opened has no filter of ids, and nothing that it has worked out earlier. */
    @Property(seed = "3", tries = 3)
    void aBusyPartKnowsTheIdsThatAFreshlyOpenedOneKnows(@ForAll long seed) {
        Random random = new Random(seed);
        Bench busy = Specimen.CRACK.bench();
        Bench opened = Specimen.CRACK.bench();
        int repeatsPastTheWindow = 0;
        List<String> life = Specimen.CRACK.life(random, 1200);
        for (int i = 0; i < life.size(); i++) {
            int number = random.nextInt(4) == 0 ? random.nextInt(i + 1) : i;
            String id = (number < i && random.nextInt(4) == 0 ? "auto-" : "e") + number;
            Event event = busy.event(life.get(i) + (random.nextInt(8) == 0 ? "" : ", id: '" + id + "'"));
            Outcome outcome = busy.apply(event);
            assertThat(outcome).as(id).isEqualTo(opened.apply(event));
            opened.reopen(busy.part().component());
            repeatsPastTheWindow += outcome == Outcome.DUPLICATE && i - number > 2 * SeenIds.WINDOW ? 1 : 0;
        }
        assertThat(busy.stored()).isEqualTo(opened.stored());
        assertThat(repeatsPastTheWindow).isPositive();
    }
}
