package dev.remnant.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.remnant.text.BadInput;
import java.io.IOException;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Function;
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
    record Order<T>(ToDoubleFunction<T> rank, Function<T, String> name) {}

    interface ItemWriter<T> {
        void write(JsonGenerator json, T item) throws IOException;
    }

    /** The page that the query's {@code limit} and {@code cursor} ask for. */
    static <T> Page<T> of(Stream<T> all, Order<T> order, Query query) {
        return of(all, order, new Picker<>(query));
    }

    static <T> Page<T> of(Stream<T> all, Order<T> order, Picker<T> picker) {
        all.forEach(item ->
                picker.offer(order.rank().applyAsDouble(item), order.name().apply(item), item));
        return picker.page();
    }

    private record Place(double rank, String name) implements Comparable<Place> {
        static Place of(String cursor) {
            try {
                String[] place = new String(Base64.getUrlDecoder().decode(cursor), UTF_8).split(" ", 2);
                return new Place(Double.parseDouble(place.length == 2 ? place[0] : ""), place[1]);
            } catch (IllegalArgumentException e) {
                throw new BadInput("cursor: is not one of this list's; give the \"next\" of the page before");
            }
        }

        String cursor() {
            return Base64.getUrlEncoder().withoutPadding().encodeToString((rank + " " + name).getBytes(UTF_8));
        }

        int compareTo(double otherRank, String otherName) {
            int byRank = Double.compare(rank, otherRank);
            return byRank != 0 ? byRank : name.compareTo(otherName);
        }

        @Override
        public int compareTo(Place other) {
            return compareTo(other.rank, other.name);
        }
    }

    /** Makes a page of the items that it is offered. It looks into no item, and at a name only in a tie. */
    static final class Picker<T> {
        private final int limit;
        private final @Nullable Place after;
        private final PriorityQueue<Map.Entry<Place, T>> best =
                new PriorityQueue<>(Map.Entry.comparingByKey(Comparator.reverseOrder()));

        /** The first place that is known to lie beyond the page. */
        private @Nullable Place beyond;

        private long total;

        Picker(Query query) {
            this(query.whole("limit", DEFAULT_LIMIT, MOST_ITEMS), query.text("cursor"));
        }

        Picker(int limit, @Nullable String cursor) {
            this.limit = limit;
            this.after = cursor == null ? null : Place.of(cursor);
        }

        void offer(double rank, String name, T item) {
            total++;
            if ((beyond == null || beyond.compareTo(rank, name) > 0)
                    && (after == null || after.compareTo(rank, name) < 0)) {
                best.add(Map.entry(new Place(rank, name), item));
                if (best.size() > limit) {
                    beyond = best.remove().getKey();
                }
            }
        }

        Page<T> page() {
            boolean more = beyond != null && limit > 0;
            List<T> items = best.stream()
                    .sorted(Map.Entry.comparingByKey())
                    .map(Map.Entry::getValue)
                    .toList();
            return new Page<>(items, more ? best.element().getKey().cursor() : null, total);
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
