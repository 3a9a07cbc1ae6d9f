package dev.remnant.design;

import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.util.List;

final class Balance implements Calculator {
    private static final Input SAFETY = Tribo.SAFETY.shown("1.4");
    private static final Input BENDING =
            Input.required("bending-interaction", "", "1", "Λb, for the effect of contact on the bending limit.");
    private static final Input CONTACT =
            Input.required("contact-interaction", "", "0.8", "Λc, for the effect of bending on the contact limit.");

    @Override
    public String name() {
        return "balance";
    }

    @Override
    public String summary() {
        return "Which of a part's two limits, bending or contact, loses more.";
    }

    @Override
    public String formula() {
        return """
                ρ = (1/Λc − 1/n²) / (1/Λb − 1/n²)
                This is k² for contact over k² for bending, when each stress is 1/n of its
                plain limit. Over 1, bending is the weaker side.""";
    }

    @Override
    public List<Input> inputs() {
        return List.of(BENDING, CONTACT, SAFETY);
    }

    @Override
    public Result calculate(Given given) {
        double rho = left(given, CONTACT) / left(given, BENDING);
        return new Result()
                .figure("rho", "Balance ρ", rho, "")
                .remarkIf(rho > 1, "The bending limit loses more than the contact limit.")
                .remarkIf(rho < 1, "The contact limit loses more than the bending limit.");
    }

    private static double left(Given given, Input interaction) {
        double left = 1 / given.of(interaction) - Math.pow(given.of(SAFETY), -2);
        if (!(left > 0)) {
            throw new BadInput("No size will do: with that " + interaction.option()
                    + " nothing is left of the limit. Raise --safety over "
                    + Words.number(Math.sqrt(given.of(interaction))) + ".");
        }
        return left;
    }
}
