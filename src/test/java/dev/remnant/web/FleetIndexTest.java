package dev.remnant.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.status.Remaining;
import dev.remnant.status.Severity;
import dev.remnant.status.State;
import dev.remnant.status.Status;
import dev.remnant.stream.FleetIndex;
import dev.remnant.stream.OpenAlert;
import dev.remnant.stream.PartBlock;
import dev.remnant.stream.StoredPart;
import dev.remnant.stream.StoredPart.Standing;
import dev.remnant.stream.Summary;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Holds pages and counts from the index against a plain scan of the same parts. */
class FleetIndexTest {
    private static final long NOW_MS = 1_800_000_000_000L;
    private static final long DAY_MS = 86_400_000;
    private static final List<String> TYPES = List.of("Boom", "pump", "seal");

    /** With the signs that the index itself divides texts by, and letters whose cases are irregular. */
    private static final List<String> LETTERS =
            List.of("a", "A", "b", "1", "=", "{", "}", "%", "e", "ä", "Ä", "İ", "ı", "Σ", "ς", "𐐀", "𐐨");

    private static final class Stored {
        final FleetIndex index = new FleetIndex();
        final Map<String, StoredPart> plain = new HashMap<>();

        /** Of up to three blocks, in which parts have changed, gone and given their rows to others. */
        Stored(Random random) {
            int size = random.nextBoolean() ? random.nextInt(1, 40) : random.nextInt(1000, 3000);
            List<String> ids =
                    IntStream.range(0, size).mapToObj(i -> text(random) + i).toList();
            for (int change = 0; change < 3 * size; change++) {
                String id = pick(random, ids);
                StoredPart part = random.nextInt(8) == 0 ? null : part(random, id, plain.get(id));
                plain.compute(id, (same, before) -> part);
                index.put(id, part);
            }
        }

        List<StoredPart> watched() {
            return plain.values().stream().filter(StoredPart::active).toList();
        }
    }

    @Property(seed = "1", tries = 40)
    void pagesAreThoseOfAPlainScan(@ForAll long seed) {
        Random random = new Random(seed);
        Stored stored = new Stored(random);
        for (int query = 0; query < 20; query++) {
            int order = random.nextInt(3);
            Selection selection = selection(random, order);
            List<StoredPart> expected = stored.watched().stream()
                    .filter(part -> passes(part, selection))
                    .sorted(plainOrder(order).thenComparing(StoredPart::id))
                    .toList();
            int limit = 1 + random.nextInt(5) + expected.size() / 4;
            List<StoredPart> joined = new ArrayList<>();
            String cursor = null;
            do {
                Page.Picker<StoredPart> picker = new Page.Picker<>(limit, cursor);
                stored.index.scan(block -> selection.offer(block, picker));
                assertThat(picker.page().total()).isEqualTo(expected.size());
                joined.addAll(picker.page().items());
                cursor = picker.page().next();
            } while (cursor != null);
            assertThat(joined).isEqualTo(expected);
        }
    }

    @Property(seed = "2", tries = 40)
    void countsAreThoseOfAPlainScan(@ForAll long seed) {
        Stored stored = new Stored(new Random(seed));
        FleetCounts counts = new FleetCounts(Set.copyOf(TYPES), NOW_MS);
        stored.index.scan(counts::add);

        List<Summary> watched =
                stored.watched().stream().map(StoredPart::summary).toList();
        assertThat(counts.types()).containsExactlyElementsOf(TYPES);
        assertThat(counts.inUse()).isEqualTo(count(watched, part -> part.usage() > 0 || part.lifeUsed() > 0));
        for (Standing standing : Standing.values()) {
            assertThat(counts.of(standing))
                    .isEqualTo(count(stored.plain.values(), part -> part.standing() == standing));
        }
        for (String type : TYPES) {
            for (State state : State.values()) {
                assertThat(counts.of(type, state))
                        .isEqualTo(count(watched, part -> part.type().equals(type) && part.state() == state));
            }
        }
        List<OpenAlert> alerts = stored.watched().stream()
                .flatMap(part -> part.alerts().stream())
                .toList();
        for (Severity severity : Severity.values()) {
            assertThat(counts.of(severity)).isEqualTo(count(alerts, alert -> alert.severity() == severity));
        }
        for (int days : FleetCounts.HORIZONS) {
            assertThat(counts.dueWithin(days)).isEqualTo(count(watched, part -> dueBy(part, NOW_MS + days * DAY_MS)));
        }
    }

