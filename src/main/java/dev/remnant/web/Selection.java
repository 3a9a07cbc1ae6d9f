package dev.remnant.web;

import dev.remnant.status.State;
import dev.remnant.status.Status;
import dev.remnant.stream.StoredPart;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The components that a request asks for, and in which order. */
record Selection(Query query, Predicate<StoredPart> filter, Page.Order<StoredPart> order) {
    private static final Page.Order<StoredPart> SHORTEST_FIRST =
            new Page.Order<>(part -> Status.rank(part.summary().remaining()), StoredPart::id);
    private static final List<String> PARAMETERS =
            List.of("state", "type", "label", "search", "due_within_days", "sort");
    private static final int MOST_DAYS = 36_500;
    private static final int MOST_WORDS = 16;

    /** {@code more} are the route's other parameters. */
    static Selection of(RoutingContext request, long nowMs, String... more) {
        Query query = new Query(
                request, Stream.concat(PARAMETERS.stream(), Stream.of(more)).toArray(String[]::new));
        Set<State> states = query.constants("state", State.class);
        Predicate<String> types = query.anyOf("type");
        Predicate<Map<String, String>> labels = query.labels();
        List<String> words = words(query.text("search"));
        int days = query.whole("due_within_days", 0, MOST_DAYS);
        long untilMs = nowMs + Duration.ofDays(days).toMillis();
        return new Selection(
                query,
                part -> part.active()
                        && states.contains(part.summary().state())
                        && types.test(part.summary().type())
                        && labels.test(part.summary().labels())
                        && (days == 0 || Urgency.dueBy(part.summary(), untilMs))
                        && hasAll(part, words),
                order(query.text("sort")));
    }

    private static Page.Order<StoredPart> order(@Nullable String sort) {
        return switch (sort == null ? "life" : sort) {
            case "life" -> SHORTEST_FIRST;
            case "due" -> Urgency.DUE_FIRST;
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

    private static boolean hasAll(StoredPart part, List<String> words) {
        for (String word : words) {
            if (!holds(part.id(), word)
                    && !holds(part.summary().type(), word)
                    && part.summary().labels().values().stream().noneMatch(value -> holds(value, word))) {
                return false;
            }
        }
        return true;
    }

    private static boolean holds(String text, String word) {
        for (int at = 0; at + word.length() <= text.length(); at++) {
            if (text.regionMatches(true, at, word, 0, word.length())) {
                return true;
            }
        }
        return false;
    }
}
