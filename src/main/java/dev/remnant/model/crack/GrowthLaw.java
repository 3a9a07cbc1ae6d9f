package dev.remnant.model.crack;

import dev.remnant.config.Setting;
import dev.remnant.model.CycleLaw;
import dev.remnant.model.Power;
import dev.remnant.model.Signature;
import java.util.List;
import java.util.Locale;

/**
 * The growth of a crack in one cycle, in m, with K in MPa*m^0.5.
 *
 * <p>Each law is written as c * exposure * k^m, where k is K for a stress of 1 MPa and the exposure depends on the
 * cycle alone. What does not fit that form is a {@link #weight}: 0 under the threshold, and Forman's speeding up.
 *
 * @param toughness infinite if there is none
 */
record GrowthLaw(Name name, double c, double m, double gamma, double threshold, double toughness) implements CycleLaw {
    static final String K_UNIT = "MPa*m^0.5";

    /** Forman's rate is infinite at fracture and negative past it; it stops rising this close to it. */
    private static final double LEAST_RESERVE = 1e-4;

    enum Name {
        PARIS,
        WALKER,
        FORMAN
    }

    static GrowthLaw read(Setting parameters) {
        Setting law = parameters.get("law").required("{name: paris, c, m, length_unit}");
        law.only("name", "c", "m", "length_unit", "threshold", "gamma", "toughness");
        Name name = Name.valueOf(
                law.get("name").oneOf(List.of("paris", "walker", "forman")).toUpperCase(Locale.ROOT));
        if (name != Name.WALKER) {
            law.forbid("is only for the walker law", "gamma");
        }
        if (parameters.has("toughness")) {
            law.forbid("is given beside the law too; keep one", "toughness");
        }
        Setting given = law.has("toughness") ? law.get("toughness") : parameters.get("toughness");
        if (name == Name.FORMAN) {
            given.required("a value in " + K_UNIT + ", which Forman's law needs");
        }
        double toughness = given.positiveOr(K_UNIT, Double.POSITIVE_INFINITY);
        double threshold = law.get("threshold").sizeOrZero(K_UNIT);
        if (threshold >= toughness) {
            throw law.get("threshold").error("must be under the toughness");
        }
        double m = law.get("m").between(0.5, 20);
        double c = law.get("c").between(1e-60, 1);
        boolean inMm = law.get("length_unit")
                .required("m or mm: the length in both da/dN and K that c was fitted for")
                .oneOf(List.of("m", "mm"))
                .equals("mm");
        if (inMm) {
            c *= Math.pow(1000, (name == Name.FORMAN ? m - 1 : m) / 2 - 1);
        }
        return new GrowthLaw(
                name,
                name == Name.FORMAN ? c / toughness : c,
                m,
                name == Name.WALKER ? law.get("gamma").between(0, 1) : 0,
                threshold,
                toughness);
    }

    /** The part of a cycle's range that opens the crack. */
    double drivingRange(double range, double mean) {
        return name == Name.PARIS ? range : Math.max(0, Math.min(range, mean + range / 2));
    }

    @Override
    public double exposure(double range, double mean, double contact) {
        double driving = drivingRange(range, mean);
        if (driving == 0) {
            return 0;
        }
        // The tensile range over the peak is 1 - R.
        double peak = mean + range / 2;
        return switch (name) {
            case PARIS -> Power.of(driving, m);
            case WALKER -> Power.of(Power.of(driving, gamma) * Power.of(peak, 1 - gamma), m);
            case FORMAN -> Power.of(driving, m - 1) * peak;
        };
    }

    /** What a cycle's exposure is multiplied by, given its range of K and its highest K. */
    double weight(double rangeOfK, double highestK) {
        if (rangeOfK < threshold) {
            return 0;
        }
        return name == Name.FORMAN ? 1 / Math.max(LEAST_RESERVE, 1 - highestK / toughness) : 1;
    }

    @Override
    public boolean dependsOnDamage() {
        return threshold > 0 || name == Name.FORMAN;
    }

    @Override
    public String signature() {
        return name + Signature.of(m, gamma);
    }
}