    private static <T> long count(Collection<T> all, Predicate<T> counted) {
        return all.stream().filter(counted).count();
    }

    private static boolean passes(StoredPart part, Selection selection) {
        Summary summary = part.summary();
        List<String> texts = new ArrayList<>(summary.labels().values());
        texts.addAll(List.of(part.id(), summary.type()));
        return selection.states().contains(summary.state())
                && selection.types().test(summary.type())
                && summary.labels().entrySet().containsAll(selection.labels())
                && (selection.dueByMs() == null || dueBy(summary, selection.dueByMs()))
                && selection.words().stream().allMatch(word -> texts.stream().anyMatch(text -> holds(text, word)));
    }

    private static boolean holds(String text, String word) {
        return IntStream.range(0, text.length()).anyMatch(at -> text.regionMatches(true, at, word, 0, word.length()));
    }

    private static boolean dueBy(Summary part, long timeMs) {
        return aheadOfDates(part) < 0 || (part.dueMs() != null && part.dueMs() <= timeMs);
    }

    private static int aheadOfDates(Summary part) {
        return switch (part.state()) {
            case EXHAUSTED -> -3;
            case CRITICAL -> -2;
            case WARNING -> part.dueMs() == null ? -1 : 0;
            case OK, UNKNOWN -> 0;
        };
    }

    private static Comparator<StoredPart> plainOrder(int order) {
        Comparator<Summary> byDate = Comparator.comparing(Summary::dueMs, Comparator.nullsLast(Long::compare))
                .thenComparingDouble(part -> part.dueMs() == null ? 1 - part.lifeUsed() : 0);
        List<Comparator<Summary>> orders = List.of(
                Comparator.comparingDouble(part -> Status.rank(part.remaining())),
                Comparator.comparingInt(FleetIndexTest::aheadOfDates).thenComparing(byDate),
                Comparator.comparing(Summary::state).reversed().thenComparing(byDate));
        return Comparator.comparing(StoredPart::summary, orders.get(order));
    }

    private static Selection selection(Random random, int order) {
        Set<State> states = EnumSet.allOf(State.class);
        states.removeIf(state -> random.nextInt(5) == 0);
        String leftOut = random.nextBoolean() ? pick(random, TYPES) : "";
        return new Selection(
                states,
                type -> !type.equals(leftOut),
                random.nextInt(3) == 0 ? List.copyOf(labels(random).entrySet()) : List.of(),
                Stream.generate(() -> text(random)).limit(random.nextInt(3)).toList(),
                random.nextInt(3) == 0 ? NOW_MS + random.nextInt(100) * DAY_MS : null,
                List.<Selection.Rank>of(PartBlock::lifeRank, Urgency::dueFirst, Urgency::worstFirst)
                        .get(order));
    }

    private static StoredPart part(Random random, String id, StoredPart before) {
        double life = random.nextInt(20);
        Remaining finite = new Remaining(Remaining.Kind.FINITE, life, life, life, life);
        Summary summary = new Summary(
                before != null && random.nextBoolean() ? before.summary().type() : pick(random, TYPES),
                before != null && random.nextBoolean() ? before.summary().labels() : labels(random),
                random.nextInt(2),
                "h",
                pick(random, List.of(State.values())),
                pick(random, List.of(finite, finite, Remaining.UNKNOWN, Remaining.UNLIMITED)),
                random.nextInt(5) / 4.0,
                random.nextBoolean() ? NOW_MS + random.nextInt(-10, 120) * DAY_MS : null,
                false,
                NOW_MS);
        List<OpenAlert> alerts = Stream.generate(
                        () -> new OpenAlert(id, "", pick(random, List.of(Severity.values())), 0, ""))
                .limit(random.nextInt(3))
                .toList();
        Standing standing = random.nextInt(4) > 0 ? Standing.ACTIVE : pick(random, List.of(Standing.values()));
        return new StoredPart(id, standing, null, false, "", summary, alerts, new byte[0]);
    }

    private static Map<String, String> labels(Random random) {
        Map<String, String> labels = new HashMap<>();
        for (int left = random.nextInt(3); left > 0; left--) {
            labels.put(pick(random, List.of("a", "A", "a=", "{a")), text(random));
        }
        return labels;
    }

    private static String text(Random random) {
        return pick(random, LETTERS) + (random.nextBoolean() ? pick(random, LETTERS) : "");
    }

    private static <T> T pick(Random random, List<T> from) {
        return from.get(random.nextInt(from.size()));
    }
}
