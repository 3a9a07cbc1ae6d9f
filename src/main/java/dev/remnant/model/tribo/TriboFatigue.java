package dev.remnant.model.tribo;

import dev.remnant.config.Setting;
import dev.remnant.model.Assessment;
import dev.remnant.model.CycleLaw;
import dev.remnant.model.History;
import dev.remnant.model.Loading;
import dev.remnant.model.Mechanism;
import dev.remnant.model.MinerSum;
import dev.remnant.model.Phrases;
import dev.remnant.model.Power;
import dev.remnant.model.Signature;
import dev.remnant.model.Traits;
import dev.remnant.signal.Cycle;
import dev.remnant.status.Condition;
import dev.remnant.text.Words;
import dev.remnant.units.Clock;

/** A part that bends and rubs at once, such as a shaft in a plain bearing: each stress lowers the other's limit. */
public final class TriboFatigue implements Mechanism {
    private final Law law;
    private final MinerSum sum;
    private final double requiredSafety;

    /** Bending or contact: the endurance limit (for bending an amplitude), the knee, the slope and the interaction. */
    private record Side(double limitMpa, double cycles, double slope, double interaction) {
        static Side read(Setting side) {
            side.required("{limit, cycles, slope, interaction}").only("limit", "cycles", "slope", "interaction");
            return new Side(
                    side.get("limit").positive("MPa"),
                    side.get("cycles").between(1, 1e15),
                    side.get("slope").between(2, 50),
                    side.get("interaction").between(0.01, 100));
        }

        double term(double stress) {
            return Math.pow(stress / limitMpa, 2);
        }

        /** This side's damage in one cycle, given its own and the other side's {@link #term}. */
        double damage(double own, double other) {
            double both = own + other;
            double squared = (other == 0 ? 1 : interaction) * both;
            double share = own / both;
            return share > 0 && squared > 1 ? share * Power.of(squared, slope / 2) / cycles : 0;
        }

        double limitMpa(double stress, double otherShare) {
            return limitMpa * Interaction.limitShare(stress == 0 ? 1 : interaction, otherShare);
        }

        String signature() {
            return Signature.of(limitMpa, cycles, slope, interaction);
        }
    }

    private record Law(Side bending, Side contact) implements CycleLaw {
        @Override
        public double exposure(double range, double mean, double contactMpa) {
            double bends = bending.term(range / 2);
            double rubs = contact.term(contactMpa);
            return bending.damage(bends, rubs) + contact.damage(rubs, bends);
        }

        @Override
        public String signature() {
            return bending.signature() + contact.signature();
        }

        @Override
        public boolean needsContact() {
            return true;
        }

        @Override
        public boolean ranksCycles() {
            return true;
        }

        @Override
        public double severity(double range, double mean, double contactMpa) {
            return bending.term(range / 2) + contact.term(contactMpa);
        }
    }

    public TriboFatigue(Setting parameters, Clock clock) {
        parameters.only("bending", "contact", "required_safety", "damage_limit", "load");
        law = new Law(Side.read(parameters.get("bending")), Side.read(parameters.get("contact")));
        requiredSafety = parameters.get("required_safety").betweenOr(0, 100, 1.3);
        sum = MinerSum.read(parameters, clock, "MPa", law);
    }

    @Override
    public Loading loading() {
        return sum.loading();
    }

    @Override
    public Traits traits() {
        return MinerSum.traits(Math.max(law.bending.slope, law.contact.slope), false);
    }

    @Override
    public Assessment assess(History history) {
        Cycle worst = loading().worstCycle(history);
        double amplitude = worst == null ? Double.NaN : worst.range() / 2;
        double contact = worst == null ? Double.NaN : worst.contact();
        double bendingLimit = law.bending.limitMpa(amplitude, contact / law.contact.limitMpa);
        double contactLimit = law.contact.limitMpa(contact, amplitude / law.bending.limitMpa);
        double bendingSafety = amplitude > 0 ? bendingLimit / amplitude : Double.POSITIVE_INFINITY;
        double contactSafety = contact > 0 ? contactLimit / contact : Double.POSITIVE_INFINITY;

        Assessment result = sum.assess(history, () -> worst == null ? "" : remark(worst, bendingLimit, contactLimit));
        result.value("bending_limit_mpa", bendingLimit);
        result.value("contact_limit_mpa", contactLimit);
        result.value("bending_safety", bendingSafety);
        result.value("contact_safety", contactSafety);

        loading().checkPeak(history.loads().extremes().high(), result);
        double safety = Math.min(bendingSafety, contactSafety);
        if (safety < requiredSafety) {
            result.raise(
                    Condition.LOW_SAFETY,
                    "The safety factor in " + (bendingSafety <= contactSafety ? "bending" : "contact") + " fell to "
                            + Words.number(safety) + ", under the required " + Words.number(requiredSafety)
                            + ". Check the load and the lubrication, then record the part as cleared.");
        }
        return result;
    }

    private String remark(Cycle worst, double bendingLimit, double contactLimit) {
        boolean lifted = bendingLimit > law.bending.limitMpa || contactLimit > law.contact.limitMpa;
        return " The hardest cycle has a bending amplitude of " + Phrases.mpa(worst.range() / 2)
                + " against a limit of "
                + Phrases.mpa(bendingLimit) + ", and a contact stress of " + Phrases.mpa(worst.contact()) + " against "
                + Phrases.mpa(contactLimit) + "."
                + (lifted
                        ? " An interaction under 1 lifts a limit above the plain one: rely on that only with tests behind it."
                        : "");
    }
}
