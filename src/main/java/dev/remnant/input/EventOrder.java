package dev.remnant.input;

import dev.remnant.event.Event;
import dev.remnant.event.Header;
import dev.remnant.input.UsageOrder.Place;
import dev.remnant.text.BadInput;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Puts the rows of files in the order to apply, each component's among themselves.
 *
 * <p>Rows with times go by time. If any lacks one they go by usage, where three things must not be sorted by their
 * number: a meter reset divides the rows above it from those below; a row without usage stays after every row above it;
 * and a retracted row, whose usage may be the very mistake, goes just before its retraction. Ties keep their order.
 */
public final class EventOrder<T> {
    private final Function<T, Event> eventOf;
    private final BiConsumer<T, BadInput> doubts;

    /** {@code doubts} is told of each row whose place cannot be known. */
    public EventOrder(Function<T, Event> eventOf, BiConsumer<T, BadInput> doubts) {
        this.eventOf = eventOf;
        this.doubts = doubts;
    }

    public List<T> sort(List<T> rows) {
        Map<String, List<T>> byComponent = new LinkedHashMap<>();
        for (T row : rows) {
            byComponent
                    .computeIfAbsent(header(row).component(), id -> new ArrayList<>())
                    .add(row);
        }
        Map<String, Iterator<T>> sorted = new HashMap<>();
        byComponent.forEach((id, own) -> sorted.put(id, sortOne(own).iterator()));
        return rows.stream()
                .map(row -> Objects.requireNonNull(sorted.get(header(row).component()))
                        .next())
                .toList();
    }

    private List<T> sortOne(List<T> rows) {
        List<T> timed = rows.stream()
                .filter(row -> header(row).timed())
                .sorted(Comparator.comparingLong(row -> header(row).timeMs()))
                .toList();
        Iterator<T> next = timed.iterator();
        List<T> byTime = rows.stream()
                .map(row -> header(row).timed() ? next.next() : row)
                .toList();
        boolean allTimed = timed.size() == rows.size();

        Set<String> targets = new HashSet<>();
        Map<String, T> retracted = new HashMap<>();
        List<T> rest = new ArrayList<>();
        if (!allTimed) {
            rows.stream().map(this::target).filter(Objects::nonNull).forEach(targets::add);
        }
        for (T row : byTime) {
            String id = header(row).id();
            String target = target(row);
            // Among timed rows, only a target dated after its retraction has to move.
            if (target != null && allTimed) {
                targets.add(target);
            }
            if (id == null || target != null || !targets.contains(id) || retracted.putIfAbsent(id, row) != null) {
                rest.add(row);
            }
        }
        List<T> ordered = new ArrayList<>(rows.size());
        for (T row : allTimed ? rest : byUsage(rest)) {
            String target = target(row);
            T undone = target == null ? null : retracted.remove(target);
            if (undone != null) {
                ordered.add(undone);
            }
            ordered.add(row);
        }
        return ordered;
    }

    private List<T> byUsage(List<T> rows) {
        UsageOrder<T> order = new UsageOrder<>(doubts);
        List<Place<T>> places = new ArrayList<>(rows.size());
        rows.forEach(row -> places.add(order.place(row, eventOf.apply(row))));
        order.finish();
        places.sort(Comparator.<Place<T>>comparingInt(Place::meter).thenComparingDouble(Place::usage));
        return places.stream().map(Place::row).toList();
    }

    static boolean needsNeighbours(Event event) {
        return isReset(event)
                || (event.header().usage() == null
                        && !(event instanceof Event.Load)
                        && !(event instanceof Event.Retract));
    }

    static boolean isReset(Event event) {
        return event instanceof Event.Meter meter && meter.reset();
    }

    private @Nullable String target(T row) {
        return eventOf.apply(row) instanceof Event.Retract retract ? retract.target() : null;
    }

    private Header header(T row) {
        return eventOf.apply(row).header();
    }
}
