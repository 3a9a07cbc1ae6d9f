package dev.remnant.input;

import dev.remnant.event.Event;
import dev.remnant.event.Header;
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

    private record Place<T>(T row, int meter, double usage) {}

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
        List<Place<T>> places = new ArrayList<>(rows.size());
        int meter = 0;
        double highest = -1;
        for (T row : rows) {
            Double usage = header(row).usage();
            if (isReset(eventOf.apply(row))) {
                meter++;
                highest = -1;
                places.add(new Place<>(row, meter, -1));
            } else {
                highest = usage == null ? highest : Math.max(highest, usage);
                places.add(new Place<>(row, meter, usage == null ? highest : usage));
            }
        }
        reportDoubts(places);
        places.sort(Comparator.<Place<T>>comparingInt(Place::meter).thenComparingDouble(Place::usage));
        return places.stream().map(Place::row).toList();
    }

    /** Rows that are placed by the rows around them have no place when those run backwards. */
    private void reportDoubts(List<Place<T>> places) {
        boolean rises = false;
        boolean falls = false;
        Place<T> last = null;
        Place<T> replacement = null;
        for (Place<T> place : places) {
            if (header(place.row).usage() == null || isReset(eventOf.apply(place.row))) {
                replacement = eventOf.apply(place.row) instanceof Event.Replaced ? place : replacement;
                continue;
            }
            if (replacement != null && replacement.meter == place.meter && place.usage < replacement.usage) {
                doubts.accept(
                        replacement.row,
                        new BadInput(
                                "usage: is missing, and a later row has a lower usage than an earlier one, so it could belong to either part; give this replacement its usage, and add a meter reset if the meter started again"));
                return;
            }
            if (last != null && last.meter == place.meter) {
                rises |= place.usage > last.usage;
                falls |= place.usage < last.usage;
            }
            last = place;
        }
        if (falls && !rises) {
            places.stream()
                    .map(Place::row)
                    .filter(row -> needsNeighbours(eventOf.apply(row)))
                    .findFirst()
                    .ifPresent(
                            row -> doubts.accept(
                                    row,
                                    new BadInput(
                                            "time: is missing, and this component's rows seem to run newest first, so this one has no sure place; put the oldest first, or give every row a time")));
        }
    }

    static boolean needsNeighbours(Event event) {
        return isReset(event)
                || (event.header().usage() == null
                        && !(event instanceof Event.Load)
                        && !(event instanceof Event.Retract));
    }

    private static boolean isReset(Event event) {
        return event instanceof Event.Meter meter && meter.reset();
    }

    private @Nullable String target(T row) {
        return eventOf.apply(row) instanceof Event.Retract retract ? retract.target() : null;
    }

    private Header header(T row) {
        return eventOf.apply(row).header();
    }
}
