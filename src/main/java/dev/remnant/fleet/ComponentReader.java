package dev.remnant.fleet;

import dev.remnant.config.Setting;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** Reads the entries of {@code components}. */
final class ComponentReader {
    private static final int MOST_LABELS = 32;
    private static final int MOST_SHARED_VARIANTS = 10_000;

    private record Variant(String type, long overrides) {}

    private final Setting typeSettings;
    private final Map<String, PartType> types;

    /** Components with equal overrides share a type, and so its tables. */
    private final Map<Variant, PartType> variants = new ConcurrentHashMap<>();

    ComponentReader(Setting typeSettings, Map<String, PartType> types) {
        this.typeSettings = typeSettings;
        this.types = types;
    }

    static void checkKeys(Setting entry) {
        entry.only(
                "id",
                "match",
                "type",
                "labels",
                "installed_usage",
                "installed",
                "alerts",
                "silent_after",
                "mechanisms");
    }

    Component read(String id, Setting entry) {
        PartType type = type(entry);
        if (type.clock().calendar()) {
            entry.forbid("a calendar clock has no meter; give the time as installed", "installed_usage");
        }
        return new Component(
                Names.check(id, entry),
                type,
                labels(entry.get("labels")),
                entry.get("installed_usage").sizeOrZero(type.clock()::usage),
                entry.has("installed") ? entry.get("installed").as(ComponentReader::time) : null);
    }

    private PartType type(Setting entry) {
        String name = entry.get("type").required("the name of one of the types").text();
        PartType type = types.get(name);
        if (type == null) {
            throw entry.get("type")
                    .error(Words.quote(name) + " is no type; " + Words.suggest(name, typeSettings.keys()));
        }
        Setting overrides = entry.without("id", "match", "type", "labels", "installed_usage", "installed");
        if (overrides.keys().isEmpty()) {
            return type;
        }
        Setting changed = overrides.get("mechanisms");
        for (String key : changed.keys()) {
            if (!type.mechanisms().containsKey(key) && !changed.get(key).has("model")) {
                throw changed.get(key)
                        .error("is no mechanism of its type; "
                                + Words.suggest(key, type.mechanisms().keySet()));
            }
        }
        if (variants.size() > MOST_SHARED_VARIANTS) {
            variants.clear();
        }
        return variants.computeIfAbsent(
                new Variant(name, overrides.hash()),
                unused -> PartType.read(name, typeSettings.get(name).overlaid(overrides)));
    }

    private static Map<String, String> labels(Setting setting) {
        List<String> keys = setting.keys();
        if (keys.isEmpty()) {
            return Map.of();
        }
        if (keys.size() > MOST_LABELS) {
            throw setting.error("has " + keys.size() + " labels; use at most " + MOST_LABELS);
        }
        Map<String, String> labels = new TreeMap<>();
        for (String key : keys) {
            Setting value = setting.get(key);
            labels.put(Names.check(key, value), Names.check(value.text(), value));
        }
        return Collections.unmodifiableMap(labels);
    }

    private static long time(String text) {
        try {
            OffsetDateTime time = text.length() <= "2026-03-01".length()
                    ? LocalDate.parse(text).atStartOfDay().atOffset(ZoneOffset.UTC)
                    : OffsetDateTime.parse(text.replaceFirst(" ", "T"));
            if (time.getYear() >= 1800 && time.getYear() <= 9999) {
                return time.toInstant().toEpochMilli();
            }
        } catch (DateTimeException e) {
            // Refused below, with the forms to use.
        }
        throw new BadInput(Words.quote(text) + " is not a time; write it as 2026-03-01 or 2026-03-01T08:00:00Z");
    }
}
