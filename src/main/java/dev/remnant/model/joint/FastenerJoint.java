package dev.remnant.model.joint;

import dev.remnant.config.Setting;
import dev.remnant.model.Assessment;
import dev.remnant.model.CycleLaw;
import dev.remnant.model.Extremes;
import dev.remnant.model.History;
import dev.remnant.model.Loading;
import dev.remnant.model.Mechanism;
import dev.remnant.model.MinerSum;
import dev.remnant.model.Phrases;
import dev.remnant.model.Signature;
import dev.remnant.model.SnCurve;
import dev.remnant.model.Traits;
import dev.remnant.signal.Cycles;
import dev.remnant.status.Condition;
import dev.remnant.text.Words;
import dev.remnant.units.Clock;
import java.util.Collections;
import java.util.List;

/** Pins in rows and columns that join metal lugs to a composite. The most loaded pin governs, in shear and in fatigue. */
public final class FastenerJoint implements Mechanism {
    private final List<Double> shares;
    private final double overloadFactor;
    private final double allowableShearMpa;
    private final double pullOutN;
    private final Law law;
    private final MinerSum sum;

    private record Law(SnCurve curve, double shearMpaPerN) implements CycleLaw {
        @Override
        public double exposure(double rangeN, double meanN, double contact) {
            return curve.damage(rangeN * shearMpaPerN);
        }

        @Override
        public double exposure(Cycles cycles, double contact) {
            return curve.damage(cycles.ranges(), cycles.size(), shearMpaPerN);
        }

        @Override
        public String signature() {
            return curve.signature() + Signature.of(shearMpaPerN);
        }
    }

    public FastenerJoint(Setting parameters, Clock clock) {
        parameters.only(
                "lugs",
                "columns",
                "rows",
                "pitch",
                "diameter",
                "metal",
                "composite",
                "compliance",
                "placement_factor",
                "allowable_shear",
                "pull",
                "curve",
                "damage_limit",
                "load");
        int lugs = parameters.has("lugs") ? parameters.get("lugs").whole(1, 1000) : 2;
        int columns = lugs * parameters.get("columns").whole(1, 1000);
        PinRow row = new PinRow(
                parameters.get("rows").whole(1, PinRow.MOST_ROWS),
                parameters.get("pitch").positive("mm"),
                stiffnessN(parameters.get("metal")),
                stiffnessN(parameters.get("composite")),
                parameters.get("compliance").positive("mm3/N"));
        double diameterMm = parameters.get("diameter").positive("mm");
        double placement = parameters.get("placement_factor").betweenOr(0.01, 100, 1);
        shares = row.shares(diameterMm);
        overloadFactor = Collections.max(shares) * row.rows();
        allowableShearMpa = parameters.get("allowable_shear").positive("MPa");
        pullOutN = parameters.has("pull") ? pullOutN(parameters.get("pull"), row, columns) : Double.NaN;
        law = new Law(SnCurve.read(parameters.get("curve")), row.shearMpaPerN(diameterMm, placement) / columns);
        sum = MinerSum.read(parameters, clock, "N", law);
    }

    private static double stiffnessN(Setting member) {
        member.required("{modulus, area}").only("modulus", "area");
        return member.get("modulus").positive("MPa") * member.get("area").positive("mm2");
    }

    /** The force on the outermost pin of an elastic group that tips about its middle row. */
    private static double pullOutN(Setting pull, PinRow row, int columns) {
        pull.only("force", "arm");
        double force = pull.get("force").positive("N");
        double arm = pull.get("arm").required("a value in mm").sizeOrZero("mm");
        int rows = row.rows();
        if (rows == 1 && arm > 0) {
            throw pull.get("arm").error("one row of pins cannot carry a moment; give 0 mm, or more rows");
        }
        double outermost = row.pitchMm() * (rows - 1) / 2;
        double squares = columns * row.pitchMm() * row.pitchMm() * rows * (rows * rows - 1.0) / 12;
        return force / (columns * rows) + (arm == 0 ? 0 : force * arm * outermost / squares);
    }

    @Override
    public Loading loading() {
        return sum.loading();
    }

    @Override
    public Traits traits() {
        return MinerSum.traits(law.curve.slope(), law.curve.designCode());
    }

    @Override
    public Assessment assess(History history) {
        Extremes extremes = history.loads().extremes();
        double measuredN = Math.max(Math.abs(extremes.high()), Math.abs(extremes.low()));
        Loading.Duty duty = loading().duty();
        double borneN = duty != null && Double.isNaN(measuredN)
                ? Math.max(duty.cycle().peak(), -duty.cycle().valley())
                : measuredN;
        double designN = Double.isNaN(loading().peak()) || borneN > loading().peak()
                ? borneN
                : loading().peak();
        double shearMpa = designN * law.shearMpaPerN * history.thinning().factor(history.usage());

        Assessment result = sum.assess(
                history,
                () -> " The most loaded pin carries " + Words.number(overloadFactor) + " times the mean share"
                        + (Double.isNaN(shearMpa)
                                ? "."
                                : ", with a peak shear of " + Phrases.mpa(shearMpa) + " where "
                                        + Phrases.mpa(allowableShearMpa) + " is allowed."));
        result.value("shares", shares);
        result.value("overload_factor", overloadFactor);
        result.value("peak_shear_mpa", shearMpa);
        result.value("pull_out_n", pullOutN);

        if (shearMpa > allowableShearMpa) {
            result.raise(
                    Condition.OVERLOAD,
                    "A pin's shear of " + Phrases.mpa(shearMpa) + " is over the allowable "
                            + Phrases.mpa(allowableShearMpa) + ". " + Phrases.INSPECT);
        }
        loading().checkPeak(measuredN, result);
        return result;
    }
}
