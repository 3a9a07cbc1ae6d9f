package dev.remnant.model.cantilever;

import dev.remnant.config.Setting;
import dev.remnant.event.Measure;
import dev.remnant.model.Assessment;
import dev.remnant.model.CycleLaw;
import dev.remnant.model.History;
import dev.remnant.model.Loading;
import dev.remnant.model.Mechanism;
import dev.remnant.model.Phrases;
import dev.remnant.model.Traits;
import dev.remnant.model.WearLine;
import dev.remnant.status.Condition;
import dev.remnant.text.Words;
import dev.remnant.units.Clock;
import org.jspecify.annotations.Nullable;

/**
 * A clamped beam under uniform pressure, sound at the root and wearing at the tip, such as a ploughshare. As the tip
 * thins, the highest strain moves from the clamp to the junction of the two, and there it breaks.
 */
public final class CantileverWear implements Mechanism {
    /** A reading must be this much over the thickness of the shift before its alert resolves. */
    private static final double SHIFT_MARGIN = 1.05;

    /** Only the peak of the load matters here. */
    private record PeakOnly() implements CycleLaw {
        @Override
        public double exposure(double range, double mean, double contact) {
            return 0;
        }

        @Override
        public String signature() {
            return "";
        }
    }

    private final double rootLengthMm;
    private final double wornLengthMm;
    private final double rootThicknessMm;
    private final double modulusMpa;
    private final double criticalStrain;
    private final double pressureMpa;
    private final double minThicknessMm;
    private final WearLine line;
    private final @Nullable Loading loading;

    public CantileverWear(Setting parameters, Clock clock) {
        parameters.only(
                "root_length",
                "worn_length",
                "root_thickness",
                "initial_thickness",
                "modulus",
                "critical_strain",
                "pressure",
                "line_load",
                "width",
                "rate",
                "min_thickness",
                "load");
        rootLengthMm = parameters.get("root_length").positive("mm");
        wornLengthMm = parameters.get("worn_length").positive("mm");
        rootThicknessMm = parameters.get("root_thickness").positive("mm");
        parameters.get("initial_thickness").required("the tip's thickness when new, in mm");
        line = WearLine.read(parameters, clock);
        modulusMpa = parameters.get("modulus").positive("MPa");
        Setting strain = parameters.get("critical_strain").required("the strain at which it breaks, such as 0.004");
        criticalStrain = strain.positive(quantity -> quantity.bare() ? quantity.value() : quantity.in("strain"));
        if (criticalStrain >= 1) {
            throw strain.error("is a ratio such as 0.004; for another unit write it, as in \"4000 microstrain\"");
        }
        if (parameters.has("line_load")) {
            parameters.forbid("give pressure or line_load, not both", "pressure");
            pressureMpa = parameters.get("line_load").positive("N/mm")
                    / parameters.get("width").positive("mm");
        } else {
            parameters.forbid("is only used with line_load", "width");
            pressureMpa = parameters
                    .get("pressure")
                    .required("a value in MPa, or line_load and width")
                    .positive("MPa");
        }
        minThicknessMm = parameters.get("min_thickness").sizeOrZero("mm");
        if (minThicknessMm >= line.initialThicknessMm()) {
            throw parameters.get("min_thickness").error("must be under initial_thickness");
        }
        Setting load = parameters.get("load");
        load.forbid("this model takes only the peak of a measured load; remove it", "duty", "thinned_by");
        loading = load.present() ? Loading.read(load, clock, "MPa", new PeakOnly()) : null;
    }

    @Override
    public @Nullable Loading loading() {
        return loading;
    }

    @Override
    public WearLine wear() {
        return line;
    }

    @Override
    public boolean takes(Measure measure) {
        return line.takes(measure);
    }

    @Override
    public Traits traits() {
        return WearLine.traits(line.initialThicknessMm() / 2);
    }

    @Override
    public Assessment assess(History history) {
        double peak = loading == null ? Double.NaN : loading.designPeak(history.loads());
        double pressure = peak > pressureMpa ? peak : pressureMpa;
        double unitStrain = 3 * pressure / modulusMpa;
        double initial = line.initialThicknessMm();
        double thickness = Math.max(0, initial - line.depthMm(history.observations(), history.usage()));
        double rootStrain = unitStrain * Math.pow((rootLengthMm + wornLengthMm) / rootThicknessMm, 2);
        double shiftThickness = rootThicknessMm * wornLengthMm / (rootLengthMm + wornLengthMm);
        double criticalThickness = wornLengthMm * Math.sqrt(unitStrain / criticalStrain);
        double endThickness = Math.max(criticalThickness, minThicknessMm);
        boolean rootBreaks = rootStrain > criticalStrain;
        boolean shifted = thickness <= shiftThickness;
        double life = rootBreaks ? 0 : (thickness - endThickness) / line.mmPerUnit();

        String load = "a pressure of " + Phrases.mpa(pressure) + (peak > pressureMpa ? " (the design peak)" : "");
        Assessment result = new Assessment((initial - thickness) / (initial - endThickness), life, () -> {
            String end = rootBreaks
                    ? "the strain at the clamp passes " + Words.number(criticalStrain) + " under " + load
                    : "the tip is " + Phrases.mm(endThickness) + " thick"
                            + (minThicknessMm > criticalThickness
                                    ? ", its least allowed"
                                    : " and breaks under " + load);
            return Phrases.life(history, life, end) + " The tip is " + Phrases.mm(thickness) + " thick now. "
                    + line.explain(history);
        });
        result.trend(() -> rootBreaks ? null : line.trend(history, initial - endThickness));
        result.value("thickness_mm", thickness);
        result.value("strain_root", rootStrain);
        result.value("strain_junction", unitStrain * Math.pow(wornLengthMm / thickness, 2));
        result.value("dangerous_section", shifted ? "junction" : "root");
        result.value("until_section_shift", Math.max(0, (thickness - shiftThickness) / line.mmPerUnit()));
        result.value("critical_thickness_mm", criticalThickness);

        if (rootBreaks) {
            result.raise(
                    Condition.OVERLOAD, "The clamp is strained past its limit by " + load + ". " + Phrases.INSPECT);
        }
        if (loading != null) {
            loading.checkPeak(history.loads().extremes().high(), result);
        }
        if (shifted) {
            result.raise(
                    Condition.SECTION_SHIFTED,
                    "At " + Phrases.mm(thickness)
                            + " the worn tip is weaker than the clamp. Look for cracks where the worn part begins.");
        } else if (thickness <= shiftThickness * SHIFT_MARGIN) {
            result.nearly(Condition.SECTION_SHIFTED);
        }
        return result;
    }
}
