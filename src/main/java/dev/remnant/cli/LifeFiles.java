package dev.remnant.cli;

import dev.remnant.event.Event;
import dev.remnant.fit.Life;
import dev.remnant.fleet.Component;
import dev.remnant.fleet.Fleet;
import dev.remnant.fleet.NamedMechanism;
import dev.remnant.fleet.PartType;
import dev.remnant.input.EventFiles;
import dev.remnant.input.Problems;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The lives of parts that files of events tell of, for {@code fit} and {@code backtest}. */
final class LifeFiles {
    private LifeFiles() {}

    /** By the name of their type. */
    static Map<String, List<Life>> read(FileOptions files, Fleet fleet, PrintWriter notes) {
        Problems problems = new Problems();
        Map<String, List<EventFiles.Row>> byComponent = new TreeMap<>();
        for (EventFiles.Row row : files.read(fleet, notes, problems)) {
            byComponent
                    .computeIfAbsent(row.event().component(), id -> new ArrayList<>())
                    .add(row);
        }
        Map<String, List<Life>> lives = new HashMap<>();
        byComponent.forEach((id, rows) -> {
            try {
                Component component = fleet.require(id);
                List<Event> events = rows.stream().map(EventFiles.Row::event).toList();
                lives.computeIfAbsent(component.type().name(), type -> new ArrayList<>())
                        .addAll(Life.split(
                                component,
                                events,
                                System.currentTimeMillis(),
                                (i, cause) -> problems.add(rows.get(i).place(), cause)));
            } catch (BadInput e) {
                problems.add(rows.get(0).place(), e);
            }
        });
        problems.throwIfAny();
        return lives;
    }

    static PartType type(Fleet fleet, String name) {
        PartType type = fleet.types().get(name);
        if (type == null) {
            throw new BadInput("--type: " + Words.quote(name) + " is no type of the fleet file; "
                    + Words.suggest(name, fleet.types().keySet()));
        }
        return type;
    }

    /** The type's mechanisms, or only the one that was asked for. */
    static List<NamedMechanism> mechanisms(PartType type, @Nullable String only) {
        if (only != null && !type.mechanisms().containsKey(only)) {
            throw new BadInput("--mechanism: " + Words.quote(only) + " is no mechanism of that type; "
                    + Words.suggest(only, type.mechanisms().keySet()));
        }
        return type.mechanisms().values().stream()
                .filter(named -> only == null || named.name().equals(only))
                .toList();
    }

    static boolean takesReadings(NamedMechanism named) {
        return named.mechanism().traits().readings() != null;
    }
}
