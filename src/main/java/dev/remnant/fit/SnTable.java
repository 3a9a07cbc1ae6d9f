package dev.remnant.fit;

import dev.remnant.config.Setting;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import dev.remnant.units.Quantity;
import dev.remnant.units.Unit;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads fatigue tests from a table with the columns range or amplitude, cycles, and optionally runout. */
public final class SnTable {
    private static final Pattern HEADING =
            Pattern.compile("(?i)(?:stress[ _]?)?(range|amplitude|cycles|run[ _-]?out)\\s*(?:[\\[(](.+)[\\])])?");
    private static final Set<String> YES = Set.of("true", "yes", "y", "1", "x");
    private static final Set<String> NO = Set.of("false", "no", "n", "0", "");

    private final Map<String, Integer> columns = new HashMap<>();
    private final List<String> others = new ArrayList<>();
    private int width;
    private Unit unit = Unit.of("MPa");

    private SnTable() {}

    public static List<SnFit.Specimen> read(String text, String file) {
        String first = text.lines()
                .filter(line -> line.toLowerCase(Locale.ROOT).contains("cycles"))
                .findFirst()
                .orElse("");
        char separator = first.contains("\t") ? '\t' : first.contains(";") ? ';' : ',';
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setTrim(true)
                .get();
        SnTable table = new SnTable();
        List<SnFit.Specimen> specimens = new ArrayList<>();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord row : parser) {
                try {
                    if (!table.columns.containsKey("cycles")) {
                        table.headings(row);
                    } else if (row.stream().anyMatch(cell -> !cell.isEmpty())) {
                        specimens.add(table.specimen(row));
                    }
                } catch (BadInput e) {
                    throw e.at(file + ":" + parser.getCurrentLineNumber());
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw new BadInput(BadInput.Reason.MALFORMED, file + ": is not valid CSV; check its quotes");
        }
        if (!table.columns.containsKey("cycles")) {
            throw new BadInput(file + ": has no row of headings; give range (or amplitude), cycles and runout");
        }
        return specimens;
    }

    private void headings(CSVRecord row) {
        columns.clear();
        others.clear();
        for (int i = 0; i < row.size(); i++) {
            Matcher heading = HEADING.matcher(row.get(i));
            if (!heading.matches()) {
                others.add(row.get(i));
                continue;
            }
            String name = heading.group(1).toLowerCase(Locale.ROOT).replaceAll("[ _-]", "");
            if (columns.put(name, i) != null) {
                throw new BadInput(name + ": heads two columns; keep one");
            }
            if (heading.group(2) != null && (name.equals("range") || name.equals("amplitude"))) {
                unit = Unit.of(heading.group(2));
            } else if (heading.group(2) != null
                    && name.equals("cycles")
                    && heading.group(2).matches(".*(\\d|k|M|illion|thousand).*")) {
                throw new BadInput(
                        "cycles: " + Words.quote(heading.group(2)) + " looks like a multiplier; give whole cycles");
            }
        }
        if (columns.containsKey("cycles") && columns.containsKey("range") == columns.containsKey("amplitude")) {
            throw new BadInput("the headings need either range or amplitude, beside cycles");
        }
        // Under another heading, the run-outs would be taken for failures without a word.
        if (columns.containsKey("cycles")
                && !columns.containsKey("runout")
                && others.stream().anyMatch(other -> !other.isEmpty())) {
            throw new BadInput(
                    "runout: is missing, though there are other columns; add it, empty if every specimen broke");
        }
        width = row.size();
    }

    private SnFit.Specimen specimen(CSVRecord row) {
        if (row.stream().skip(width).anyMatch(cell -> !cell.isEmpty())) {
            throw new BadInput("has more cells than there are headings; use a decimal point, and no thousands marks");
        }
        boolean amplitude = columns.containsKey("amplitude");
        double stress = number(row, amplitude ? "amplitude" : "range") * unit.factorTo(Unit.of("MPa"));
        double cycles = number(row, "cycles");
        if (cell(row, "cycles").matches("\\d{1,3}\\.\\d{3}")) {
            throw new BadInput("cycles: " + Words.quote(cell(row, "cycles"))
                    + " may hold a thousands mark; write a whole number without one");
        }
        String runout = cell(row, "runout").toLowerCase(Locale.ROOT);
        if (!YES.contains(runout) && !NO.contains(runout)) {
            throw new BadInput(
                    "runout: is " + Words.quote(runout) + "; write yes for a specimen that did not break, else no");
        }
        return new SnFit.Specimen(amplitude ? 2 * stress : stress, cycles, YES.contains(runout));
    }

    private String cell(CSVRecord row, String name) {
        Integer column = columns.get(name);
        return column == null || column >= row.size() ? "" : row.get(column);
    }

    private double number(CSVRecord row, String name) {
        try {
            double value = Setting.bare(Quantity.parse(cell(row, name)));
            if (value < 1e-6 || value > 1e15) {
                throw new BadInput("is " + Words.number(value) + "; give a number over zero, of a real size");
            }
            return value;
        } catch (BadInput e) {
            throw e.at(name);
        }
    }
}
