package dev.remnant.fleet;

import dev.remnant.config.Setting;
import dev.remnant.model.Loading;
import dev.remnant.model.Mechanism;
import dev.remnant.model.WearLine;
import dev.remnant.prognosis.Scatter;
import dev.remnant.text.Words;
import dev.remnant.units.Clock;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A kind of part, with any overrides of one component applied.
 *
 * @param mechanisms by name, in the file's order
 * @param silentAfterMs how long a channel may be quiet; 0 for any time
 */
public record PartType(
        String name, Clock clock, Alerts alerts, Map<String, NamedMechanism> mechanisms, long silentAfterMs) {
    private static final int MOST_MECHANISMS = 16;

    static PartType read(String name, Setting type) {
        type.required("clock and mechanisms").only("clock", "alerts", "silent_after", "mechanisms");
        Clock clock = type.get("clock")
                .required("a meter's unit (h, km, ha, tonne), cycles, or calendar")
                .as(Clock::parse);
        Setting listed = type.get("mechanisms");
        List<String> names = listed.keys().stream().filter(listed::has).toList();
        if (names.isEmpty() || names.size() > MOST_MECHANISMS) {
            throw listed.error("must list from 1 to " + MOST_MECHANISMS + " mechanisms, each with its model");
        }
        Problems problems = new Problems();
        Map<String, NamedMechanism> mechanisms = new LinkedHashMap<>();
        for (String key : names) {
            problems.during(() -> mechanisms.put(Names.check(key, listed.get(key)), mechanism(key, listed, clock)));
        }
        problems.throwIfAny();
        mechanisms.values().forEach(each -> checkThinning(each, mechanisms, listed));
        Setting silentAfter = type.get("silent_after");
        if (silentAfter.present()
                && mechanisms.values().stream()
                        .map(each -> each.mechanism().loading())
                        .noneMatch(load -> load != null && load.gauge() != null)) {
            throw silentAfter.error("watches load channels, and this type has none; remove it");
        }
        return new PartType(
                name, clock, Alerts.read(type.get("alerts"), clock), Collections.unmodifiableMap(mechanisms), (long)
                        Math.ceil(silentAfter.positiveOr("ms", 0)));
    }

    private static NamedMechanism mechanism(String name, Setting listed, Clock clock) {
        Setting setting = listed.get(name);
        if (!setting.has("model")) {
            // A misspelt "model" is better named than missed.
            setting.keys().stream()
                    .filter(key -> Words.suggest(key, List.of("model")).startsWith("did"))
                    .forEach(key -> setting.forbid("unknown key; did you mean \"model\"?", key));
        }
        String model = setting.get("model").oneOf(Models.READERS.keySet());
        String formerName =
                setting.has("renamed_from") ? setting.get("renamed_from").text() : null;
        if (formerName != null && listed.has(formerName)) {
            throw setting.get("renamed_from").error("names a mechanism that is still listed");
        }
        Setting parameters = setting.without("model", "renamed_from");
        Mechanism mechanism =
                Objects.requireNonNull(Models.READERS.get(model)).read(parameters.without("scatter"), clock);
        Scatter scatter = Scatter.read(parameters.get("scatter"), mechanism.traits());
        return new NamedMechanism(name, model, mechanism, scatter, formerName, parameters.hash());
    }

    private static void checkThinning(NamedMechanism thinned, Map<String, NamedMechanism> all, Setting listed) {
        Loading loading = thinned.mechanism().loading();
        if (loading == null || loading.thinnedBy() == null) {
            return;
        }
        Setting place = listed.get(thinned.name()).get("load").get("thinned_by");
        NamedMechanism source = all.get(loading.thinnedBy());
        if (source == null) {
            throw place.error("names no mechanism of this type; " + Words.suggest(loading.thinnedBy(), all.keySet()));
        }
        WearLine wear = source.mechanism().wear();
        if (wear == null || !wear.hasThickness()) {
            throw place.error("must name a mechanism that wears and has an initial_thickness");
        }
    }

    /** Whether a part's status can change with no event arriving. */
    public boolean watchesTime() {
        return clock.calendar() || silentAfterMs > 0;
    }
}
