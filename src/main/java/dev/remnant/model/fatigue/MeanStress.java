package dev.remnant.model.fatigue;

import dev.remnant.config.Setting;
import dev.remnant.model.Power;
import java.util.List;

/**
 * Turns a cycle with a mean into the fully reversed range that does the same damage.
 *
 * @param strength MPa; infinite for a rule that has none
 */
record MeanStress(Rule rule, double strength, double gamma) {
    /** The rules divide by zero at a mean of the strength. From 99 % of the way there, the range counts 100-fold. */
    private static final double LEAST_DIVISOR = 0.01;

    enum Rule {
        NONE,
        LINEAR,
        PARABOLIC,
        WALKER
    }

    static MeanStress read(Setting setting) {
        double none = Double.POSITIVE_INFINITY;
        if (!setting.present()) {
            return new MeanStress(Rule.NONE, none, 0);
        }
        setting.only("rule", "strength", "gamma");
        String rule = setting.get("rule").oneOf(List.of("goodman", "soderberg", "gerber", "walker", "swt"));
        if (!rule.equals("walker")) {
            setting.forbid("is only for the walker rule", "gamma");
        }
        Setting strength = setting.get("strength");
        return switch (rule) {
            case "walker" ->
                new MeanStress(
                        Rule.WALKER,
                        strength.positiveOr("MPa", none),
                        setting.get("gamma").between(0.01, 1));
            case "swt" -> new MeanStress(Rule.WALKER, strength.positiveOr("MPa", none), 0.5);
            case "gerber" -> new MeanStress(Rule.PARABOLIC, strength.positive("MPa"), 0);
            default -> new MeanStress(Rule.LINEAR, strength.positive("MPa"), 0);
        };
    }

    double equivalentRange(double range, double mean) {
        if (rule == Rule.NONE) {
            return range;
        } else if (rule == Rule.WALKER) {
            double peak = mean + range / 2;
            return peak <= 0 ? 0 : 2 * Power.of(peak, 1 - gamma) * Power.of(range / 2, gamma);
        }
        double share = Math.max(0, mean) / strength;
        return range / Math.max(LEAST_DIVISOR, 1 - (rule == Rule.LINEAR ? share : share * share));
    }
}
