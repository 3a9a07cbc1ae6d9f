package dev.remnant.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.remnant.testing.Http;
import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * The shipped jar with 100,000 parts and with 1,000,000: memory, the cost of an event, restoring, pages and scrapes.
 * {@code -Dbench.scale} is the larger size, and {@code -Dbench.history} the events that each part has behind it.
 */
class ScaleBenchmark {
    private static final int LARGE = Integer.getInteger("bench.scale", 1_000_000);
    private static final int SMALL = LARGE / 10;

    /** The same at both sizes, and each for another part. */
    private static final int EVENTS_PER_PASS = SMALL;

    private static final int WARM_UP_REQUESTS = 3;
    private static final int TIMED_REQUESTS = 5;
    private static final String LIST = "/api/v1/components?sort=due&limit=50";

    private record Measured(
            double heapPerPart, double eventMicros, double restoreSeconds, double pageMs, double scrapeMs) {}

    @Test
    void measure() throws IOException {
        assertThat(SMALL).as("a tenth of bench.scale").isGreaterThanOrEqualTo(AgedFleet.HISTORIES);
        try (Broker broker = new Broker()) {
            Measured small = measure(broker, SMALL);
            Measured large = measure(broker, LARGE);
            Figures.put("scale_history_events", AgedService.HISTORY_EVENTS);
            Figures.put("heap_bytes_per_component", large.heapPerPart);
            Figures.put("event_cost_growth", large.eventMicros / small.eventMicros);
            Figures.put("restore_growth", large.restoreSeconds / small.restoreSeconds);
            Figures.put("fleet_page_ms", large.pageMs);
            Figures.put("scrape_ms", large.scrapeMs);
        }
    }

    private static Measured measure(Broker broker, int parts) throws IOException {
        String at = "_at_" + parts;
        try (AgedService service = new AgedService(broker, parts)) {
            service.restart();
            Figures.put("empty_start_seconds" + at, service.restart());
            long emptyBytes = service.heapBytes();
            Figures.put("record_bytes" + at, service.age());
            Figures.put("heap_limit_bytes" + at, service.heapLimit());

            double restoreSeconds =
                    Race.report("restore_seconds" + at, repeat(Race.PASSES, service::restart), each -> each);
            Figures.put("restored_heap_bytes_per_component" + at, (double) (service.heapBytes() - emptyBytes) / parts);

            service.pass(EVENTS_PER_PASS);
            List<Race.Pass> passes = repeat(Race.PASSES, () -> service.pass(EVENTS_PER_PASS));
            double eventMicros = Race.report("event_us" + at, passes, pass -> 1e6 / pass.eventsPerSecond());
            Race.report("event_cpu_us" + at, passes, Race.Pass::cpuMicros);

            // After the events, and so with the parts that are still kept decoded.
            double heapPerPart = (double) (service.heapBytes() - emptyBytes) / parts;
            Figures.put("heap_bytes_per_component" + at, heapPerPart);

            Map<String, Double> pages = pagesMs(service.http(), parts);
            Figures.put("fleet_pages_ms" + at, pages);
            double scrapeMs = scrapeMs(service.http(), parts);
            Figures.put("scrape_ms" + at, scrapeMs);
            return new Measured(heapPerPart, eventMicros, restoreSeconds, Collections.max(pages.values()), scrapeMs);
        }
    }

    /** For several views of the dashboard's fleet page, the time until both its counts and its list are there. */
    private static Map<String, Double> pagesMs(Http http, int parts) {
        String next = http.get(LIST).json().get("next").asText();
        int belts = (parts + 1) / 3;
        Map<String, Double> times = new LinkedHashMap<>();
        times.put("first", pageMs(http, "", parts, parts));
        times.put("second", pageMs(http, "&cursor=" + next, parts, parts));
        times.put("state", pageMs(http, "&state=ok", parts, parts));
        times.put("type", pageMs(http, "&type=belt", parts, belts));
        times.put("label", pageMs(http, "&label=site=quarry", parts, belts));
        times.put("search_many", pageMs(http, "&search=Harbour", parts, parts - belts));
        times.put("search_one", pageMs(http, "&search=" + AgedFleet.id(parts - 1), parts, 1));
        int due = (int) http.metric("remnant_components_due", "within_days=\"90\"");
        times.put("due", pageMs(http, "&due_within_days=90", parts, due));
        return times;
    }

    private static double pageMs(Http http, String filter, int parts, int matching) {
        return medianMs(() -> {
            var counts = CompletableFuture.supplyAsync(() -> http.get("/api/v1/fleet"));
            JsonNode page = http.get(LIST + filter).expect(200).json();
            assertThat(page.get("total").asInt()).as(filter).isEqualTo(matching);
            assertThat(page.get("items")).hasSize(Math.min(50, matching));
            assertThat(counts.join().expect(200).json().get("total").asInt()).isEqualTo(parts);
        });
    }

    private static double scrapeMs(Http http, int parts) {
        assertThat(http.metric("remnant_components")).isEqualTo(parts);
        return medianMs(() -> http.get("/metrics").expect(200));
    }

    private static double medianMs(Runnable request) {
        List<Double> times = repeat(WARM_UP_REQUESTS + TIMED_REQUESTS, () -> {
            long began = System.nanoTime();
            request.run();
            return (System.nanoTime() - began) / 1e6;
        });
        return Race.median(times.subList(WARM_UP_REQUESTS, times.size()), each -> each);
    }

    private static <T> List<T> repeat(int times, Supplier<T> pass) {
        return IntStream.range(0, times).mapToObj(number -> pass.get()).toList();
    }
}
