package dev.remnant.design;

import java.util.List;

final class Material implements Calculator {
    private static final Input AMPLITUDE = Tribo.AMPLITUDE.within(Input.Range.POSITIVE);

    @Override
    public String name() {
        return "material";
    }

    @Override
    public String summary() {
        return "The endurance limit that a part's material needs.";
    }

    @Override
    public String formula() {
        return """
                σ₋₁ = σ·n / k,  k = √(1/Λ − (τ/τf)²)
                A steel of up to 400 HB has a contact limit of about twice its σ₋₁.""";
    }

    @Override
    public List<Input> inputs() {
        return List.of(AMPLITUDE, Tribo.CONTACT, Tribo.CONTACT_LIMIT, Tribo.INTERACTION, Tribo.SAFETY);
    }

    @Override
    public Result calculate(Given given) {
        double k = Tribo.share(given, Tribo.CONTACT, Tribo.CONTACT_LIMIT);
        double plainMpa = given.of(AMPLITUDE) * given.of(Tribo.SAFETY);
        return Tribo.withShare(
                new Result()
                        .figure("limit_mpa", "Endurance limit needed", plainMpa / k, "MPa")
                        .figure("expected_contact_limit_mpa", "Contact limit of such a steel", 2 * plainMpa / k, "MPa")
                        .figure("plain_limit_mpa", "Limit needed by plain fatigue", plainMpa, "MPa"),
                k);
    }
}
