package dev.remnant.design;

import java.util.List;

final class ContactArea implements Calculator {
    private static final Input FORCE =
            Input.required("force", "N", "20 kN", "The force F that presses the parts together.");
    private static final Input PRESSURE_LIMIT =
            Input.required("contact-limit", "MPa", "900 MPa", "The endurance limit pf for the peak contact pressure.");
    private static final Input PEAK_FACTOR = Input.optional(
                    "peak-factor", "", "1.27323954", "η, peak over mean pressure: 4/π for a roller, 1.5 for a ball.")
            .within(Input.Range.ONE_OR_MORE);

    @Override
    public String name() {
        return "contact-area";
    }

    @Override
    public String summary() {
        return "The contact area that a rolling part needs while it also bends.";
    }

    @Override
    public String formula() {
        return """
                A = η·F·n / (pf·k),  k = √(1/Λ − (σ/σ₋₁)²)
                Plain contact fatigue design has k = 1.""";
    }

    @Override
    public List<Input> inputs() {
        return List.of(
                FORCE, PRESSURE_LIMIT, Tribo.AMPLITUDE, Tribo.LIMIT, Tribo.INTERACTION, Tribo.SAFETY, PEAK_FACTOR);
    }

    @Override
    public Result calculate(Given given) {
        double k = Tribo.share(given, Tribo.AMPLITUDE, Tribo.LIMIT);
        double plainMm2 = given.of(PEAK_FACTOR) * given.of(FORCE) * given.of(Tribo.SAFETY) / given.of(PRESSURE_LIMIT);
        return Tribo.withShare(
                new Result()
                        .figure("area_mm2", "Contact area", plainMm2 / k, "mm²")
                        .figure("plain_area_mm2", "Area by plain contact fatigue", plainMm2, "mm²"),
                k);
    }
}
