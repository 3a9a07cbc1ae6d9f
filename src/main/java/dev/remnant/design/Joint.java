package dev.remnant.design;

import dev.remnant.model.Roots;
import dev.remnant.model.joint.PinRow;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.util.Collections;
import java.util.List;

final class Joint implements Calculator {
    private static final Input FORCE = Input.required("force", "N", "20 kN", "The peak force R in the joint's plane.");
    private static final Input ALLOWABLE =
            Input.required("allowable-shear", "MPa", "200 MPa", "The shear that a pin may bear.");
    private static final Input LUGS =
            Input.optional("lugs", "", "2", "The lugs that share the force.").within(Input.Range.WHOLE);
    private static final Input COLUMNS = Input.required(
                    "columns", "", "4", "The columns of pins in each lug, across the force.")
            .within(Input.Range.WHOLE);
    private static final Input ROWS = Input.required("rows", "", "5", "The pins in each column, along the force.")
            .within(Input.Range.WHOLE);
    private static final Input PITCH = Input.required("pitch", "mm", "8 mm", "The distance t between rows.");
    private static final Input METAL_MODULUS =
            Input.required("metal-modulus", "GPa", "210 GPa", "The modulus E₁ of the lug.");
    private static final Input METAL_AREA =
            Input.required("metal-area", "mm2", "24 mm2", "The lug's cross-section A₁ for each column.");
    private static final Input COMPOSITE_MODULUS =
            Input.required("composite-modulus", "GPa", "20 GPa", "The modulus E₂ of the composite.");
    private static final Input COMPOSITE_AREA =
            Input.required("composite-area", "mm2", "40 mm2", "The composite's cross-section A₂ for each column.");
    private static final Input COMPLIANCE =
            Input.required("compliance", "mm3/kN", "0.3 mm3/kN", "A pin's compliance C times its cross-section.");
    private static final Input PLACEMENT = Input.optional(
                    "placement-factor", "", "1", "The gain from leaning the pins: 1.4 at 45°.")
            .shown("1.4");

    @Override
    public String name() {
        return "joint";
    }

    @Override
    public String summary() {
        return "The least diameter of the pins that join metal lugs to a composite.";
    }

    @Override
    public String formula() {
        return """
                F = R / (lugs·columns),  Π₁ = t/(E₁·A₁),  Π₂ = t/(E₂·A₂)
                −C·X(i−1) + (Π₁ + Π₂ + 2C)·X(i) − C·X(i+1) = F·Π₁,  X(0) = 0,  X(rows) = F
                Pin i carries X(i) − X(i−1). The diameter d is the least at which the
                largest of these / placement factor / (πd²/4) is the allowable shear.""";
    }

    @Override
    public List<Input> inputs() {
        return List.of(
                FORCE,
                ALLOWABLE,
                LUGS,
                COLUMNS,
                ROWS,
                PITCH,
                METAL_MODULUS,
                METAL_AREA,
                COMPOSITE_MODULUS,
                COMPOSITE_AREA,
                COMPLIANCE,
                PLACEMENT);
    }

    @Override
    public Result calculate(Given given) {
        if (given.of(ROWS) > PinRow.MOST_ROWS) {
            throw new BadInput("--rows: is too many; give at most " + PinRow.MOST_ROWS);
        }
        PinRow row = new PinRow(
                (int) given.of(ROWS),
                given.of(PITCH),
                given.of(METAL_MODULUS) * 1000 * given.of(METAL_AREA),
                given.of(COMPOSITE_MODULUS) * 1000 * given.of(COMPOSITE_AREA),
                given.of(COMPLIANCE) / 1000);
        double columnN = given.of(FORCE) / (given.of(LUGS) * given.of(COLUMNS));
        double placement = given.of(PLACEMENT);
        // The answer lies between even shares and one pin that carries everything.
        double aloneMm = Math.sqrt(4 * columnN / (Math.PI * placement * given.of(ALLOWABLE)));
        double evenMm = aloneMm / Math.sqrt(row.rows());
        double diameterMm = Roots.where(
                d -> 1 / (columnN * row.shearMpaPerN(d, placement)), 1 / given.of(ALLOWABLE), evenMm, aloneMm);
        if (row.rows() > 1 && diameterMm >= row.pitchMm()) {
            throw new BadInput("No size will do: the pins would have to be " + Words.number(diameterMm)
                    + " mm thick, and would overlap at that --pitch. Add columns, or widen the pitch.");
        }
        List<Double> shares = row.shares(diameterMm);
        return new Result()
                .figure("diameter_mm", "Least pin diameter", diameterMm, "mm")
                .figures("shares", "Shares of a column's force, by row", shares)
                .figure("overload_factor", "Largest share over the mean", Collections.max(shares) * row.rows(), "")
                .figure("even_diameter_mm", "Diameter if shares were even", evenMm, "mm");
    }
}
