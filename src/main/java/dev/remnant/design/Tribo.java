package dev.remnant.design;

import dev.remnant.model.tribo.Interaction;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;

/** What the calculators for parts that bend and rub at once have in common. */
final class Tribo {
    static final Input SAFETY =
            Input.optional("safety", "", "1.3", "The safety factor n.").within(Input.Range.ONE_OR_MORE);
    static final Input INTERACTION = Input.optional(
                    "interaction", "", "1", "Λ: under 1 the two damages harden the part, over 1 they soften it.")
            .shown("1.1");
    static final Input LIMIT =
            Input.required("limit", "MPa", "260 MPa", "The endurance limit in bending σ₋₁, an amplitude.");
    static final Input AMPLITUDE = Input.required(
                    "amplitude", "MPa", "130 MPa", "The amplitude of the bending stress σ: half its range.")
            .within(Input.Range.ZERO_OR_MORE);
    static final Input CONTACT = Input.required(
                    "contact", "MPa", "20 MPa", "The contact stress τ: a friction stress or a Hertz pressure.")
            .within(Input.Range.ZERO_OR_MORE);
    static final Input CONTACT_LIMIT =
            Input.required("contact-limit", "MPa", "40 MPa", "The endurance limit τf for that kind of contact stress.");

    private Tribo() {}

    /** The share k of one limit that the other side's stress leaves. */
    static double share(Given given, Input otherStress, Input otherLimit) {
        double k = Interaction.limitShare(given.of(INTERACTION), given.of(otherStress) / given.of(otherLimit));
        if (k == 0) {
            throw new BadInput("No size will do: " + otherStress.option() + " alone is at or over the "
                    + Words.number(given.of(otherLimit) / Math.sqrt(given.of(INTERACTION))) + " MPa that "
                    + otherLimit.option()
                    + " and --interaction allow. Lower that stress, or choose a stronger material.");
        }
        return k;
    }

    static Result withShare(Result result, double k) {
        return result.figure("k", "Share of the limit left, k", k, "")
                .remarkIf(
                        k > 1,
                        "An interaction under 1 lifts the limit above the plain one. Take that credit only with tests behind it.");
    }
}
