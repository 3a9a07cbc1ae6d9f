package dev.remnant.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class PageTest {
    private static final double[] RANKS = {0, 0.1, 7, Double.MAX_VALUE, Double.POSITIVE_INFINITY};

    private record Item(double rank, String name) {}

    @Property(seed = "1")
    void pagesJoinedAreTheSortedWhole(
            @ForAll @Size(max = 40) List<@IntRange(max = 4) Integer> ranks,
            @ForAll @IntRange(min = 1, max = 9) int limit) {
        List<Item> items = IntStream.range(0, ranks.size())
                .mapToObj(i -> new Item(RANKS[ranks.get(i)], "pärt " + i))
                .toList();
        List<Item> joined = new ArrayList<>();
        String cursor = null;
        do {
            Page<Item> page =
                    Page.of(items.stream(), new Page.Order<>(Item::rank, Item::name), new Page.Picker<>(limit, cursor));
            assertThat(page.total()).isEqualTo(items.size());
            assertThat(page.items()).hasSize(Math.min(limit, items.size() - joined.size()));
            joined.addAll(page.items());
            cursor = page.next();
            assertThat(cursor == null).isEqualTo(joined.size() == items.size());
        } while (cursor != null);
        assertThat(joined)
                .isEqualTo(items.stream()
                        .sorted(Comparator.comparingDouble(Item::rank).thenComparing(Item::name))
                        .toList());
    }
}
