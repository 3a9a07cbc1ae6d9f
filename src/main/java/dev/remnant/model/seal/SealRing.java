package dev.remnant.model.seal;

import dev.remnant.config.Setting;
import dev.remnant.event.Measure;
import dev.remnant.model.Assessment;
import dev.remnant.model.History;
import dev.remnant.model.Mechanism;
import dev.remnant.model.Observation;
import dev.remnant.model.Phrases;
import dev.remnant.model.Traits;
import dev.remnant.model.Trend;
import dev.remnant.status.Condition;
import dev.remnant.text.Words;
import dev.remnant.units.Clock;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A metal sealing ring: the force that each assembly needs, how often it can be used again, and its relaxation. */
public final class SealRing implements Mechanism {
    private static final int MANY_ASSEMBLIES = 1000;

    /** A force that equals its bound but for rounding is within it. */
    private static final double ROUNDING = 1e-9;

    private static final Traits TRAITS = new Traits(
            Traits.logScatter(0.3),
            false,
            new Traits.Readings("N", 0, 0.02, 0.02, List.of("relaxation", "per_decade"), List.of()));

    private final Ring ring;
    private final double seatingN;
    private final double misalignmentMm;
    private final double maxForceN;
    private final double minForceN;
    private final double openingMm;
    private final double lossPerDecade;
    private final double relaxesAfter;

    public SealRing(Setting parameters, Clock clock) {
        parameters.only(
                "element", "shell", "seating_force", "misalignment", "max_force", "min_force", "opening", "relaxation");
        ring = Ring.read(parameters);
        seatingN = parameters.get("seating_force").positive("N");
        misalignmentMm = parameters.get("misalignment").sizeOrZero("mm");
        maxForceN = parameters.get("max_force").positive("N");
        openingMm = parameters.get("opening").sizeOrZero("mm");
        Setting relaxation = parameters.get("relaxation").only("per_decade", "after");
        if (relaxation.present()) {
            parameters.get("min_force").required("the least force at which it seals, in N");
        }
        minForceN = parameters.get("min_force").sizeOrZero("N");
        lossPerDecade = relaxation.present() ? relaxation.get("per_decade").between(0, 1) : 0;
        relaxesAfter = relaxation.present()
                ? relaxation
                        .get("after")
                        .required("the usage at which the loss sets in")
                        .positive(clock::usage)
                : 1;
        double firstN = requiredN(ring.pressed(0));
        if (!(firstN <= maxForceN * (1 + ROUNDING))) {
            throw parameters
                    .get("max_force")
                    .error("is under the " + newtons(firstN) + " that even a new ring needs to seat");
        }
        if (minForceN >= maxForceN) {
            throw parameters.get("min_force").error("must be under max_force");
        }
    }

    @Override
    public boolean takes(Measure measure) {
        return measure == Measure.ASSEMBLY_FORCE || measure == Measure.RETORQUE_FORCE || measure == Measure.SEAL_FORCE;
    }

    private double requiredN(Ring.Pressed before) {
        return ring.requiredN(before, seatingN, misalignmentMm);
    }

    private boolean over(double forceN) {
        return forceN > maxForceN * (1 + ROUNDING);
    }

    /** Further assemblies, each at just the force that it needs; infinite from {@link #MANY_ASSEMBLIES} on. */
    private double assembliesLeft(Ring.Pressed from) {
        Ring.Pressed pressed = from;
        for (int left = 0; left < MANY_ASSEMBLIES; left++) {
            double needed = requiredN(pressed);
            if (over(needed) || over(pressed.forceN())) {
                return left;
            }
            if (needed <= pressed.forceN() * (1 + ROUNDING)) {
                break;
            }
            pressed = ring.pressed(needed);
        }
        return Double.POSITIVE_INFINITY;
    }

    /** The force that a tightening has lost by that usage. */
    private double lossN(Observation tightening, double usage) {
        return tightening.value() * lossPerDecade * Math.log10(1 + (usage - tightening.usage()) / relaxesAfter);
    }

    /** The usage at which it has lost that much. */
    private double usageAtLoss(Observation tightening, double lossN) {
        return tightening.usage() + relaxesAfter * (Math.pow(10, lossN / (tightening.value() * lossPerDecade)) - 1);
    }

    @Override
    public Traits traits() {
        return TRAITS;
    }

