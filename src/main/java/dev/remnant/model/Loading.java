package dev.remnant.model;

import dev.remnant.config.Setting;
import dev.remnant.signal.Cycle;
import dev.remnant.signal.Spectrum;
import dev.remnant.status.Condition;
import dev.remnant.text.Hash;
import dev.remnant.text.Words;
import dev.remnant.units.Clock;
import dev.remnant.units.Quantity;
import dev.remnant.units.Unit;
import org.jspecify.annotations.Nullable;

/**
 * A mechanism's {@code load}: measured, assumed, or both.
 *
 * @param unit what the model takes, MPa or N
 * @param peak the design peak if one is given, or NaN
 * @param contact the contact stress in MPa of loads that give none, or NaN
 * @param signature of all that counted sums depend on, but for the gauge
 */
public record Loading(
        CycleLaw law,
        String unit,
        @Nullable Gauge gauge,
        @Nullable Duty duty,
        double peak,
        double contact,
        @Nullable String thinnedBy,
        double thinningExponent,
        long signature) {
    private static final int SPECTRUM_BITS = 4;

    /** An assumed load: one cycle, so many times for each unit of usage, and the sums of those. */
    public record Duty(Cycle cycle, double cyclesPerUnit, Tally perUnit) {}

    public static Loading read(Setting load, Clock clock, String unit, CycleLaw law) {
        load.only(
                "channel",
                "unit",
                "scale",
                "gate",
                "valid",
                "max_gap",
                "peak",
                "duty",
                "contact",
                "thinned_by",
                "thinning_exponent");
        if (!law.needsContact()) {
            load.forbid("this model takes no contact stress; remove it", "contact");
        }
        if (!load.has("thinned_by")) {
            load.forbid("has no effect without thinned_by", "thinning_exponent");
        }
        Gauge gauge = Gauge.read(load, clock, Unit.of(unit));
        boolean measured = load.has("channel") || !load.has("duty");
        double contact = load.has("contact") ? load.get("contact").sizeOrZero("MPa") : Double.NaN;
        Duty duty = null;
        if (load.has("duty")) {
            if (law.needsContact()) {
                load.get("contact").required("the contact stress that goes with the duty");
            }
            duty = readDuty(load.get("duty"), clock, unit, law, law.needsContact() ? contact : 0);
        }
        double peak =
                load.has("peak") ? load.get("peak").positive(quantity -> peak(quantity, unit, gauge)) : Double.NaN;
        if (duty != null && duty.cycle.peak() > peak * (1 + 1e-9)) {
            throw load.get("peak")
                    .error("is under the duty's own peak of " + Words.number(duty.cycle.peak()) + " " + unit);
        }
        String thinnedBy = load.has("thinned_by") ? load.get("thinned_by").text() : null;
        return new Loading(
                law,
                unit,
                measured ? gauge : null,
                duty,
                peak,
                contact,
                thinnedBy,
                load.get("thinning_exponent").betweenOr(0, 4, 2),
                Hash.of(law.signature() + (summable(law, thinnedBy) ? "" : "+spectra")));
    }

    /** A peak is a load as the model takes it or, where its unit says so, a value of the signal. */
    private static double peak(Quantity peak, String unit, Gauge gauge) {
        Unit given = Unit.orOwn(peak.symbol());
        boolean ofSignal = !given.convertsTo(Unit.of(unit)) && given.convertsTo(gauge.unit());
        return ofSignal ? peak.in(gauge.unit()) * gauge.scale() : peak.in(unit);
    }

    private static Duty readDuty(Setting duty, Clock clock, String unit, CycleLaw law, double contact) {
        duty.only("range", "mean", "frequency", "cycles_per_unit");
        double range = duty.get("range").required("a value in " + unit).sizeOrZero(unit);
        double mean = duty.has("mean") ? duty.get("mean").signed(unit) : range / 2;
        double cycles = 1;
        if (duty.has("frequency")) {
            duty.forbid("give frequency or cycles_per_unit, not both", "cycles_per_unit");
            if (!clock.countsTime()) {
                throw duty.get("frequency")
                        .error("needs a clock of time; on " + clock.unit() + " give cycles_per_unit");
            }
            cycles = duty.get("frequency").positive("Hz") * clock.seconds();
        } else if (duty.has("cycles_per_unit") || !clock.countsCycles()) {
            cycles = duty.get("cycles_per_unit")
                    .required("the cycles in one " + clock.unit() + (clock.countsTime() ? ", or a frequency" : ""))
                    .positive();
        }
        Tally perUnit = new Tally(new Spectrum(SPECTRUM_BITS));
        perUnit.add(law, range, mean, contact, cycles);
        return new Duty(new Cycle(range, mean, contact), cycles, perUnit);
    }

    /** Whether damage is simply the sum of exposure. If not, the loads are kept with their spectrum. */
    public boolean summable() {
        return summable(law, thinnedBy);
    }

    private static boolean summable(CycleLaw law, @Nullable String thinnedBy) {
        return thinnedBy == null && !law.dependsOnDamage();
    }

    public Tally newTally() {
        return new Tally(summable() ? null : new Spectrum(SPECTRUM_BITS));
    }

    /** {@code peak} if given, else the highest measured since the part was last known sound, else the duty's; or NaN. */
    public double designPeak(LoadHistory loads) {
        if (!Double.isNaN(peak)) {
            return peak;
        }
        return duty == null || !Double.isNaN(loads.extremes().high())
                ? loads.extremes().high()
                : duty.cycle.peak();
    }

    /** Raises {@code overload} if a measured peak is over the given design peak. */
    public void checkPeak(double measured, Assessment result) {
        // The margin is for rounding in a change of units.
        if (measured > peak * (1 + 1e-12)) {
            result.raise(
                    Condition.OVERLOAD,
                    "A peak of " + format(measured) + " passed the design peak of " + format(peak) + ". "
                            + Phrases.INSPECT);
        }
    }

    /** The cycle of highest severity at the thickness it met, or the duty's where none was measured. */
    public @Nullable Cycle worstCycle(History history) {
        Cycle worst = null;
        double highest = 0;
        for (Extremes.Candidate candidate : history.loads().extremes().candidates()) {
            Cycle cycle = candidate.cycle().times(history.thinning().factor(candidate.usage()));
            double severity = law.severity(cycle.range(), cycle.mean(), cycle.contact());
            if (worst == null || severity > highest) {
                worst = cycle;
                highest = severity;
            }
        }
        return worst != null || duty == null
                ? worst
                : duty.cycle.times(history.thinning().factor(history.usage()));
    }

    public String format(double load) {
        return Words.number(load) + " " + unit;
    }
}
