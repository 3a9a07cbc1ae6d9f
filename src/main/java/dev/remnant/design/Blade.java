package dev.remnant.design;

import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.util.List;

final class Blade implements Calculator {
    private static final Input WIDTH = Input.required("width", "mm", "110 mm", "The strip's width b.");
    private static final Input THICKNESS = Input.required("thickness", "mm", "6 mm", "The strip's thickness h.");
    private static final Input FLAT = Input.required(
                    "flat-moment", "N*m", "15 N*m", "The moment that bends it the easy way, across its thickness.")
            .within(Input.Range.ZERO_OR_MORE);
    private static final Input EDGE = Input.required(
                    "edge-moment", "N*m", "140 N*m", "The moment that bends it in its own plane.")
            .within(Input.Range.ZERO_OR_MORE);
    private static final Input DYNAMIC = Input.optional(
                    "dynamic-factor", "", "2.1", "Peak over steady load; the default is that of a beet topper's knife.")
            .within(Input.Range.ONE_OR_MORE);
    private static final Input BEVEL = Input.optional(
                    "bevel", "mm", "0 mm", "The width of a bevel, ground on one face to a sharp edge.")
            .within(Input.Range.ZERO_OR_MORE);

    @Override
    public String name() {
        return "blade";
    }

    @Override
    public String summary() {
        return "The bending stress in a flat knife, plain or bevelled.";
    }

    @Override
    public String formula() {
        return """
                σ = dynamic factor · (M_flat / W_flat + M_edge / W_edge)
                A plain strip has W_flat = b·h²/6 and W_edge = h·b²/6. For a bevelled one,
                each W is the second moment of area over the distance to the farthest fibre.""";
    }

    @Override
    public List<Input> inputs() {
        return List.of(WIDTH, THICKNESS, FLAT, EDGE, DYNAMIC, BEVEL);
    }

    @Override
    public Result calculate(Given given) {
        if (given.of(BEVEL) > given.of(WIDTH)) {
            throw new BadInput(
                    "--bevel: is wider than the strip; give at most " + Words.number(given.of(WIDTH)) + " mm");
        }
        Section section = Section.of(given.of(WIDTH), given.of(THICKNESS), given.of(BEVEL));
        double flatNmm = given.of(DYNAMIC) * given.of(FLAT) * 1000;
        double edgeNmm = given.of(DYNAMIC) * given.of(EDGE) * 1000;
        double stressMpa = flatNmm / section.flatModulusMm3() + edgeNmm / section.edgeModulusMm3();
        double skewMpa = section.skewStressMpa(flatNmm, edgeNmm);
        return new Result()
                .figure("stress_mpa", "Stress", stressMpa, "MPa")
                .figure("flat_stress_mpa", "  from the flat moment", flatNmm / section.flatModulusMm3(), "MPa")
                .figure("edge_stress_mpa", "  from the edge moment", edgeNmm / section.edgeModulusMm3(), "MPa")
                .figure("flat_modulus_mm3", "Section modulus, flat", section.flatModulusMm3(), "mm³")
                .figure("edge_modulus_mm3", "Section modulus, on edge", section.edgeModulusMm3(), "mm³")
                .figure("skew_stress_mpa", "Stress if free to bend askew", skewMpa, "MPa")
                .remarkIf(
                        skewMpa > 1.01 * stressMpa,
                        "The bevel makes the section unsymmetric. Unless the knife is held from bending askew, design for the higher stress.");
    }
}
