package dev.remnant.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.cli.Served;
import dev.remnant.service.Samples;
import dev.remnant.testing.Http;
import dev.remnant.testing.Kafka;
import dev.remnant.testing.Patience;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class FleetGaugesIT {
    private static List<String> withSeries(Http http) {
        return Pattern.compile("(?m)^remnant_component_\\w+\\{.*component=\"([^\"]+)\"")
                .matcher(http.get("/metrics").body())
                .results()
                .map(found -> found.group(1))
                .distinct()
                .toList();
    }

    @Test
    void theCapKeepsTheMostUrgentAndTheTotalsStayWhole() {
        try (Served served = Served.on(Kafka.newPrefix(), Samples.FLEET, "--metric-components=2")) {
            Http http = served.http;
            // The last two are sound, and the less worn of them is due sooner, as it ran that far in a tenth of the
            // time.
            http.post(List.of(
                            Samples.meter("pad-critical", 5900),
                            Samples.meter("pad-slow", 0),
                            Samples.meter("pad-slow", 4000),
                            Samples.meter("pad-fast", 0),
                            Samples.meter("pad-fast", 300).replace("\"usage\": 300", "\"usage\": 3000")))
                    .expect(202);
            Patience.eventually().until(() -> http.metric("remnant_components") == 4);
            Map.of("pad-critical", 5900, "pad-slow", 4000, "pad-fast", 3000).forEach(http::awaitUsage);

            assertThat(withSeries(http)).containsExactlyInAnyOrder("pad-critical", "pad-fast");
            assertThat(http.metric("remnant_components_omitted")).isEqualTo(2);
            assertThat(http.metric("remnant_components_due", "within_days=\"7\""))
                    .isEqualTo(3);
            assertThat(http.samples("remnant_component_state", "pad-critical", "state=\"critical\""))
                    .containsExactly(1.0);
            assertThat(http.metric("remnant_component_due_timestamp_seconds", "pad-fast"))
                    .isEqualTo((double) Instant.parse("2024-01-01T10:00:00Z").getEpochSecond());

            http.post(List.of(Samples.meter("pad-critical", 6000))).expect(202);
            http.awaitUsage("pad-critical", 6000);
            assertThat(http.samples("remnant_component_state", "pad-critical")).hasSize(1);

            http.call("DELETE", Http.path("pad-critical"), null).expect(204);
            assertThat(withSeries(http)).containsExactlyInAnyOrder("pad-slow", "pad-fast");
            assertThat(http.metric("remnant_components")).isEqualTo(3);
        }
    }
}
