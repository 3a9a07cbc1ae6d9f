package dev.remnant.model.crack;

import dev.remnant.config.Setting;
import dev.remnant.model.Table;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The factor Y in K = stress * sqrt(pi a) * Y.
 *
 * @param factor Y for a length in mm
 * @param limitMm the longest crack that it holds for
 * @param cornersMm lengths where Y has a corner
 */
record Geometry(DoubleUnaryOperator factor, double limitMm, List<Double> cornersMm) {
    /** Stands in for no limit: longer than any part. */
    static final double BOUNDLESS_MM = 1e6;

    static Geometry read(Setting parameters) {
        String name = parameters
                .get("geometry")
                .oneOf(List.of("edge-bending", "edge-tension", "centre", "center", "constant", "table"));
        String unused = "is not used by the " + name + " geometry; remove it";
        if (name.equals("constant")) {
            parameters.forbid(unused, "width", "factors");
            double factor = parameters.get("factor").between(1e-3, 1000);
            return new Geometry(length -> factor, BOUNDLESS_MM, List.of());
        }
        if (name.equals("table")) {
            parameters.forbid(unused, "width", "factor");
            Table table = Table.read(parameters.get("factors"), "[length, Y]", y -> y.between(1e-3, 1000));
            return new Geometry(
                    length -> table.at(Math.max(table.firstMm(), length)),
                    table.lastMm(),
                    Arrays.stream(table.lengthsMm()).boxed().toList());
        }
        parameters.forbid(unused, "factor", "factors");
        double width = parameters.get("width").positive("mm");
        return switch (name) {
            case "edge-bending" -> strip(width, 0.6, x -> 1.122 + x * (-1.40 + x * (7.33 + x * (-13.08 + x * 14.0))));
            case "edge-tension" -> strip(width, 0.6, x -> 1.12 + x * (-0.231 + x * (10.55 + x * (-21.72 + x * 30.39))));
            default -> strip(width, 0.35, x -> Math.sqrt(1 / Math.cos(Math.PI * x)));
        };
    }

    private static Geometry strip(double widthMm, double validTo, DoubleUnaryOperator ofShare) {
        return new Geometry(length -> ofShare.applyAsDouble(length / widthMm), validTo * widthMm, List.of());
    }

    /** K in MPa*m^0.5 for a stress of 1 MPa. */
    double intensity(double lengthMm) {
        return Math.sqrt(Math.PI * lengthMm / 1000) * factor.applyAsDouble(lengthMm);
    }
}
