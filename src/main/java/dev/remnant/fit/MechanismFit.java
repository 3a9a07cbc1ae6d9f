package dev.remnant.fit;

import dev.remnant.config.Setting;
import dev.remnant.config.YamlEdit;
import dev.remnant.fleet.Component;
import dev.remnant.fleet.Fleet;
import dev.remnant.fleet.NamedMechanism;
import dev.remnant.model.Traits;
import dev.remnant.model.Trend;
import dev.remnant.prognosis.Scatter;
import dev.remnant.units.Quantity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Fits one mechanism of one type to the readings of its parts: first the law's exponent if it has one, then what the
 * law still misses, each together with rate, scatter and noise. It keeps what it has replayed, so that fitting again
 * to other subsets of the lives is quick.
 */
public final class MechanismFit {
    /** Under so many parts no scatter between them can be told. */
    public static final int LEAST_PARTS = 2;

    private static final int MOST_SHAPE_STEPS = 16;
    private static final int READINGS_PER_SHAPE_STEP = 3;

    /** The priors of the shape that compete by their evidence, with no shape at all: from slight to a running-in. */
    private static final double[] SHAPE_DOUBTS = {0.15, 0.4, 1, 2.5};

    /** The exponent is searched in twentieths, by ever shorter strides, with a prior of this width about the file's. */
    private static final int[] STRIDES = {8, 3, 1};

    private static final double EXPONENT_DOUBT = 1;

    /**
     * What a fit found.
     *
     * @param changes the new value, as YAML, for each path in the fleet file
     */
    public record Result(Map<List<String>, String> changes, List<String> notes) {
        public String applyTo(String yaml) {
            String edited = yaml;
            for (Map.Entry<List<String>, String> change : changes.entrySet()) {
                edited = YamlEdit.set(edited, change.getKey(), change.getValue());
            }
            return edited;
        }
    }

    private final String yaml;
    private final Fleet given;
    private final String mechanism;
    private final List<String> path;
    private final Setting setting;
    private final Traits.Readings traits;
    private final Scatter usual;
    private final List<Life> lives;
    private final double givenExponent;
    private final Map<String, Sample.Verdict> verdicts = new HashMap<>();

    /** Components that override a fitted parameter. Their readings say nothing of the type's value of it. */
    private final Set<String> overriding = new TreeSet<>();

    /** The lives as samples, for each number of twentieths that the exponent lies over the file's. */
    private final Map<Integer, List<Sample>> replayed = new HashMap<>();

    /** For a mechanism that takes readings, and the lives of parts of its type. */
    public MechanismFit(String yaml, Fleet given, String type, NamedMechanism named, List<Life> lives) {
        this.yaml = yaml;
        this.given = given;
        mechanism = named.name();
        path = List.of("types", type, "mechanisms", mechanism);
        setting = at(Setting.parse(yaml, ""), path);
        traits = Objects.requireNonNull(named.mechanism().traits().readings());
        usual = Scatter.read(
                setting.without("scatter").get("scatter"), named.mechanism().traits());
        Set<String> ownRate = overriding(type, traits.rateKey(), lives);
        Set<String> ownExponent = overriding(type, traits.exponentKey(), lives);
        overriding.addAll(ownRate);
        overriding.addAll(ownExponent);
        this.lives = lives.stream()
                .filter(life -> !overriding.contains(life.component()))
                .toList();
        // A constant means something else under another exponent, so one that is overridden pins the exponent.
        givenExponent = traits.exponentKey().isEmpty() || !ownExponent.containsAll(ownRate)
                ? Double.NaN
                : at(setting, traits.exponentKey()).positive();
    }

    /** The components and patterns of the type whose parameters stay as they are when the type's value of a key changes. */
    private Set<String> overriding(String type, List<String> key, List<Life> all) {
        if (key.isEmpty() || !at(setting, key.subList(0, 1)).present()) {
            return Set.of();
        }
        // The same number in another spelling: it changes the hash, and no check of the model's can refuse it.
        String respelt = at(setting, key).text().replaceFirst("^\\+?", "0");
        Fleet changed = given.edited(YamlEdit.set(yaml, pathTo(key), respelt), "");
        return Stream.of(
                        given.components().stream().map(Component::id),
                        given.patterns().stream(),
                        all.stream().map(Life::component))
                .flatMap(ids -> ids)
                .filter(id -> given.require(id).type().name().equals(type))
                .filter(id -> {
                    NamedMechanism before =
                            given.require(id).type().mechanisms().get(mechanism);
                    NamedMechanism after =
                            changed.require(id).type().mechanisms().get(mechanism);
                    return before != null && after != null && before.parametersHash() == after.parametersHash();
                })
                .collect(Collectors.toSet());
    }

    private static Setting at(Setting root, List<String> keys) {
        Setting found = root;
        for (String key : keys) {
            found = found.get(key);
        }
        return found;
    }

    private List<String> pathTo(List<String> keys) {
        return Stream.concat(path.stream(), keys.stream()).toList();
    }

    private double exponent(int twentieths) {
        return givenExponent + twentieths / 20.0;
    }

    /** The lives that have readings to learn from, under the parameters as given. */
    List<Sample> samples() {
        return samples(0);
    }

