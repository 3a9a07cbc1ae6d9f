package dev.remnant.fit;

import dev.remnant.prognosis.Scatter;
import dev.remnant.prognosis.Shape;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Numbers as a fit writes them into a fleet file. */
final class Figures {
    private Figures() {}

    static double round(double value) {
        return Double.parseDouble(text(value, 4));
    }

    static String text(double value, int digits) {
        BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e9);
        return plain ? rounded.toPlainString() : rounded.toString().toLowerCase(Locale.ROOT);
    }

    /** The coefficient of variation of a lognormal with that standard deviation of its logarithm. */
    static String variation(double logScatter) {
        return text(Math.min(10, Math.sqrt(Math.expm1(logScatter * logScatter))), 3);
    }

    static String scatter(Scatter scatter, String unit) {
        StringBuilder text = new StringBuilder("{rate: " + variation(scatter.rate()) + ", drift: "
                + variation(scatter.drift())
                + ", drift_span: " + text(scatter.driftSpan(), 3) + ", roughness: " + text(scatter.roughness(), 3)
                + ",\ninitial: " + text(scatter.initial(), 3) + ", reading: " + text(scatter.noise(), 3) + " " + unit
                + ", widen: " + text(scatter.widen(), 3));
        List<Shape.Step> steps = scatter.shape().steps();
        for (int i = 0; i < steps.size(); i++) {
            text.append(i == 0 ? ",\nshape: [" : i % 4 == 0 ? ",\n  " : ", ");
            text.append("[" + text(steps.get(i).fromSize(), 4) + " " + unit + ", "
                    + text(steps.get(i).factor(), 4) + "]");
        }
        return text + (steps.isEmpty() ? "}" : "]}");
    }
}
