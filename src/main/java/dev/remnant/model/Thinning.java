package dev.remnant.model;

import dev.remnant.text.Words;
import java.util.List;

/** How much wear has raised the stress at any usage, past or future: (initial / present thickness) ^ exponent. */
public final class Thinning {
    public static final Thinning NONE = new Thinning("", new WearLine(0, 1), List.of(), 0);

    /** A section counts as worn through at this share of its thickness, which keeps the stress finite. */
    private static final double LAST_SHARE = 0.01;

    private final String source;
    private final WearLine wear;
    private final List<Observation> readings;
    private final double exponent;

    /** @param source the name of the wear mechanism, and {@code readings} its readings */
    public Thinning(String source, WearLine wear, List<Observation> readings, double exponent) {
        this.source = source;
        this.wear = wear;
        this.readings = readings;
        this.exponent = exponent;
    }

    /** The same, with the wear after the last reading that many times as fast. */
    public Thinning times(double factor) {
        return new Thinning(source, wear.times(factor), readings, exponent);
    }

    public boolean acts() {
        return exponent > 0;
    }

    public double factor(double usage) {
        if (!acts()) {
            return 1;
        }
        double share = 1 - wear.depthMm(readings, Math.max(0, usage)) / wear.initialThicknessMm();
        return Math.pow(Math.max(LAST_SHARE, share), -exponent);
    }

    /** The usage from {@code usage} on until the section is worn through. */
    double untilWornThrough(double usage) {
        double left = (1 - LAST_SHARE) * wear.initialThicknessMm() - wear.depthMm(readings, usage);
        return acts() ? Math.max(0, left / wear.mmPerUnit()) : Assessment.UNLIMITED;
    }

    String explain(double usage) {
        return acts()
                ? " Wear of " + source + " has raised the stress to " + Words.number(factor(usage))
                        + " times that of a new part, and the forecast follows the thinning still to come."
                : "";
    }
}
