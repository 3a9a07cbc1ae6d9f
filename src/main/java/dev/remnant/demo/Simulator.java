package dev.remnant.demo;

import dev.remnant.event.Event;
import dev.remnant.fleet.Component;
import dev.remnant.fleet.Fleet;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Simulated events for the example fleet; the same seed gives the same ones.
 *
 * <p>The meters run fast, but events carry the real time. So none is ever dated in the future however long it runs, and
 * a due date says when the part will wear out on the screen.
 */
public final class Simulator {
    public static final Duration TICK = Duration.ofSeconds(1);

    private final Map<SimulatedPart, Double> sharesOfAge = new LinkedHashMap<>();
    private boolean started;

    public Simulator(Fleet fleet, long seed) {
        Random seeds = new Random(seed);
        Map<String, Integer> seen = new HashMap<>();
        for (Component component : fleet.components()) {
            // Each further part of a type is younger, so that they do not all wear out together.
            int place = seen.merge(component.type().name(), 1, Integer::sum);
            sharesOfAge.put(new SimulatedPart(component, new Random(seeds.nextLong())), 1.0 / (place * place));
        }
    }

    /** The events of one more tick. The first also brings each part to its starting age. */
    public List<Event> tick(long nowMs) {
        List<Event> events = new ArrayList<>();
        sharesOfAge.forEach((part, share) -> events.addAll(started ? part.tick(nowMs) : part.start(nowMs, share)));
        started = true;
        return events;
    }
}
