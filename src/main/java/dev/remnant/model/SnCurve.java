package dev.remnant.model;

import dev.remnant.config.Setting;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An S-N curve of stress ranges in MPa, with one slope or two.
 *
 * @param slopeAfterKnee infinite where the knee is an endurance limit
 * @param cutoffRange smaller ranges do no damage
 * @param designCode whether it is a code's design curve, which lies well on the safe side of the test results
 */
public record SnCurve(
        double range,
        double cycles,
        double slope,
        double kneeRange,
        double kneeCycles,
        double rangeAfterKnee,
        double slopeAfterKnee,
        double cutoffRange,
        boolean designCode) {
    private static final Pattern EUROCODE = Pattern.compile("(?i)ec3-(\\d{1,3}(?:\\.\\d)?)");
    private static final String DNV = "dnv-2016-air-";

    /** DNV-RP-C203 (2016), in air: the first slope, and log10 of a in N = a / S^m before and after 1e7 cycles. */
    private record DnvClass(String name, double slope, double logA, double logAAfterKnee) {}

    private static final List<DnvClass> DNV_CLASSES = List.of(
            new DnvClass("B1", 4, 15.117, 17.146),
            new DnvClass("B2", 4, 14.885, 16.856),
            new DnvClass("C", 3, 12.592, 16.320),
            new DnvClass("C1", 3, 12.449, 16.081),
            new DnvClass("C2", 3, 12.301, 15.835),
            new DnvClass("D", 3, 12.164, 15.606),
            new DnvClass("E", 3, 12.010, 15.350),
            new DnvClass("F", 3, 11.855, 15.091),
            new DnvClass("F1", 3, 11.699, 14.832),
            new DnvClass("F3", 3, 11.546, 14.576),
            new DnvClass("G", 3, 11.398, 14.330),
            new DnvClass("W1", 3, 11.261, 14.101),
            new DnvClass("W2", 3, 11.107, 13.845),
            new DnvClass("W3", 3, 10.970, 13.617));

    public static SnCurve read(Setting curve) {
        curve.required("{range, cycles, slope}, or a named curve such as ec3-90 or " + DNV + "D");
        if (!curve.isMapping()) {
            return curve.as(SnCurve::named);
        }
        curve.only("range", "cycles", "slope", "knee_cycles", "slope_after_knee", "cutoff_cycles");
        double range = curve.get("range").positive("MPa");
        double cycles = curve.get("cycles").between(1, 1e15);
        double slope = curve.get("slope").between(1, 50);
        double never = Double.POSITIVE_INFINITY;
        double knee = curve.get("knee_cycles").betweenOr(1, 1e15, never);
        double cutoff = curve.get("cutoff_cycles").betweenOr(1, 1e15, never);
        if (knee < cycles) {
            throw curve.get("knee_cycles")
                    .error("lies before the reference point at " + Words.number(cycles)
                            + " cycles; give range and cycles of a point on the first slope, at or before the knee");
        }
        if (cutoff < (knee == never ? cycles : knee)) {
            throw curve.get("cutoff_cycles")
                    .error("must not lie before the " + (knee == never ? "reference point" : "knee"));
        }
        if (knee == never) {
            curve.forbid("needs knee_cycles, where that slope begins", "slope_after_knee");
        }
        return of(range, cycles, slope, knee, curve.get("slope_after_knee").betweenOr(1, 200, never), cutoff, false);
    }

    private static SnCurve of(
            double range, double cycles, double slope, double knee, double second, double cutoff, boolean designCode) {
        double kneeRange = range * Math.pow(cycles / knee, 1 / slope);
        double cutoffRange;
        if (Double.isInfinite(knee)) {
            cutoffRange = range * Math.pow(cycles / cutoff, 1 / slope);
        } else {
            cutoffRange = Double.isInfinite(second) ? kneeRange : kneeRange * Math.pow(knee / cutoff, 1 / second);
        }
        return new SnCurve(range, cycles, slope, kneeRange, knee, kneeRange, second, cutoffRange, designCode);
    }

    private static SnCurve named(String name) {
        Matcher eurocode = EUROCODE.matcher(name);
        if (eurocode.matches() && Double.parseDouble(eurocode.group(1)) > 0) {
            return of(Double.parseDouble(eurocode.group(1)), 2e6, 3, 5e6, 5, 1e8, true);
        }
        List<String> known = new ArrayList<>(List.of("ec3-90"));
        for (DnvClass dnv : DNV_CLASSES) {
            if (name.equalsIgnoreCase(DNV + dnv.name)) {
                // The code's rounded constants do not quite meet at the knee; each branch keeps its own.
                double knee = Math.pow(10, (dnv.logA - 7) / dnv.slope);
                return new SnCurve(
                        knee, 1e7, dnv.slope, knee, 1e7, Math.pow(10, (dnv.logAAfterKnee - 7) / 5), 5, 0, true);
            }
            known.add(DNV + dnv.name);
        }
        throw new BadInput(Words.quote(name) + " is no known curve; " + Words.suggest(name, known));
    }

    /** The damage of one cycle: 1 / N. */
    public double damage(double rangeMpa) {
        // A range right at the cut-off counts, also when a change of units has rounded it down.
        if (rangeMpa < cutoffRange * (1 - 1e-12)) {
            return 0;
        }
        return rangeMpa >= kneeRange * (1 - 1e-12)
                ? Power.of(rangeMpa / range, slope) / cycles
                : Power.of(rangeMpa / rangeAfterKnee, slopeAfterKnee) / kneeCycles;
    }

    /** The sum of the {@link #damage} of the first {@code count} ranges, each of which is so many MPa for a unit. */
    public double damage(double[] ranges, int count, double mpaPerUnit) {
        double cutoff = cutoffRange * (1 - 1e-12) / mpaPerUnit;
        double knee = Math.max(cutoff, kneeRange * (1 - 1e-12) / mpaPerUnit);
        double upper = Power.sum(ranges, count, mpaPerUnit / range, slope, knee, Double.POSITIVE_INFINITY) / cycles;
        return knee == cutoff
                ? upper
                : upper
                        + Power.sum(ranges, count, mpaPerUnit / rangeAfterKnee, slopeAfterKnee, cutoff, knee)
                                / kneeCycles;
    }

    /** Its numbers, in a form that stays the same from release to release. */
    public String signature() {
        return Signature.of(range, cycles, slope, kneeRange, rangeAfterKnee, slopeAfterKnee, cutoffRange);
    }
}
