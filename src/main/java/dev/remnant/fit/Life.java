package dev.remnant.fit;

import dev.remnant.engine.Outcome;
import dev.remnant.engine.Part;
import dev.remnant.event.Event;
import dev.remnant.event.Header;
import dev.remnant.fleet.Component;
import dev.remnant.fleet.Fleet;
import dev.remnant.model.Trend;
import dev.remnant.text.BadInput;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/**
 * One part, from its installation to its replacement or to the end of the record.
 *
 * @param number from 1, among the parts of its component
 * @param before the component's events up to and with the part's installation
 */
public record Life(String component, int number, List<Event> before, List<Event> events) {

    /**
     * Cuts a component's events at each replacement, leaving out repeats and what was retracted.
     *
     * @param refused takes the index of each event that the component cannot take, and why
     */
    public static List<Life> split(
            Component component, List<Event> events, long nowMs, BiConsumer<Integer, BadInput> refused) {
        Part part = new Part(component);
        Map<String, Event> standing = new LinkedHashMap<>();
        int applied = 0;
        for (int i = 0; i < events.size(); i++) {
            Event event = events.get(i);
            try {
                if (part.apply(event, nowMs) == Outcome.DUPLICATE) {
                    continue;
                }
            } catch (BadInput e) {
                refused.accept(i, e);
                continue;
            }
            String id = Objects.requireNonNullElse(event.header().id(), Part.generatedId(++applied));
            if (event instanceof Event.Retract retract) {
                standing.remove(retract.target());
            } else {
                standing.put(standing.containsKey(id) ? id + "\n" + applied : id, event);
            }
        }
        List<Event> kept = List.copyOf(standing.values());
        List<Life> lives = new ArrayList<>();
        int from = 0;
        for (int i = 0; i <= kept.size(); i++) {
            if (i == kept.size() || kept.get(i) instanceof Event.Replaced) {
                lives.add(new Life(component.id(), lives.size() + 1, kept.subList(0, from), kept.subList(from, i)));
                from = i + 1;
            }
        }
        return lives;
    }

    public String name() {
        return number == 1 ? component : component + " (part " + number + ")";
    }

    /** The part as it was installed. */
    Part installed(Fleet fleet) {
        Part part = new Part(fleet.require(component));
        before.forEach(event -> part.apply(event, Header.NO_TIME));
        return part;
    }

    /**
     * A mechanism's trends over this life: one, or for a seal one for each tightening. They hold every reading, also
     * those that the engine thins out of a long series.
     */
    List<Trend> trends(Fleet fleet, String mechanism) {
        Part part = installed(fleet);
        Map<Double, Trend> byStart = new TreeMap<>();
        if (part.component().type().mechanisms().containsKey(mechanism)) {
            for (int i = 0; i < events.size(); i++) {
                part.apply(events.get(i), Header.NO_TIME);
                Trend trend =
                        events.get(i) instanceof Event.Reading || i == events.size() - 1 ? part.trend(mechanism) : null;
                if (trend != null) {
                    byStart.merge(trend.startUsage(), trend, Life::grown);
                }
            }
        }
        // A crack that a later inspection did not find was none.
        boolean crack =
                byStart.values().stream().anyMatch(trend -> trend.scale().geometric());
        return byStart.values().stream().skip(crack ? byStart.size() - 1 : 0).toList();
    }

    /** The later trend, with the readings that were thinned out of it since the earlier one. */
    private static Trend grown(Trend earlier, Trend later) {
        List<Trend.Point> kept = later.readings();
        if (kept.size() > earlier.readings().size() || kept.isEmpty()) {
            return later;
        }
        List<Trend.Point> all = new ArrayList<>(earlier.readings());
        Trend.Point latest = kept.get(kept.size() - 1);
        if (!latest.reading().id().equals(all.get(all.size() - 1).reading().id())) {
            all.add(latest);
        }
        return later.with(all);
    }
}
