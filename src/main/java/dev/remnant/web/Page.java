package dev.remnant.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.remnant.text.BadInput;
import java.io.IOException;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The first few of many items, found in one pass with no sort of the whole. A cursor is the last item's place in the
 * order, so it means the same on every node, and after that item is gone.
 *
 * @param total how many items there are on all pages
 */
record Page<T>(List<T> items, @Nullable String next, long total) {
    private static final int DEFAULT_LIMIT = 100;
    private static final int MOST_ITEMS = 1000;

    /** Lowest rank first; the name, which must be unique, settles ties. */
    record Order<T>(ToDoubleFunction<T> rank, Function<T, String> name) {
        int compare(T item, double otherRank, String otherName) {
            int byRank = Double.compare(rank.applyAsDouble(item), otherRank);
            return byRank != 0 ? byRank : name.apply(item).compareTo(otherName);
        }

        Comparator<T> comparator() {
            return (one, other) -> compare(one, rank.applyAsDouble(other), name.apply(other));
        }
    }

    interface ItemWriter<T> {
        void write(JsonGenerator json, T item) throws IOException;
    }

    /** The page that the query's {@code limit} and {@code cursor} ask for. */
    static <T> Page<T> of(Stream<T> all, Order<T> order, Query query) {
        return of(all, order, query.whole("limit", DEFAULT_LIMIT, MOST_ITEMS), query.text("cursor"));
    }

    static <T> Page<T> of(Stream<T> all, Order<T> order, int limit, @Nullable String cursor) {
        Predicate<T> unseen = cursor == null ? item -> true : after(cursor, order);
        Comparator<T> first = order.comparator();
        PriorityQueue<T> best = new PriorityQueue<>(first.reversed());
        long[] total = {0};
        all.forEach(item -> {
            total[0]++;
            // One more than the limit is kept, to know whether there is a next page.
            if (unseen.test(item) && (best.size() <= limit || first.compare(item, best.element()) < 0)) {
                best.add(item);
                if (best.size() > limit + 1) {
                    best.remove();
                }
            }
        });
        List<T> items = best.stream().sorted(first).limit(limit).toList();
        boolean more = best.size() > limit && limit > 0;
        return new Page<>(items, more ? cursor(items.get(limit - 1), order) : null, total[0]);
    }

    private static <T> String cursor(T last, Order<T> order) {
        String place = order.rank().applyAsDouble(last) + " " + order.name().apply(last);
        return Base64.getUrlEncoder().withoutPadding().encodeToString(place.getBytes(UTF_8));
    }

    private static <T> Predicate<T> after(String cursor, Order<T> order) {
        try {
            String[] place = new String(Base64.getUrlDecoder().decode(cursor), UTF_8).split(" ", 2);
            double rank = Double.parseDouble(place.length == 2 ? place[0] : "");
            return item -> order.compare(item, rank, place[1]) > 0;
        } catch (IllegalArgumentException e) {
            throw new BadInput("cursor: is not one of this list's; give the \"next\" of the page before");
        }
    }

    Response response(ItemWriter<T> writer) {
        return Response.json(200, json -> {
            json.writeArrayFieldStart("items");
            for (T item : items) {
                writer.write(json, item);
            }
            json.writeEndArray();
            json.writeStringField("next", next);
            json.writeNumberField("total", total);
        });
    }
}
