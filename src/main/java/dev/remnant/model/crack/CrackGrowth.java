package dev.remnant.model.crack;

import dev.remnant.config.Setting;
import dev.remnant.event.Measure;
import dev.remnant.model.Assessment;
import dev.remnant.model.CycleLaw;
import dev.remnant.model.Growth;
import dev.remnant.model.History;
import dev.remnant.model.Loading;
import dev.remnant.model.Mechanism;
import dev.remnant.model.Observation;
import dev.remnant.model.Phrases;
import dev.remnant.model.Position;
import dev.remnant.model.Tally;
import dev.remnant.model.Traits;
import dev.remnant.model.Trend;
import dev.remnant.signal.Cycle;
import dev.remnant.signal.Spectrum;
import dev.remnant.units.Clock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A crack that grows by fracture mechanics, from its latest reading to its critical length. */
public final class CrackGrowth implements Mechanism {
    /** A reading under this share of {@code initial_length} is taken as that long. */
    private static final double SHORTEST_SHARE = 1e-3;

    /** A crack this many times {@code initial_length} is not one that a later inspection may simply miss. */
    private static final double CLEAR_CRACK = 2;

    /** The coefficient of variation of Paris' c, by the JCSS Probabilistic Model Code. */
    private static final double VARIATION = 0.6;

    private static final Traits.Readings READINGS =
            new Traits.Readings("mm", 0, 0.05, 0.1, List.of("law", "c"), List.of("law", "m"));

    private final Geometry geometry;
    private final GrowthLaw law;
    private final Loading loading;
    private final CrackIntegral integral;
    private final double initialMm;

    public CrackGrowth(Setting parameters, Clock clock) {
        parameters.only(
                "geometry",
                "width",
                "factor",
                "factors",
                "initial_length",
                "critical_length",
                "toughness",
                "law",
                "load");
        geometry = Geometry.read(parameters);
        law = GrowthLaw.read(parameters);
        loading = Loading.read(parameters.get("load"), clock, "MPa", law);
        initialMm = parameters.get("initial_length").positive("mm");
        if (geometry.limitMm() == Geometry.BOUNDLESS_MM && Double.isInfinite(law.toughness())) {
            parameters
                    .get("critical_length")
                    .required("it or a toughness, since this geometry sets no end to the crack");
        }
        double endMm =
                Math.min(geometry.limitMm(), parameters.get("critical_length").positiveOr("mm", Double.MAX_VALUE));
        if (initialMm >= endMm) {
            throw parameters
                    .get("initial_length")
                    .error("must be under " + Phrases.mm(endMm)
                            + (endMm < geometry.limitMm()
                                    ? ", the critical_length"
                                    : ", the longest crack that this geometry holds for"));
        }
        integral = new CrackIntegral(geometry, law, initialMm * SHORTEST_SHARE, endMm);
        if (!integral.computable()) {
            throw parameters
                    .get("law")
                    .error("gives growth rates far outside any real ones at these lengths; check c, m and the units");
        }
    }

    @Override
    public Loading loading() {
        return loading;
    }

    @Override
    public boolean takes(Measure measure) {
        return measure == Measure.CRACK_LENGTH;
    }

    /** An inspection that finds nothing does not show that nothing is there: the assumed flaw may be. */
    private double lengthMm(Observation reading) {
        return reading.value() == 0 ? initialMm : reading.value();
    }

    @Override
    public Traits traits() {
        return new Traits(Traits.ofPowerLaw(VARIATION, law.m()), false, READINGS);
    }

    @Override
    public Assessment assess(History history) {
        Observation latest = history.latest();
        Position since = latest == null ? history.loads().start() : latest.position();
        double knownMm = latest == null ? initialMm : lengthMm(latest);
        double known = Math.min(0, integral.coordinate(knownMm));
        double peak = loading.designPeak(history.loads());
        double thinned = history.thinning().factor(history.usage());
        double criticalMm = criticalMm(peak * thinned, knownMm);
        double critical = integral.coordinate(criticalMm);
        double fresh = integral.coordinate(initialMm);

        Growth growth = new Growth(history, loading, this::response, known < 0 ? -known : -fresh);
        double counted = growth.advance(known, since, Position.END, false);
        double charged = history.loads().unmonitored(since, Position.END) > 0
                ? growth.advance(known, since, Position.END, true)
                : counted;
        DoubleUnaryOperator limit =
                factor -> factor == thinned ? critical : integral.coordinate(criticalMm(peak * factor, knownMm));
        double life = growth.life(charged, limit);
        double lengthMm = counted == known ? knownMm : Math.max(knownMm, integral.lengthMm(counted));

        int restart = restart(history.observations());
        Assessment result = new Assessment(
                (charged - fresh) / (critical - fresh),
                life,
                () -> Phrases.life(history, life, end(criticalMm, peak * thinned)) + " It is " + Phrases.mm(lengthMm)
                        + " long now, " + origin(history, latest) + ". " + Phrases.load(history, loading, since));
        result.trend(() -> new Trend(
                integral,
                restart < 0 ? 0 : history.observations().get(restart).usage(),
                initialMm,
                criticalMm,
                points(history, restart, growth),
                new Trend.Exposure(charged - known, Math.max(0, charged - counted)),
                history.usage() - since.usage(),
                growth.lives(known, since, limit)));
        result.value("length_mm", lengthMm);
        result.value("critical_length_mm", criticalMm < Geometry.BOUNDLESS_MM ? criticalMm : Double.NaN);
        result.value(
                "k_max_mpa_sqrt_m",
                Math.max(0, peak) * thinned * geometry.intensity(Math.min(lengthMm, geometry.limitMm())));
        loading.checkPeak(history.loads().extremes().high(), result);
        return result;
    }

