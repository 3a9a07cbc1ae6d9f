package dev.remnant.fit;

import dev.remnant.fleet.Alerts;
import dev.remnant.fleet.Fleet;
import dev.remnant.fleet.NamedMechanism;
import dev.remnant.fleet.PartType;
import dev.remnant.status.Severity;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One mechanism's forecasts for the parts that reached their limit, each made without what it went on to do.
 *
 * @param method how the parameters were come by, in a few words
 * @param unfailed the parts with readings that did not reach the limit; they help the fits, but cannot be scored
 */
public record Backtest(
        String type, String mechanism, String unit, String method, Alerts alerts, int unfailed, List<Trial> trials) {

    /** For {@code folds}: as many as there are parts. */
    public static final int LEAVE_ONE_OUT = Integer.MAX_VALUE;

    /** For {@code folds}: the fleet file as it is. */
    public static final int NO_FIT = 0;

    /**
     * How long before the end an alert came.
     *
     * @param missed the parts that got none before their end
     */
    public record Notice(double threshold, double median, double least, int missed) {}

    /** Null if no part of the type reached this mechanism's limit. {@code progress} is told the share that is done. */
    public static @Nullable Backtest run(
            String yaml,
            Fleet given,
            PartType type,
            NamedMechanism named,
            List<Life> lives,
            int folds,
            DoubleConsumer progress) {
        MechanismFit fitter = new MechanismFit(yaml, given, type.name(), named, lives);
        List<Sample> all = fitter.samples();
        List<Sample> failed = all.stream()
                .filter(sample -> sample.failedAt() > sample.scoredFrom())
                .toList();
        if (failed.isEmpty()) {
            return null;
        }
        int rounds = Math.min(failed.size(), folds == NO_FIT ? LEAVE_ONE_OUT : folds);
        Trial[] trials = new Trial[failed.size()];
        boolean fitted = false;
        for (int round = 0; round < rounds; round++) {
            Set<Life> unseen = Collections.newSetFromMap(new IdentityHashMap<>());
            for (int i = round; i < trials.length; i += rounds) {
                unseen.add(failed.get(i).life());
            }
            MechanismFit.Result fit = folds == NO_FIT ? null : fitter.fit(life -> !unseen.contains(life));
            fitted |= fit != null;
            Fleet fleet = fit == null ? given : given.edited(fit.applyTo(yaml), "the fitted fleet file");
            List<Sample> others = failed.stream()
                    .filter(sample -> !unseen.contains(sample.life()))
                    .toList();
            for (int i = round; i < trials.length; i += rounds) {
                trials[i] = Trial.run(failed.get(i), fleet, named.name(), others);
            }
            progress.accept((round + 1.0) / rounds);
        }
        String method = !fitted
                ? "the fleet file as it is" + (folds == NO_FIT ? "" : ", since the parts are too few to fit to")
                : rounds == trials.length ? "leave-one-out" : rounds + " folds";
        return new Backtest(
                type.name(),
                named.name(),
                type.clock().unit(),
                method,
                type.alerts(),
                all.size() - failed.size(),
                List.of(trials));
    }

    public Score overall() {
        return Score.of(trials, Score.SHARES);
    }

    public Score at(double share) {
        return Score.of(trials, List.of(share));
    }

    /** By severity, for each threshold that the type sets. */
    public Map<String, Notice> notices() {
        Map<String, Notice> notices = new LinkedHashMap<>();
        if (alerts.warning() > 0) {
            notices.put(Severity.WARNING.key(), notice(alerts.warning(), Trial::warnedAt));
        }
        if (alerts.critical() > 0) {
            notices.put(Severity.CRITICAL.key(), notice(alerts.critical(), Trial::criticalAt));
        }
        return notices;
    }

    private Notice notice(double threshold, ToDoubleFunction<Trial> firedAt) {
        double[] leads = trials.stream()
                .mapToDouble(trial -> trial.failedAt() - firedAt.applyAsDouble(trial))
                .filter(Double::isFinite)
                .toArray();
        return new Notice(
                threshold,
                Score.median(Arrays.stream(leads)),
                Arrays.stream(leads).min().orElse(Double.NaN),
                trials.size() - leads.length);
    }
}
