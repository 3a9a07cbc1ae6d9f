package dev.remnant.fleet;

import dev.remnant.config.Setting;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A fleet file, read and checked. Safe to share between threads. */
public final class Fleet {
    /** Looking for a near id is for people's typing errors; it must not slow a large fleet's stream. */
    private static final int MOST_IDS_TO_SUGGEST_FROM = 2000;

    private final Map<String, PartType> types;
    private final Map<String, Component> listed;
    private final List<Component> patterns;
    private final ComponentReader reader;
    private final List<String> warnings;
    private final String fingerprint;
    private final List<MetricRule> telegraf;
    private final Function<Setting, List<Setting>> tables;

    /** @param patterns the {@code match} entries, each with its pattern as its id */
    Fleet(
            Map<String, PartType> types,
            Map<String, Component> listed,
            List<Component> patterns,
            ComponentReader reader,
            List<String> warnings,
            String fingerprint,
            List<MetricRule> telegraf,
            Function<Setting, List<Setting>> tables) {
        this.types = Collections.unmodifiableMap(types);
        this.listed = Collections.unmodifiableMap(listed);
        this.patterns = List.copyOf(patterns);
        this.reader = reader;
        this.warnings = List.copyOf(warnings);
        this.fingerprint = fingerprint;
        this.telegraf = List.copyOf(telegraf);
        this.tables = tables;
    }

    /** The fleet of an edited text of this one's file, with the same tables of components beside it. */
    public Fleet edited(String yaml, String sourceName) {
        return FleetFile.parse(yaml, sourceName, tables);
    }

    public List<MetricRule> telegraf() {
        return telegraf;
    }

    public Map<String, PartType> types() {
        return types;
    }

    /** The components that are listed by id. */
    public Collection<Component> components() {
        return listed.values();
    }

    /** The patterns under which further components register themselves. */
    public List<String> patterns() {
        return patterns.stream().map(Component::id).toList();
    }

    public boolean lists(String id) {
        return listed.containsKey(id);
    }

    /** The component that is listed under this id, or else that of the first pattern to match it. */
    public @Nullable Component find(String id) {
        Component component = listed.get(id);
        if (component != null) {
            return component;
        }
        for (Component pattern : patterns) {
            if (Glob.matches(pattern.id(), id)) {
                return pattern.withId(id);
            }
        }
        return null;
    }

    public Component require(String id) {
        Component component = find(id);
        if (component == null) {
            String near = listed.size() <= MOST_IDS_TO_SUGGEST_FROM ? Words.suggest(id, listed.keySet()) : "";
            throw new BadInput(
                    BadInput.Reason.UNKNOWN_COMPONENT,
                    "component: " + Words.quote(id) + " is not in the fleet; "
                            + (near.startsWith("did") ? near + " If not, list" : "list")
                            + " it under components in the fleet file");
        }
        return component;
    }

    /** Reads one entry as in {@code components}, in JSON or YAML, for a component that is registered while running. */
    public Component define(String id, String definition) {
        Setting entry = Setting.parse(definition, "definition").inLowerCase(FleetFile.OVER_NAMES);
        ComponentReader.checkKeys(entry);
        entry.forbid("patterns belong in the fleet file", "match");
        if (entry.has("id") && !entry.get("id").text().equals(id)) {
            throw entry.get("id").error("differs from " + Words.quote(id) + "; leave it out");
        }
        return reader.read(id, entry);
    }

    /** What is allowed but probably not meant. */
    public List<String> warnings() {
        return warnings;
    }

    /** The same for two files that say the same, whatever their comments and layout. */
    public String fingerprint() {
        return fingerprint;
    }
}
