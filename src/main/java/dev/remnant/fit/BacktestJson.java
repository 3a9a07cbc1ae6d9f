package dev.remnant.fit;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The JSON of {@code backtest --json}: an array, with an object for each mechanism that was scored. */
public final class BacktestJson {
    private BacktestJson() {}

    public static String of(List<Backtest> backtests) {
        ArrayNode all = JsonNodeFactory.instance.arrayNode();
        for (Backtest backtest : backtests) {
            ObjectNode node = all.addObject()
                    .put("type", backtest.type())
                    .put("mechanism", backtest.mechanism())
                    .put("usage_unit", backtest.unit())
                    .put("method", backtest.method())
                    .put("parts", backtest.trials().size())
                    .put("unfailed_parts", backtest.unfailed())
                    .put("alpha", Score.ALPHA);
            score(node.putObject("overall"), backtest.overall());
            ArrayNode stages = node.putArray("stages");
            Score.SHARES.forEach(share -> score(stages.addObject().put("life_spent", share), backtest.at(share)));
            ObjectNode alerts = node.putObject("alerts");
            backtest.notices()
                    .forEach((severity, notice) -> alerts.putObject(severity)
                            .put("threshold", notice.threshold())
                            .put("median_lead", number(notice.median()))
                            .put("least_lead", number(notice.least()))
                            .put("missed", notice.missed()));
            ArrayNode lives = node.putArray("lives");
            backtest.trials().forEach(trial -> life(lives.addObject(), trial));
        }
        return all.toPrettyString();
    }

    private static void score(ObjectNode node, Score score) {
        node.put("forecasts", score.forecasts())
                .put("missing", score.missing())
                .put("error", number(score.error()))
                .put("band_held", number(score.held()))
                .put("band_width", number(score.width()))
                .put("alpha_lambda", number(score.accurate()))
                .put("line_error", number(score.lineError()))
                .put("fleet_mean_error", number(score.fleetMeanError()));
    }

    private static void life(ObjectNode node, Trial trial) {
        ArrayNode forecasts =
                node.put("name", trial.name()).put("life", trial.failedAt()).putArray("forecasts");
        for (double share : Score.SHARES) {
            trial.at(share)
                    .ifPresent(forecast -> forecasts
                            .addObject()
                            .put("life_spent", share)
                            .put("usage", forecast.usage())
                            .put("true", trial.failedAt() - forecast.usage())
                            .put("p05", number(forecast.remaining().p05()))
                            .put("p50", number(forecast.remaining().p50()))
                            .put("p95", number(forecast.remaining().p95())));
        }
    }

    private static @Nullable Double number(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
