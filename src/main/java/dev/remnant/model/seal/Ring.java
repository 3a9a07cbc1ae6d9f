package dev.remnant.model.seal;

import dev.remnant.config.Setting;
import dev.remnant.model.Phrases;
import dev.remnant.model.Roots;
import dev.remnant.model.Table;
import java.util.function.DoubleUnaryOperator;

/**
 * The mechanics of a pressed-wire element in a thin metal shell. Both take the same compression, and their forces add.
 *
 * @param element its force in N at a compression in mm, on first loading
 * @param set the share of the deepest compression that the element does not give back
 */
record Ring(DoubleUnaryOperator element, double set, double unloadExponent, double shellNPerMm, double shellYieldN) {

    static Ring read(Setting parameters) {
        Setting element = parameters.get("element").required("{force, at, exponent, set, unload_exponent}");
        element.only("force", "at", "exponent", "loading", "set", "unload_exponent");
        Setting shell =
                parameters.get("shell").required("{stiffness, yield_force}").only("stiffness", "yield_force");
        return new Ring(
                element.has("loading") ? measured(element) : powerLaw(element),
                element.get("set").between(0, 0.99),
                element.get("unload_exponent").between(0.1, 20),
                shell.get("stiffness").positive("N/mm"),
                shell.get("yield_force").positive("N"));
    }

    private static DoubleUnaryOperator powerLaw(Setting element) {
        double force = element.get("force")
                .required("force, at and exponent, or a loading table")
                .positive("N");
        double at = element.get("at").positive("mm");
        double exponent = element.get("exponent").between(0.5, 10);
        return y -> force * Math.pow(y / at, exponent);
    }

    private static DoubleUnaryOperator measured(Setting element) {
        element.forbid("give a loading table or the power law, not both", "force", "at", "exponent");
        Setting rows = element.get("loading");
        Table table = Table.read(
                rows, "[compression, force]", force -> force.required("a force").sizeOrZero("N"));
        double before = -1;
        for (double y : table.lengthsMm()) {
            if (table.at(y) <= before || (y == 0) != (table.at(y) == 0)) {
                throw rows.error(
                        "the force must start from zero and rise from row to row; see the row at " + Phrases.mm(y));
            }
            before = table.at(y);
        }
        double first = table.firstMm();
        return y -> y < first ? table.at(first) * y / first : table.at(y);
    }

    double firstLoadingN(double yMm) {
        return element.applyAsDouble(yMm) + Math.min(shellYieldN, shellNPerMm * yMm);
    }

    double compressionMm(double forceN) {
        if (forceN <= 0) {
            return 0;
        }
        double high = 1;
        while (high < 1e100 && firstLoadingN(high) < forceN) {
            high *= 4;
        }
        while (high > 1e-100 && firstLoadingN(high / 4) > forceN) {
            high /= 4;
        }
        return Roots.where(this::firstLoadingN, forceN, high / 4, high);
    }

    /** The ring once it has borne that force. */
    Pressed pressed(double forceN) {
        double deepest = compressionMm(forceN);
        return new Pressed(forceN, deepest, Roots.where(y -> unloadingN(deepest, y), 0, 0, deepest));
    }

    /** The force at {@code yMm} on the way back from the deepest compression. The shell may yield backwards. */
    double unloadingN(double deepestMm, double yMm) {
        double share = deepestMm > 0 ? Math.max(0, (yMm / deepestMm - set) / (1 - set)) : 0;
        double shell = Math.min(shellYieldN, shellNPerMm * deepestMm) - shellNPerMm * (deepestMm - yMm);
        return element.applyAsDouble(deepestMm) * Math.pow(share, unloadExponent) + Math.max(-shellYieldN, shell);
    }

    /** The force that an assembly needs to seat the ring and then take up the misalignment. */
    double requiredN(Pressed ring, double seatingN, double misalignmentMm) {
        double seatedMm = seatingN < ring.forceN
                ? ring.residualMm + ring.springbackMm() * seatingN / ring.forceN
                : compressionMm(seatingN);
        double y = seatedMm + misalignmentMm;
        return y < ring.deepestMm ? seatingN + ring.forceN * misalignmentMm / ring.springbackMm() : firstLoadingN(y);
    }

    /** A ring's memory: the highest force that it has borne, the compression then, and the set that this left. */
    record Pressed(double forceN, double deepestMm, double residualMm) {
        double springbackMm() {
            return deepestMm - residualMm;
        }
    }
}
