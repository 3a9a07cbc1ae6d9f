package dev.remnant.fleet;

import dev.remnant.config.Setting;
import dev.remnant.text.Words;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads a fleet file. */
public final class FleetFile {
    private static final String VERSION = "1";

    private FleetFile() {}

    /** The fleet, or else a {@link BadInput} with every problem that was found, one a line. */
    public static Fleet parse(String yaml, String sourceName) {
        Setting root = Setting.parse(yaml, sourceName).required("version, types and components");
        Setting version = root.get("version");
        if (version.present() && !version.text().equals(VERSION)) {
            throw version.error("this release reads version " + VERSION + ", not " + Words.quote(version.text()));
        }
        root.only("version", "types", "components");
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
        for (Setting entry : root.has("components") ? root.get("components").items() : List.<Setting>of()) {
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
        String fingerprint = HexFormat.of().toHexDigits(root.hash());
        return new Fleet(types, listed, List.copyOf(patterns.values()), reader, warnings, fingerprint);
    }
}
