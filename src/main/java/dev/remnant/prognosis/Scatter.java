package dev.remnant.prognosis;

import dev.remnant.config.Setting;
import dev.remnant.model.Traits;

/**
 * How parts of one kind differ from the nominal calculation. The first four are standard deviations.
 *
 * @param rate of the logarithm of a part's lasting rate of damage
 * @param drift of that logarithm's wandering within one life
 * @param roughness of the growth's short jumps and pauses, added up over a life, as a share of it
 * @param initial of the damage when new, as a share of life
 * @param driftSpan the share of the way from new to the limit over which the drift forgets itself
 * @param noise of a reading, in its unit, plus {@code relativeNoise} of its value
 * @param widen what every band's width is multiplied by, found on parts that a fit had not seen
 * @param median the logarithm of the median part's rate over the nominal one
 */
public record Scatter(
        double rate,
        double drift,
        double roughness,
        double initial,
        double driftSpan,
        double noise,
        double relativeNoise,
        double widen,
        double median,
        Shape shape) {
    public static final double USUAL_DRIFT = 0.15;
    public static final double USUAL_ROUGHNESS = 0.03;
    public static final double USUAL_DRIFT_SPAN = 0.3;

    /** No doubt at all: the band is the nominal life. */
    private static final Scatter NONE = new Scatter(0, 0, 0, 0, 1, 0, 0, 1, 0, Shape.NONE);

    /** Reads a mechanism's {@code scatter}. A lone number is its {@code rate}, and a lone 0 turns all scatter off. */
    public static Scatter read(Setting scatter, Traits traits) {
        if (scatter.present() && !scatter.isMapping()) {
            double variation = scatter.between(0, 10);
            return variation == 0 ? NONE : read(Setting.parse("{rate: " + variation + "}", ""), traits);
        }
        Traits.Readings readings = traits.readings();
        double noise = readings == null ? 0 : readings.noise();
        double relativeNoise = readings == null ? 0 : readings.relativeNoise();
        scatter.only("rate", "drift", "drift_span", "roughness", "initial", "reading", "widen", "shape");
        double rate =
                scatter.has("rate") ? Traits.logScatter(scatter.get("rate").between(0, 10)) : traits.rateScatter();
        double widen = scatter.get("widen").betweenOr(0.1, 10, 1);
        if (readings == null) {
            scatter.forbid(
                    "this model takes no readings, so only rate and widen apply",
                    "drift",
                    "drift_span",
                    "roughness",
                    "initial",
                    "reading",
                    "shape");
            return new Scatter(rate, 0, 0, 0, 1, 0, 0, widen, median(traits, rate * widen), Shape.NONE);
        }
        Setting reading = scatter.get("reading");
        if (reading.present()) {
            boolean relative = reading.text().endsWith("%");
            noise = relative ? 0 : reading.sizeOrZero(readings.unit());
            relativeNoise = relative ? reading.sizeOrZero("strain") : 0;
        }
        return new Scatter(
                rate,
                scatter.has("drift") ? Traits.logScatter(scatter.get("drift").between(0, 10)) : USUAL_DRIFT,
                scatter.get("roughness").betweenOr(0, 2, USUAL_ROUGHNESS),
                scatter.get("initial").betweenOr(0, 10, readings.initialScatter()),
                scatter.get("drift_span").betweenOr(1e-3, 100, USUAL_DRIFT_SPAN),
                noise,
                relativeNoise,
                widen,
                0,
                scatter.has("shape") ? Shape.read(scatter.get("shape"), readings.unit()) : Shape.NONE);
    }

    private static double median(Traits traits, double rate) {
        return traits.designValues() ? -Band.P95 * rate : 0;
    }

    boolean isNone() {
        return equals(NONE);
    }

    public Scatter widenedTo(double factor) {
        return new Scatter(rate, drift, roughness, initial, driftSpan, noise, relativeNoise, factor, median, shape);
    }
}
