package dev.remnant.design;

import dev.remnant.model.tribo.Interaction;
import dev.remnant.text.Words;
import java.util.List;

final class Shaft implements Calculator {
    private static final Input MOMENT =
            Input.required("moment", "N*m", "500 N*m", "The amplitude of the bending moment M.");

    @Override
    public String name() {
        return "shaft";
    }

    @Override
    public String summary() {
        return "The diameter of a solid shaft that bends and rubs at once.";
    }

    @Override
    public String formula() {
        return """
                d = ∛(32·M·n / (π·σ₋₁·k)),  k = √(1/Λ − (τ/τf)²)
                Plain fatigue design has k = 1. The contact safety at that diameter is
                τf·√(1/Λ − (σ/σ₋₁)²) / τ, with the same Λ.""";
    }

    @Override
    public List<Input> inputs() {
        return List.of(MOMENT, Tribo.LIMIT, Tribo.CONTACT, Tribo.CONTACT_LIMIT, Tribo.INTERACTION, Tribo.SAFETY);
    }

    @Override
    public Result calculate(Given given) {
        double k = Tribo.share(given, Tribo.CONTACT, Tribo.CONTACT_LIMIT);
        double safety = given.of(Tribo.SAFETY);
        double limit = given.of(Tribo.LIMIT);
        double plainMm = Math.cbrt(32 * given.of(MOMENT) * 1000 * safety / (Math.PI * limit));
        double contactSafety = given.of(Tribo.CONTACT) == 0
                ? Double.POSITIVE_INFINITY
                : given.of(Tribo.CONTACT_LIMIT)
                        * Interaction.limitShare(given.of(Tribo.INTERACTION), k / safety)
                        / given.of(Tribo.CONTACT);
        Result result = new Result()
                .figure("diameter_mm", "Diameter", plainMm / Math.cbrt(k), "mm")
                .figure("amplitude_mpa", "  bending amplitude", limit * k / safety, "MPa")
                .figure("bending_safety", "  safety in bending", safety, "")
                .figure("contact_safety", "  safety in contact", contactSafety, "")
                .figure("plain_diameter_mm", "Diameter by plain fatigue", plainMm, "mm")
                .figure("plain_bending_safety", "  its true safety in bending", safety * k, "")
                .remarkIf(
                        contactSafety < safety * (1 - 1e-9),
                        "The safety in contact is under the " + Words.number(safety)
                                + " asked for. Lower the contact stress, as by a longer bearing.");
        return Tribo.withShare(result, k);
    }
}
