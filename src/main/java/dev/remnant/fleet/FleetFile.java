package dev.remnant.fleet;

import dev.remnant.config.Setting;
import dev.remnant.text.Words;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Reads a fleet file. */
public final class FleetFile {
    private static final String VERSION = "1";

    static final String[] OVER_NAMES = {"types", "mechanisms", "labels", "tags"};

    private FleetFile() {}

    /** The fleet, or else a {@link BadInput} with every problem that was found, one a line. */
    public static Fleet parse(String yaml, String sourceName) {
        return parse(yaml, sourceName, entry -> {
            throw entry.get("table").error("can be read only beside a fleet file on disk");
        });
    }

    /** The same, where {@code tables} gives the components of each entry {@code table: FILE}. */
    public static Fleet parse(String yaml, String sourceName, Function<Setting, List<Setting>> tables) {
        Setting root =
                Setting.parse(yaml, sourceName).inLowerCase(OVER_NAMES).required("version, types and components");
        Setting version = root.get("version");
        if (version.present() && !version.text().equals(VERSION)) {
            throw version.error("this release reads version " + VERSION + ", not " + Words.quote(version.text()));
        }
        root.only("version", "types", "components", "telegraf");
        version.required(VERSION);

        Problems problems = new Problems();
        Setting typeSettings = root.get("types");
        if (typeSettings.keys().isEmpty()) {
            throw typeSettings.error("is missing; give at least one type");
        }
        Map<String, PartType> types = new LinkedHashMap<>();
        for (String name : typeSettings.keys()) {
            Setting type = typeSettings.get(name);
            problems.during(() -> types.put(Names.check(name, type), PartType.read(name, type)));
        }

        ComponentReader reader = new ComponentReader(typeSettings, types);
        Map<String, Component> listed = new LinkedHashMap<>();
        Map<String, Component> patterns = new LinkedHashMap<>();
        List<String> warnings = new ArrayList<>();
        List<Setting> entries = new ArrayList<>();
        long hash = root.hash();
        for (Setting entry : items(root, "components")) {
            problems.during(() -> entries.addAll(entry.has("table") ? tables.apply(entry) : List.of(entry)));
        }
        if (items(root, "components").stream().anyMatch(entry -> entry.isMapping() && entry.has("table"))) {
            hash += entries.stream().mapToLong(Setting::hash).sum();
        }
        List<MetricRule> telegraf = new ArrayList<>();
        items(root, "telegraf").forEach(entry -> problems.during(() -> telegraf.add(MetricRule.read(entry))));
        for (Setting entry : entries) {
            problems.during(() -> {
                ComponentReader.checkKeys(entry);
                if (entry.has("id") == entry.has("match")) {
                    throw entry.error("needs either an id or a match");
                }
                String type = entry.has("type") ? entry.get("type").text() : "";
                if (!types.containsKey(type) && typeSettings.has(type)) {
                    return; // The type's own problem is already reported.
                }
                Setting key = entry.get(entry.has("id") ? "id" : "match");
                Component component = reader.read(key.text(), entry);
                if ((entry.has("id") ? listed : patterns).putIfAbsent(component.id(), component) != null) {
                    throw key.error(Words.quote(component.id()) + " is listed twice; keep one");
                }
                if (entry.has("id") && component.id().contains("*")) {
                    warnings.add(key.place() + ": the * in an id is an ordinary character; for a pattern write match");
                }
            });
        }
        problems.throwIfAny();
        if (listed.isEmpty() && patterns.isEmpty()) {
            warnings.add(sourceName + ": lists no components, so every event is refused until one is registered");
        }
        // The order of patterns matters, and the hash of a list keeps it.
        String fingerprint = HexFormat.of().toHexDigits(hash);
        return new Fleet(
                types, listed, List.copyOf(patterns.values()), reader, warnings, fingerprint, telegraf, tables);
    }

    private static List<Setting> items(Setting root, String key) {
        return root.has(key) ? root.get(key).items() : List.of();
    }
}
