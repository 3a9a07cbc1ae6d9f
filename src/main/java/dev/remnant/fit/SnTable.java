package dev.remnant.fit;

import dev.remnant.input.Heading;
import dev.remnant.input.ReadOptions;
import dev.remnant.input.Sheet;
import dev.remnant.input.Sheet.Holds;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import dev.remnant.units.Unit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads fatigue tests from a table with the columns range or amplitude, cycles, and optionally runout. */
public final class SnTable {
    private static final Pattern NAME = Pattern.compile("(?:stress)?(range|amplitude|cycles|runout)");
    private static final Set<String> YES = Set.of("true", "yes", "y", "1", "x");
    private static final Set<String> NO = Set.of("false", "no", "n", "0", "");

    private static final Sheet.Kind KIND = new Sheet.Kind() {
        @Override
        public @Nullable Holds holds(String name) {
            return !NAME.matcher(name).matches() ? null : name.equals("runout") ? Holds.TEXT : Holds.NUMBERS;
        }

        @Override
        public boolean headedBy(Set<String> names) {
            return names.contains("cycles") && names.size() > 1;
        }

        @Override
        public String mend() {
            return "give range (or amplitude), cycles and runout";
        }
    };

    private final Map<String, Integer> columns = new HashMap<>();
    private Unit unit = Unit.of("MPa");

    private SnTable(List<Heading> headings) {
        boolean others = false;
        for (int i = 0; i < headings.size(); i++) {
            Matcher known = NAME.matcher(headings.get(i).name());
            String given = headings.get(i).unit();
            if (!known.matches()) {
                others |= !headings.get(i).text().isEmpty();
                continue;
            }
            String name = known.group(1);
            if (columns.put(name, i) != null) {
                throw new BadInput(name + ": heads two columns; keep one");
            }
            if (given != null && (name.equals("range") || name.equals("amplitude"))) {
                unit = Unit.of(given);
            } else if (given != null && name.equals("cycles") && given.matches(".*(\\d|k|M|illion|thousand).*")) {
                throw new BadInput("cycles: " + Words.quote(given) + " looks like a multiplier; give whole cycles");
            }
        }
        if (columns.containsKey("range") == columns.containsKey("amplitude")) {
            throw new BadInput("the headings need either range or amplitude, beside cycles");
        }
        // Under another heading, the run-outs would be taken for failures without a word.
        if (!columns.containsKey("runout") && others) {
            throw new BadInput(
                    "runout: is missing, though there are other columns; add it, empty if every specimen broke");
        }
    }

    public static List<SnFit.Specimen> read(Path file, ReadOptions options) {
        List<SnFit.Specimen> specimens = new ArrayList<>();
        Sheet.read(file, KIND, options, headings -> {
            SnTable table = new SnTable(headings);
            return line -> specimens.add(table.specimen(line));
        });
        return specimens;
    }

    private SnFit.Specimen specimen(Sheet.Line line) {
        boolean amplitude = columns.containsKey("amplitude");
        double stress = number(line, amplitude ? "amplitude" : "range") * unit.factorTo(Unit.of("MPa"));
        double cycles = number(line, "cycles");
        if (cycles < 1000 && line.text(column("cycles")).matches("\\d{1,3}[.,]\\d{3}")) {
            throw new BadInput("cycles: " + Words.quote(line.text(column("cycles")))
                    + " may hold a thousands mark; write a whole number without one");
        }
        String runout = line.text(column("runout")).toLowerCase(Locale.ROOT);
        if (!YES.contains(runout) && !NO.contains(runout)) {
            throw new BadInput(
                    "runout: is " + Words.quote(runout) + "; write yes for a specimen that did not break, else no");
        }
        return new SnFit.Specimen(amplitude ? 2 * stress : stress, cycles, YES.contains(runout));
    }

    private int column(String name) {
        return columns.getOrDefault(name, -1);
    }

    private double number(Sheet.Line line, String name) {
        try {
            double value = line.amount(column(name));
            if (value < 1e-6 || value > 1e15) {
                throw new BadInput("is " + Words.number(value) + "; give a number over zero, of a real size");
            }
            return value;
        } catch (BadInput e) {
            throw e.at(name);
        }
    }
}
