package dev.remnant.web;

import dev.remnant.status.State;
import dev.remnant.stream.PartBlock;
import dev.remnant.stream.StoredPart;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The watched components that a request asks for, and in which order.
 *
 * @param dueByMs null for any date or none
 */
record Selection(
        Set<State> states,
        Predicate<String> types,
        List<Map.Entry<String, String>> labels,
        List<String> words,
        @Nullable Long dueByMs,
        Rank rank) {
    private static final List<String> PARAMETERS =
            List.of("state", "type", "label", "search", "due_within_days", "sort");
    private static final int MOST_DAYS = 36_500;
    private static final int MOST_WORDS = 16;

    /** The lowest comes first; ids settle ties. */
    interface Rank {
        double of(PartBlock block, int row);
    }

    static Selection all(Rank rank) {
        return new Selection(EnumSet.allOf(State.class), type -> true, List.of(), List.of(), null, rank);
    }

    /** The parameters of a selection, and the route's others. */
    static String[] parameters(String... more) {
        return Stream.concat(PARAMETERS.stream(), Stream.of(more)).toArray(String[]::new);
    }

    static Selection of(Query query, long nowMs) {
        int days = query.whole("due_within_days", 0, MOST_DAYS);
        return new Selection(
                query.constants("state", State.class),
                query.anyOf("type"),
                query.labelPairs(),
                words(query.text("search")),
                days == 0 ? null : nowMs + Duration.ofDays(days).toMillis(),
                rank(query.text("sort")));
    }

    private static Rank rank(@Nullable String sort) {
        return switch (sort == null ? "life" : sort) {
            case "life" -> PartBlock::lifeRank;
            case "due" -> Urgency::dueFirst;
            default -> throw new BadInput("sort: is " + Words.quote(String.valueOf(sort)) + "; give life or due");
        };
    }

    private static List<String> words(@Nullable String search) {
        List<String> words = search == null
                ? List.of()
                : Arrays.stream(search.split("\\s+", -1))
                        .filter(word -> !word.isEmpty())
                        .toList();
        if (words.size() > MOST_WORDS) {
            throw new BadInput("search: has " + words.size() + " words; give at most " + MOST_WORDS);
        }
        return words;
    }

    /** Offers the block's components that are asked for. */
    void offer(PartBlock block, Page.Picker<StoredPart> picker) {
        BitSet rows = block.watched();
        labels.forEach(label -> block.keepWithLabel(rows, label.getKey(), label.getValue()));
        words.forEach(word -> block.keepWithWord(rows, word));
        for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
            if (states.contains(block.state(row))
                    && types.test(block.type(row))
                    && (dueByMs == null || Urgency.dueBy(block, row, dueByMs))) {
                picker.offer(rank.of(block, row), block.id(row), block.part(row));
            }
        }
    }
}
