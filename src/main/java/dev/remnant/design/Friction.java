package dev.remnant.design;

import java.util.List;

final class Friction implements Calculator {
    private static final Input PRESSURE = Input.required("pressure", "MPa", "150 MPa", "The mean contact pressure p.");
    private static final Input FRICTION_LIMIT =
            Input.required("contact-limit", "MPa", "40 MPa", "The endurance limit τf for the friction stress.");

    @Override
    public String name() {
        return "friction";
    }

    @Override
    public String summary() {
        return "The highest friction coefficient that a bent, rubbing part bears.";
    }

    @Override
    public String formula() {
        return "f = τf·k / (n·p),  k = √(1/Λ − (σ/σ₋₁)²)";
    }

    @Override
    public List<Input> inputs() {
        return List.of(PRESSURE, FRICTION_LIMIT, Tribo.AMPLITUDE, Tribo.LIMIT, Tribo.INTERACTION, Tribo.SAFETY);
    }

    @Override
    public Result calculate(Given given) {
        double k = Tribo.share(given, Tribo.AMPLITUDE, Tribo.LIMIT);
        double plain = given.of(FRICTION_LIMIT) / (given.of(Tribo.SAFETY) * given.of(PRESSURE));
        return Tribo.withShare(
                new Result()
                        .figure("coefficient", "Highest friction coefficient", plain * k, "")
                        .figure("plain_coefficient", "Highest without bending", plain, ""),
                k);
    }
}
