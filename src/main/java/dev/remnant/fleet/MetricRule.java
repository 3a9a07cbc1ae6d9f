package dev.remnant.fleet;

import dev.remnant.config.Setting;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One entry of {@code telegraf} in a fleet file: which of Telegraf's metrics become which event.
 *
 * @param measurement a pattern, as are the values of {@code tags}
 * @param constants the event's fields that are given here, where {@code {name}} stands for the value of that tag
 * @param fields for each of the event's other fields, the metric's field that holds it
 * @param trigger the metric's field without which the rule makes no event
 */
public record MetricRule(
        String measurement,
        Map<String, String> tags,
        Map<String, String> constants,
        Map<String, String> fields,
        String trigger) {
    private static final Pattern TAG = Pattern.compile("\\{([^{}]+)}");
    private static final List<String> CONSTANTS =
            List.of("component", "channel", "unit", "usage_unit", "mechanism", "rate");

    /** For each kind of event, the fields of which it needs one. */
    private static final Map<String, List<String>> NEEDS = new TreeMap<>(Map.of(
            "load_samples", List.of("values"),
            "load_cycles", List.of("range"),
            "meter", List.of("usage"),
            "wear_reading", List.of("depth", "thickness"),
            "crack_reading", List.of("length"),
            "seal_reading", List.of("force")));

    static MetricRule read(Setting entry) {
        entry.only(
                "measurement",
                "tags",
                "event",
                "fields",
                "component",
                "channel",
                "unit",
                "usage_unit",
                "mechanism",
                "rate");
        String event = entry.get("event").oneOf(NEEDS.keySet());
        Map<String, String> constants = new HashMap<>(Map.of("event", event));
        entry.get("component").required("an id, or the tag that holds it, as in \"{asset}\"");
        for (String key : CONSTANTS) {
            if (entry.has(key)) {
                Setting value = entry.get(key);
                if (value.isMapping()) {
                    throw value.error("put it in quotes, as in \"{asset}\"");
                }
                constants.put(key, key.equals("rate") ? Double.toString(value.positive("Hz")) : value.text());
            }
        }
        Setting given = entry.get("fields")
                .only(
                        "values",
                        "range",
                        "mean",
                        "count",
                        "contact",
                        "span",
                        "usage",
                        "depth",
                        "thickness",
                        "length",
                        "force",
                        "id");
        Map<String, String> fields = new HashMap<>();
        given.keys().forEach(key -> fields.put(key, given.get(key).text()));
        List<String> needs = Objects.requireNonNull(NEEDS.get(event));
        List<String> triggers = needs.stream().filter(given::has).toList();
        if (triggers.size() != 1) {
            throw given.error(
                    "needs " + String.join(" or ", needs) + ", with the name of the metric's field that holds it");
        }
        if (event.equals("load_samples")) {
            entry.get("rate").required("how often the metric is sampled, as in 10 Hz");
        }
        Map<String, String> tags = new HashMap<>();
        entry.get("tags")
                .keys()
                .forEach(key -> tags.put(key, entry.get("tags").get(key).text()));
        return new MetricRule(
                entry.get("measurement").required("the metric's name").text(),
                Map.copyOf(tags),
                Map.copyOf(constants),
                Map.copyOf(fields),
                given.get(triggers.get(0)).text());
    }

    public boolean takes(String name, Map<String, String> metricTags, Set<String> metricFields) {
        return metricFields.contains(trigger)
                && Glob.matches(measurement, name)
                && tags.entrySet().stream()
                        .allMatch(tag -> metricTags.containsKey(tag.getKey())
                                && Glob.matches(tag.getValue(), metricTags.get(tag.getKey())));
    }

    /** One of the {@link #constants}, with a metric's tags put in. */
    public static String fill(String constant, Map<String, String> metricTags) {
        return TAG.matcher(constant).replaceAll(tag -> {
            String value = metricTags.get(tag.group(1));
            if (value == null) {
                throw new BadInput("the metric has no tag " + Words.quote(tag.group(1))
                        + "; add it in Telegraf, or mend telegraf in the fleet file");
            }
            return Matcher.quoteReplacement(value);
        });
    }
}
