package dev.remnant.stream;

import dev.remnant.engine.PartCodec;
import dev.remnant.engine.StateRefused;
import dev.remnant.fleet.Component;
import dev.remnant.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tries the stored state under this node's fleet file before the node joins, and says what the shards are about to do.
 * An edit that cannot be carried over stops the node here, with nothing changed.
 */
final class FleetReport {
    private static final Logger LOG = LoggerFactory.getLogger(FleetReport.class);
    private static final int MOST_NAMES = 3;
    private static final int MOST_LINES = 20;

    /** The components that one message is about. */
    private static final class Group {
        final List<String> names = new ArrayList<>();
        int count;

        @Override
        public String toString() {
            String more = count > names.size() ? " and " + (count - names.size()) + " more" : "";
            return String.join(", ", names) + more;
        }
    }

    private final Map<String, Group> notes = new LinkedHashMap<>();
    private final Map<String, Group> refusals = new LinkedHashMap<>();

    private FleetReport() {}

    static void check(Catalog catalog, Stream<StoredPart> parts) {
        FleetReport report = new FleetReport();
        parts.forEach(part -> report.add(catalog, part));
        if (!report.refusals.isEmpty()) {
            throw new Halt("the stored state cannot be used, and is left as it is:\n  "
                    + String.join("\n  ", lines(report.refusals)));
        }
        lines(report.notes).forEach(line -> LOG.warn("Fleet file: {}", line));
    }

    private void add(Catalog catalog, StoredPart stored) {
        String id = stored.id();
        if (stored.standing() == StoredPart.Standing.RETIRED) {
            if (catalog.fleet().lists(id)) {
                add(notes, id, "listed, but retired over HTTP, and so not watched");
            }
            return;
        }
        if (stored.definition() != null && catalog.fleet().lists(id)) {
            add(notes, id, "listed, but follows the definition that was given over HTTP");
        }
        if (!catalog.outdated(stored)) {
            return;
        }
        Component component = catalog.find(stored);
        if (component == null) {
            add(notes, id, "no longer described; not watched, but the damage is kept for when it is again");
            return;
        }
        if (!stored.active()) {
            add(notes, id, "described again, and watched from the damage that was kept");
        }
        try {
            PartCodec.decode(stored.part(), component).notes().forEach(note -> add(notes, id, note));
        } catch (StateRefused e) {
            add(refusals, id, String.valueOf(e.getMessage()));
        }
    }

    private static void add(Map<String, Group> groups, String id, String message) {
        // Without the id, what is said of a thousand parts takes one line.
        String general = message.replace("component " + Words.quote(id) + ": ", "");
        boolean room = groups.size() < MOST_LINES || groups.containsKey(general);
        Group group = groups.computeIfAbsent(room ? general : "and other such changes", first -> new Group());
        if (group.count++ < MOST_NAMES) {
            group.names.add(Words.quote(id));
        }
    }

    private static List<String> lines(Map<String, Group> groups) {
        return groups.entrySet().stream()
                .map(entry -> entry.getValue() + ": " + entry.getKey())
                .toList();
    }
}
