package dev.remnant.input;

import dev.remnant.config.Setting;
import dev.remnant.fleet.Fleet;
import dev.remnant.fleet.FleetFile;
import dev.remnant.input.Sheet.Holds;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads an entry {@code table: FILE} of a fleet file's components, with one component a row. */
public final class AssetRegister {
    private static final Map<String, List<String>> HEADINGS = Map.of(
            "id", List.of("id", "component", "componentid", "asset", "assetid", "assetno", "assetnumber"),
            "type", List.of("type", "componenttype", "assettype"),
            "installed", List.of("installed", "installdate", "installationdate"),
            "installed_usage", List.of("installedusage"));

    private final Setting entry;
    private final Map<String, List<String>> names = new HashMap<>(HEADINGS);

    private AssetRegister(Setting entry) {
        this.entry = entry.only(
                "table", "type", "columns", "label_columns", "encoding", "decimal", "dates", "zone", "sheet");
        Setting columns =
                entry.get("columns").only(HEADINGS.keySet().stream().sorted().toArray(String[]::new));
        for (String key : HEADINGS.keySet()) {
            if (columns.has(key)) {
                names.put(key, List.of(name(columns.get(key))));
            }
        }
    }

    /** A fleet file, with the registers that it names beside it. */
    public static Fleet fleet(String yaml, Path file) {
        Map<Long, List<Setting>> read = new HashMap<>();
        return FleetFile.parse(
                yaml,
                file.toString(),
                entry -> read.computeIfAbsent(entry.hash(), unused -> new AssetRegister(entry).rows(file)));
    }

    private static String name(Setting heading) {
        return Heading.of(heading.text(), name -> false).name();
    }

    private List<Setting> rows(Path fleetFile) {
        Map<String, String> given = new HashMap<>();
        ReadOptions.NAMES.stream()
                .filter(entry::has)
                .forEach(name -> given.put(name, entry.get(name).text()));
        ReadOptions options = entry.get("table").as(unused -> ReadOptions.parse("", given));
        Path file = entry.get("table").as(name -> {
            try {
                return fleetFile.resolveSibling(name);
            } catch (InvalidPathException e) {
                throw new BadInput("is not the name of a file");
            }
        });
        List<Setting> rows = new ArrayList<>();
        Sheet.read(file, kind(), options, headings -> {
            Map<String, Integer> columns = columns(headings);
            List<Integer> labels = labels(headings, columns.values());
            return line ->
                    rows.add(Setting.of(fields(line, headings, columns, labels), file.toString(), (int) line.number()));
        });
        return rows;
    }

    private Sheet.Kind kind() {
        return new Sheet.Kind() {
            @Override
            public @Nullable Holds holds(String name) {
                if (named("installed_usage").contains(name)) {
                    return Holds.NUMBERS;
                }
                return named("installed").contains(name)
                        ? Holds.DATES
                        : named("id").contains(name) ? Holds.TEXT : null;
            }

            @Override
            public boolean headedBy(Set<String> found) {
                return !Collections.disjoint(found, named("id"))
                        && (entry.has("type") || !Collections.disjoint(found, named("type")));
            }

            @Override
            public String mend() {
                return "give the headings id and type, or name yours in the fleet file, as in columns: {id: Tag, type: Model}";
            }
        };
    }

    private List<String> named(String key) {
        return Objects.requireNonNull(names.get(key));
    }

    private Map<String, Integer> columns(List<Heading> headings) {
        List<String> found = headings.stream().map(Heading::name).toList();
        Map<String, Integer> columns = new HashMap<>();
        names.forEach((key, accepted) -> {
            List<Integer> fitting = IntStream.range(0, found.size())
                    .filter(column -> accepted.contains(found.get(column)))
                    .boxed()
                    .toList();
            // A register's own "Type" is seldom one of the fleet file's, so a type given there rules.
            if (key.equals("type") && entry.has("type") && !entry.get("columns").has("type")) {
                return;
            } else if (fitting.size() > 1
                    || (fitting.isEmpty() && entry.get("columns").has(key))) {
                throw new BadInput(key + ": " + (fitting.isEmpty() ? "has no column" : "fits several columns")
                        + "; give its heading under columns in the fleet file");
            }
            fitting.forEach(column -> columns.put(key, column));
        });
        return columns;
    }

    private List<Integer> labels(List<Heading> headings, Collection<Integer> taken) {
        List<String> found = headings.stream().map(Heading::name).toList();
        if (!entry.has("label_columns")) {
            return IntStream.range(0, found.size())
                    .filter(column ->
                            !taken.contains(column) && !found.get(column).isEmpty())
                    .boxed()
                    .toList();
        }
        return entry.get("label_columns").items().stream()
                .map(item -> {
                    if (!found.contains(name(item))) {
                        throw new BadInput("label_columns: has no column " + Words.quote(item.text()));
                    }
                    return found.indexOf(name(item));
                })
                .toList();
    }

    private Map<String, Object> fields(
            Sheet.Line line, List<Heading> headings, Map<String, Integer> columns, List<Integer> labelColumns) {
        Map<String, Object> fields = new LinkedHashMap<>();
        if (entry.has("type")) {
            fields.put("type", entry.get("type").text());
        }
        columns.forEach((key, column) -> {
            try {
                if (!line.raw(column).isEmpty()) {
                    fields.put(
                            key,
                            switch (key) {
                                case "installed" ->
                                    Instant.ofEpochMilli(line.time(column, -1)).toString();
                                case "installed_usage" ->
                                    line.amount(column) + " "
                                            + Objects.toString(
                                                    headings.get(column).unit(), "");
                                default -> line.text(column);
                            });
                }
            } catch (BadInput e) {
                throw e.at(key);
            }
        });
        if (!fields.containsKey("id")) {
            throw new BadInput("id: is missing");
        }
        Map<String, String> labels = new LinkedHashMap<>();
        for (int column : labelColumns) {
            if (!line.raw(column).isEmpty()) {
                String key =
                        headings.get(column).text().toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]+", " ");
                labels.put(key.strip().replace(' ', '_'), line.text(column).replaceAll("\\s+", " "));
            }
        }
        fields.put("labels", labels);
        return fields;
    }
}
