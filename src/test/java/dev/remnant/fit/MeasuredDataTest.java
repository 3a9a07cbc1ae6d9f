package dev.remnant.fit;

import static dev.remnant.testing.Run.remnant;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.remnant.testing.Outside;
import org.junit.jupiter.api.Test;

/** Leave-one-out on public, measured histories. */
class MeasuredDataTest {

    private static JsonNode backtest(String file) {
        JsonNode result = remnant(
                        "backtest",
                        "--json",
                        "--fleet",
                        Outside.data("histories/fleet.yaml"),
                        Outside.data("histories/" + file))
                .json()
                .get(0);
        assertThat(result.get("method").asText()).isEqualTo("leave-one-out");
        System.out.println(file + " " + result.get("overall"));
        return result.get("overall");
    }

    @Test
    void virklersPanels() {
        JsonNode score = backtest("virkler.csv");

        assertThat(score.get("forecasts").asInt()).isEqualTo(4 * 34);
        assertThat(score.get("error").asDouble()).isLessThanOrEqualTo(0.069);
        assertThat(score.get("band_held").asDouble()).isBetween(0.85, 0.97);
        assertThat(score.get("band_width").asDouble()).isLessThan(0.35);
        assertThat(score.get("fleet_mean_error").asDouble()).isCloseTo(0.079, within(0.001));
    }

    @Test
    void lasers() {
        JsonNode score = backtest("lasers.csv");

        assertThat(score.get("error").asDouble()).isLessThanOrEqualTo(0.17);
        assertThat(score.get("band_held").asDouble()).isGreaterThanOrEqualTo(0.85);
    }

    @Test
    void conveyorBeltsThroughTheirBackwardSteps() {
        JsonNode score = backtest("belts.csv");

        assertThat(score.get("missing").asInt()).isZero();
        assertThat(score.get("error").asDouble())
                .isLessThan(score.get("fleet_mean_error").asDouble());
        assertThat(score.get("band_held").asDouble()).isGreaterThanOrEqualTo(0.75);
    }
}
