package dev.remnant.model;

import dev.remnant.signal.Cycles;
import dev.remnant.signal.Spectrum;
import org.jspecify.annotations.Nullable;

/** The sums of a number of cycles under one {@link CycleLaw}, and where needed their spectrum. */
public final class Tally {
    private double count;
    private double exposure;
    private double moment;
    private final @Nullable Spectrum spectrum;

    public Tally(@Nullable Spectrum spectrum) {
        this.spectrum = spectrum;
    }

    public Tally(double count, double exposure, double moment, @Nullable Spectrum spectrum) {
        this(spectrum);
        this.count = count;
        this.exposure = exposure;
        this.moment = moment;
    }

    public void add(CycleLaw law, double range, double mean, double contact, double cycles) {
        count += cycles;
        exposure += cycles * bounded(law.exposure(range, mean, contact));
        double power = law.rangePower();
        if (power > 0) {
            moment += cycles * bounded(Power.of(range, power));
        }
        if (spectrum != null) {
            spectrum.add(range, mean, contact, cycles);
        }
    }

    /** Adds each cycle once. */
    public void add(CycleLaw law, Cycles cycles, double contact) {
        double exposures = law.exposure(cycles, contact);
        double power = law.rangePower();
        double moments =
                power > 0 ? Power.sum(cycles.ranges(), cycles.size(), 1, power, 0, Double.POSITIVE_INFINITY) : 0;
        if (!(exposures + moments < CycleLaw.MOST_EXPOSURE)) {
            // Some cycle may have to be bounded.
            for (int i = 0; i < cycles.size(); i++) {
                add(law, cycles.range(i), cycles.mean(i), contact, 1);
            }
            return;
        }
        count += cycles.size();
        exposure += exposures;
        moment += moments;
        if (spectrum != null) {
            spectrum.add(cycles, contact);
        }
    }

    private static double bounded(double value) {
        return value > CycleLaw.MOST_EXPOSURE ? CycleLaw.MOST_EXPOSURE : value;
    }

    /** Adds the other's sums, and leaves the spectrum as it is. */
    public void addSums(Tally other) {
        count += other.count;
        exposure += other.exposure;
        moment += other.moment;
    }

    public void add(Tally other, double times) {
        count += times * other.count;
        exposure += times * other.exposure;
        moment += times * other.moment;
        if (spectrum != null && other.spectrum != null) {
            spectrum.add(other.spectrum, times, 1);
        }
    }

    public double count() {
        return count;
    }

    public double exposure() {
        return exposure;
    }

    /** The sum of each range to the law's {@link CycleLaw#rangePower}. */
    public double moment() {
        return moment;
    }

    public @Nullable Spectrum spectrum() {
        return spectrum;
    }
}