    /**
     * The index of the last inspection that found nothing, which says no more than that the flaw is still small; or -1.
     * Once a clear crack has been seen, finding nothing is a reading like any other, and so one to doubt.
     */
    private int restart(List<Observation> readings) {
        int restart = -1;
        for (int i = 0; i < readings.size() && readings.get(i).value() <= CLEAR_CRACK * initialMm; i++) {
            restart = readings.get(i).value() == 0 ? i : restart;
        }
        return restart;
    }

    private List<Trend.Point> points(History history, int restart, Growth growth) {
        List<Observation> readings = history.observations();
        List<Trend.Point> points = new ArrayList<>();
        Position from =
                restart < 0 ? history.loads().start() : readings.get(restart).position();
        double before = integral.coordinate(initialMm);
        for (Observation reading : readings.subList(restart + 1, readings.size())) {
            double lengthMm = Math.max(lengthMm(reading), initialMm * SHORTEST_SHARE);
            double reached = Math.min(0, integral.coordinate(lengthMm));
            points.add(new Trend.Point(reading, lengthMm, growth.exposure(from, reading.position(), before, reached)));
            from = reading.position();
            before = reached;
        }
        return points;
    }

    private double criticalMm(double peakMpa, double fromMm) {
        boolean breaks = peakMpa > 0 && Double.isFinite(law.toughness());
        return breaks ? integral.firstReaching(law.toughness() / peakMpa, fromMm) : integral.endMm();
    }

    private DoubleBinaryOperator response(Tally loads) {
        if (!law.dependsOnDamage()) {
            return (coordinate, factor) -> loads.exposure() * Math.pow(factor, law.m());
        }
        Spectrum spectrum = Objects.requireNonNull(loads.spectrum());
        double[] ranges = new double[spectrum.size()];
        double[] peaks = new double[ranges.length];
        double[] exposures = new double[ranges.length];
        for (int i = 0; i < ranges.length; i++) {
            Cycle cycle = spectrum.cycle(i);
            ranges[i] = law.drivingRange(cycle.range(), cycle.mean());
            peaks[i] = cycle.peak();
            exposures[i] =
                    spectrum.count(i) * Math.min(CycleLaw.MOST_EXPOSURE, law.exposure(cycle.range(), cycle.mean(), 0));
        }
        // The classes say which share of the exposure counts; its sum is known exactly.
        double classed = Arrays.stream(exposures).sum();
        return (coordinate, factor) -> {
            double intensity = factor * geometry.intensity(integral.nearLengthMm(coordinate));
            double weighted = 0;
            for (int i = 0; i < ranges.length; i++) {
                weighted += exposures[i] * law.weight(intensity * ranges[i], intensity * peaks[i]);
            }
            return classed > 0 ? weighted / classed * loads.exposure() * Math.pow(factor, law.m()) : 0;
        };
    }

    private String end(double criticalMm, double peakMpa) {
        if (criticalMm == Geometry.BOUNDLESS_MM) {
            return "the crack's stress intensity reaches the toughness";
        }
        String why = criticalMm < integral.endMm()
                ? "where a peak of " + Phrases.mpa(peakMpa) + " breaks the part"
                : criticalMm < geometry.limitMm() ? "its critical length" : "the longest that its geometry holds for";
        return "the crack reaches " + Phrases.mm(criticalMm) + ", " + why;
    }

    private String origin(History history, @Nullable Observation latest) {
        if (latest == null) {
            return "going by an assumed " + Phrases.mm(initialMm) + " when new";
        }
        String when = " at " + history.clock().format(latest.usage());
        return latest.value() == 0
                ? "going by an assumed " + Phrases.mm(initialMm) + " when an inspection found nothing" + when
                : "going by the reading of " + Phrases.mm(latest.value()) + when;
    }
}