    private List<Sample> samples(int twentieths) {
        return replayed.computeIfAbsent(twentieths, unused -> {
            Fleet fleet = given.edited(
                    twentieths == 0
                            ? yaml
                            : YamlEdit.set(yaml, pathTo(traits.exponentKey()), Figures.text(exponent(twentieths), 6)),
                    "");
            List<Sample> samples = new ArrayList<>();
            for (Life life : lives) {
                for (Trend trend : life.trends(fleet, mechanism)) {
                    String key = life.component() + "\n" + life.number() + "\n" + trend.startUsage();
                    Sample sample = Sample.of(
                            life, trend, verdicts.computeIfAbsent(key, each -> Sample.Verdict.of(trend, usual)));
                    if (sample != null) {
                        samples.add(sample);
                    }
                }
            }
            return samples;
        });
    }

    /** Why there is nothing to fit to, for when {@link #fit} finds nothing. */
    public String lack() {
        return mechanism + ": the data are too few to fit; it needs readings that show damage growing, from at least "
                + LEAST_PARTS
                + " parts that had some nominal damage by then (usage, and loads if they are measured)."
                + (overriding.isEmpty() ? "" : " Parts that override the fitted parameter do not count.");
    }

    /** Fits to the lives that pass the test; null if they are under {@link #LEAST_PARTS}, or their damage did not grow. */
    public @Nullable Result fit(Predicate<Life> used) {
        IntFunction<List<Sample>> chosen = twentieths -> samples(twentieths).stream()
                .filter(sample -> used.test(sample.life()))
                .toList();
        if (chosen.apply(0).size() < LEAST_PARTS
                || chosen.apply(0).stream().noneMatch(sample -> Double.isFinite(sample.crudeLogRate()))) {
            return null;
        }
        Map<Integer, Estimate> plain = new HashMap<>();
        plain.put(0, estimate(chosen.apply(0), 0, null, true));
        int twentieths = Double.isNaN(givenExponent) ? 0 : bestExponent(chosen, plain);
        List<Sample> samples = chosen.apply(twentieths);
        Estimate best = Objects.requireNonNull(plain.get(twentieths));
        Estimate latest = best;
        // Having no shape is as likely beforehand as having any, so each of several must make up for its smaller odds.
        double toBeat = best.evidence() - 2 * Math.log(SHAPE_DOUBTS.length);
        // A shape is by size, which for a seal differs with each tightening.
        for (int i = 0; i < SHAPE_DOUBTS.length && traits.unit().equals("mm"); i++) {
            Estimate shaped = estimate(samples, SHAPE_DOUBTS[i], latest, false);
            if (shaped.evidence() < toBeat) {
                best = shaped;
                toBeat = shaped.evidence();
            }
            if (i > 0 && shaped.evidence() > latest.evidence()) {
                break;
            }
            latest = shaped;
        }
        return result(samples, twentieths, best.scatter().widenedTo(Calibration.widen(samples, best)));
    }

    private int bestExponent(IntFunction<List<Sample>> chosen, Map<Integer, Estimate> plain) {
        IntToDoubleFunction cost =
                twentieths -> Objects.requireNonNull(plain.get(twentieths)).deviance()
                        + Math.pow(twentieths / 20.0 / EXPONENT_DOUBT, 2);
        int best = 0;
        for (int stride : STRIDES) {
            for (int direction : new int[] {stride, -stride}) {
                for (int next = best + direction;
                        exponent(next) >= 1 && exponent(next) <= 12 && !plain.containsKey(next);
                        next += direction) {
                    plain.put(next, estimate(chosen.apply(next), 0, plain.get(best), true));
                    if (!(cost.applyAsDouble(next) < cost.applyAsDouble(best))) {
                        break;
                    }
                    best = next;
                }
            }
        }
        return best;
    }

    private Estimate estimate(List<Sample> samples, double shapeDoubt, @Nullable Estimate near, boolean ownRate) {
        double[] rates = samples.stream()
                .mapToDouble(Sample::crudeLogRate)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        List<Trend.Point> points =
                samples.stream().flatMap(sample -> sample.points().stream()).toList();
        double meanReading = points.stream()
                .mapToDouble(point -> point.reading().value())
                .average()
                .orElse(0);
        Parameters parameters = new Parameters(
                usual,
                rates.length == 0 ? 0 : Math.max(-12, Math.min(12, rates[rates.length / 2])),
                samples.get(0).series(),
                shapeDoubt == 0 ? 0 : Math.max(2, Math.min(MOST_SHAPE_STEPS, points.size() / READINGS_PER_SHAPE_STEP)),
                shapeDoubt,
                Math.max(1e-5, usual.noise() + usual.relativeNoise() * meanReading));
        return Estimate.find(samples, parameters, parameters.start(near == null ? null : near.values(), ownRate));
    }

    private Result result(List<Sample> samples, int twentieths, Scatter scatter) {
        Map<List<String>, String> changes = new LinkedHashMap<>();
        Quantity rate = at(setting, traits.rateKey()).as(Quantity::parse);
        String fitted = (Figures.text(rate.value() * Math.exp(scatter.median()), 4) + " " + rate.symbol()).strip();
        changes.put(pathTo(traits.rateKey()), fitted);
        String found = String.join(".", traits.rateKey()) + " is " + fitted;
        if (!Double.isNaN(givenExponent)) {
            changes.put(pathTo(traits.exponentKey()), Figures.text(exponent(twentieths), 6));
            found += " and " + String.join(".", traits.exponentKey()) + " is " + Figures.text(exponent(twentieths), 6);
        }
        changes.put(pathTo(List.of("scatter")), Figures.scatter(scatter, traits.unit()));

        return new Result(changes, FitNotes.of(mechanism, found, samples, scatter, overriding));
    }
}
