package dev.remnant.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A simulated fleet of any size, whose parts have one mechanism each: a third are welds that count cycles, a third
 * belts whose wear is read, and a third plates with a crack that is loaded and now and then measured. Parts that are
 * {@link #HISTORIES} apart have the same events, so the stored state of the first ones can stand for all.
 */
final class AgedFleet {
    static final int HISTORIES = 3000;

    static final String YAML = """
            version: 1
            types:
              weld:
                clock: h
                alerts: {warning: 400, critical: 100}
                mechanisms:
                  toe: {model: sn-fatigue, curve: ec3-71}
              belt:
                clock: h
                alerts: {warning: 500, critical: 150}
                mechanisms:
                  cover: {model: wear, limit: 15 mm, rate: 0.001 mm/h}
              plate:
                clock: h
                alerts: {warning: 400, critical: 100}
                mechanisms:
                  crack:
                    model: crack-growth
                    geometry: edge-bending
                    width: 110 mm
                    initial_length: 1 mm
                    law: {name: paris, c: 9.5e-12, m: 3, length_unit: m}
            components:
              - {match: "weld-*", type: weld, labels: {site: harbour}}
              - {match: "belt-*", type: belt, labels: {site: quarry}}
              - {match: "plate-*", type: plate, labels: {site: harbour}}
            """;

    private static final List<String> TYPES = List.of("weld", "belt", "plate");
    private static final Instant BEGAN = Instant.parse("2026-01-01T00:00:00Z");
    private static final int LOADS_PER_READING = 25;

    private AgedFleet() {}

    static String id(int part) {
        return TYPES.get(part % TYPES.size()) + "-" + part;
    }

    /** A part's event of that hour, from 1. */
    static Keyed event(int part, int hour) {
        int history = part % HISTORIES;
        SplittableRandom random = new SplittableRandom((long) history << 32 | hour);
        double duty = 0.7 + 0.6 * history / HISTORIES;
        String load = "\"load_cycles\",\"range\":" + rounded(duty * random.nextDouble(20, 90)) + ",\"count\":"
                + random.nextInt(20, 60);
        String body = switch (TYPES.get(part % TYPES.size())) {
            case "belt" -> "\"wear_reading\",\"depth\":" + rounded(duty * 0.001 * hour + random.nextDouble(0.01));
            case "plate" ->
                hour % LOADS_PER_READING == 0
                        ? "\"crack_reading\",\"length\":" + rounded(1 + duty * 0.0001 * hour)
                        : load;
            default -> load;
        };
        String json = "{\"component\":\"" + id(part) + "\",\"time\":\"" + BEGAN.plus(Duration.ofHours(hour))
                + "\",\"usage\":" + hour + ",\"event\":" + body + "}";
        return new Keyed(id(part).getBytes(UTF_8), json.getBytes(UTF_8));
    }

    static List<Keyed> history(int part, int hours) {
        return IntStream.rangeClosed(1, hours)
                .mapToObj(hour -> event(part, hour))
                .toList();
    }

    private static double rounded(double value) {
        return Math.rint(value * 1000) / 1000;
    }
}
