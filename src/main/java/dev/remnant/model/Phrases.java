package dev.remnant.model;

import dev.remnant.text.Words;
import dev.remnant.units.Clock;

/** Sentences that the explanations of several models share. */
public final class Phrases {
    public static final String INSPECT = "Inspect the part, then record it as cleared or replaced.";

    private Phrases() {}

    public static String mm(double length) {
        return Words.number(length) + " mm";
    }

    public static String mpa(double stress) {
        return Words.number(stress) + " MPa";
    }

    /** How much life is left, where {@code end} says what ends it, as in "the crack reaches 66 mm". */
    public static String life(History history, double life, String end) {
        if (Double.isNaN(life)) {
            return "Life ends when " + end + ", but there is nothing to forecast from yet.";
        }
        if (life == Assessment.UNLIMITED) {
            return "Life would end when " + end + ", which on present evidence never happens.";
        }
        return "Life ends when " + end
                + (life > 0 ? ", in " + history.clock().format(life) + "." : ", which is already so.");
    }

    /** Which load the forecast assumes, and what was charged for usage since {@code since} that no gauge watched. */
    public static String load(History history, Loading loading, Position since) {
        LoadHistory loads = history.loads();
        Clock clock = history.clock();
        Loading.Duty duty = loading.duty();
        Gauge gauge = loading.gauge();
        StringBuilder text = new StringBuilder();
        if (gauge != null && loads.covered() > 0) {
            text.append(
                    "The forecast assumes that the load measured over " + clock.format(loads.covered()) + " goes on.");
        } else if (duty != null) {
            text.append("The load is assumed, not measured: " + Words.number(duty.cyclesPerUnit()) + " cycles of "
                    + loading.format(duty.cycle().range()) + " range per " + clock.unit() + ".");
        } else if (gauge != null) {
            text.append("No load on channel " + Words.quote(gauge.channel())
                    + " covers any usage yet; send loads with their usage or span.");
        }
        double unmonitored = loads.unmonitored(since, Position.END);
        if (unmonitored > 0 && loads.forecast() != null) {
            text.append(" The remaining life is also charged for " + clock.format(unmonitored)
                    + " that no load event covers, at " + (duty != null ? "the duty." : "the measured rate."));
        }
        if (loads.missingSamples() > 0) {
            text.append(" Missing or invalid samples that were skipped: " + Words.number(loads.missingSamples()) + ".");
        }
        return text + history.thinning().explain(history.usage());
    }
}