    @Override
    public Assessment assess(History history) {
        Tightenings past = Tightenings.of(history.observations());
        Ring.Pressed pressed = ring.pressed(past.highestN());
        double requiredN = requiredN(ring.pressed(past.highestBeforeN()));
        double left = assembliesLeft(pressed);
        Observation latest = past.latest();
        Observation reading = past.reading();
        double openingCostN =
                pressed.forceN() - Math.max(0, ring.unloadingN(pressed.deepestMm(), pressed.deepestMm() - openingMm));
        double endN = minForceN + (openingMm > 0 ? openingCostN : 0);

        double retainedN;
        Assessment result;
        if (latest == null) {
            retainedN = reading == null ? Double.NaN : reading.value();
            double life = retainedN <= endN ? 0 : Assessment.UNKNOWN;
            result = new Assessment(
                    0,
                    life,
                    () -> Phrases.life(history, life, end(endN)) + " No tightening is recorded; a new ring needs "
                            + newtons(requiredN) + ".");
        } else {
            double startN = reading == null ? latest.value() : reading.value() + lossN(latest, reading.usage());
            retainedN = Math.max(0, startN - lossN(latest, history.usage()));
            double life = retainedN <= endN ? 0 : usageAtLoss(latest, startN - endN) - history.usage();
            result = new Assessment(
                    (latest.value() - retainedN) / (latest.value() - endN),
                    life,
                    () -> Phrases.life(history, life, end(endN)) + " It holds " + newtons(retainedN) + " now, going by "
                            + origin(history, latest, reading)
                            + (lossPerDecade > 0
                                    ? " and a loss of " + Words.number(100 * lossPerDecade)
                                            + " % for each tenfold of usage."
                                    : " and no relaxation.")
                            + " The next assembly needs " + newtons(requiredN(pressed)) + ".");
            result.trend(() -> lossPerDecade > 0 ? trend(history, latest, endN) : null);
            judge(latest.value(), requiredN, past.highestN(), left, result);
        }
        result.value("compression_mm", pressed.deepestMm());
        result.value("residual_mm", pressed.residualMm());
        result.value("springback_mm", pressed.springbackMm());
        result.value("first_stiffness_n_per_mm", pressed.forceN() / pressed.deepestMm());
        result.value("repeat_stiffness_n_per_mm", pressed.forceN() / pressed.springbackMm());
        result.value("required_force_n", requiredN);
        result.value("next_required_force_n", requiredN(pressed));
        result.value("assemblies", past.assemblies());
        result.value("assemblies_left", left);
        result.value("retained_force_n", retainedN);
        return result;
    }

    /** Its size is the force lost since the latest tightening. */
    private Trend trend(History history, Observation tightening, double endN) {
        List<Observation> all = history.observations();
        List<Trend.Point> points = new ArrayList<>();
        double usage = tightening.usage();
        for (Observation reading : all.subList(all.indexOf(tightening) + 1, all.size())) {
            double exposure = lossN(tightening, reading.usage()) - lossN(tightening, usage);
            points.add(new Trend.Point(reading, tightening.value() - reading.value(), new Trend.Exposure(exposure, 0)));
            usage = reading.usage();
        }
        double lostN = lossN(tightening, usage);
        return new Trend(
                new Trend.Linear("force lost", "N"),
                tightening.usage(),
                0,
                tightening.value() - endN,
                points,
                new Trend.Exposure(lossN(tightening, history.usage()) - lostN, 0),
                history.usage() - usage,
                (exposure, load) -> usageAtLoss(tightening, lostN + exposure) - history.usage());
    }

    private void judge(double forceN, double requiredN, double highestN, double assembliesLeft, Assessment result) {
        if (forceN < requiredN * (1 - ROUNDING)) {
            result.raise(
                    Condition.UNDER_TIGHTENED,
                    "It was tightened to " + newtons(forceN) + " but needs " + newtons(requiredN) + " to seat. "
                            + (over(requiredN)
                                    ? "That is more than allowed, so fit a new ring."
                                    : "Tighten it further."));
        }
        if (over(highestN)) {
            result.raise(
                    Condition.OVER_TIGHTENED,
                    "It was tightened to " + newtons(highestN) + ", over the " + newtons(maxForceN)
                            + " allowed. Fit a new ring.");
        }
        if (assembliesLeft == 0) {
            result.raise(
                    Condition.NOT_REUSABLE,
                    "The ring will not seal again once the joint is opened. Have a new one ready.");
        }
    }

    private String end(double endN) {
        return "the force falls to " + newtons(endN)
                + (openingMm > 0 ? ", which leaves " + newtons(minForceN) + " when the joint opens" : "");
    }

    private static String origin(History history, Observation tightening, @Nullable Observation reading) {
        Observation source = reading == null ? tightening : reading;
        return (reading == null ? "the tightening to " : "the reading of ") + newtons(source.value()) + " at "
                + history.clock().format(source.usage());
    }

    private static String newtons(double force) {
        return Words.number(force) + " N";
    }
}
