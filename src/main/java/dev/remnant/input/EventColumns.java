package dev.remnant.input;

import dev.remnant.input.Sheet.Holds;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import dev.remnant.units.Unit;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which column of a table holds which field of an event. */
final class EventColumns {
    private static final Map<String, Field> OWN = new HashMap<>();
    private static final Map<String, Field> OTHER = new HashMap<>();
    private static final Set<Field> NUMBERS = EnumSet.of(
            Field.USAGE,
            Field.RANGE,
            Field.MEAN,
            Field.COUNT,
            Field.CONTACT,
            Field.SPAN,
            Field.RATE,
            Field.DEPTH,
            Field.THICKNESS,
            Field.LENGTH,
            Field.FORCE);
    private static final Set<Field> TELLING = EnumSet.of(
            Field.EVENT,
            Field.USAGE,
            Field.RANGE,
            Field.VALUES,
            Field.DEPTH,
            Field.THICKNESS,
            Field.LENGTH,
            Field.FORCE);

    static {
        for (Field field : Field.values()) {
            OWN.put(Heading.squeeze(field.key()), field);
        }
        also(Field.COMPONENT, "componentid part partid asset assetid");
        also(Field.EVENT, "eventtype");
        also(Field.TIME, "date datetime timestamp inspectiondate");
        also(Field.USAGE, "meter meterreading odometer hours operatinghours cycles");
        also(Field.DEPTH, "weardepth");
        also(Field.THICKNESS, "wallthickness remainingthickness");
        also(Field.LENGTH, "cracklength");
        also(Field.RANGE, "stressrange loadrange");
        also(Field.MEAN, "meanstress meanload");
        also(Field.COUNT, "cyclecount numberofcycles");
    }

    static final Sheet.Kind KIND = new Sheet.Kind() {
        @Override
        public @Nullable Holds holds(String name) {
            Field field = field(name);
            if (field == null) {
                return null;
            }
            return field == Field.TIME ? Holds.DATES : NUMBERS.contains(field) ? Holds.NUMBERS : Holds.TEXT;
        }

        @Override
        public boolean headedBy(Set<String> names) {
            return names.stream().anyMatch(name -> field(name) == Field.COMPONENT)
                    && names.stream().anyMatch(name -> TELLING.contains(field(name)));
        }

        @Override
        public String mend() {
            return "give headings that include component, and event or a reading such as depth";
        }
    };

    final Map<Field, Integer> columns = new EnumMap<>(Field.class);
    final List<Integer> ignored = new ArrayList<>();

    /** A column of days that stands beside the column named time, or -1. */
    final int dateColumn;

    private final List<Heading> headings;

    private static void also(Field field, String names) {
        for (String name : names.split(" ", -1)) {
            OTHER.put(name, field);
        }
    }

    private static @Nullable Field field(String name) {
        return OWN.getOrDefault(name, OTHER.get(name));
    }

    EventColumns(List<Heading> headings) {
        this.headings = headings;
        List<String> names = headings.stream().map(Heading::name).toList();
        boolean loads = names.stream().anyMatch(name -> field(name) == Field.RANGE);
        dateColumn = names.contains("time") ? Math.max(names.indexOf("date"), names.indexOf("inspectiondate")) : -1;
        for (int i = 0; i < names.size(); i++) {
            // Beside a range, cycles are those of the row; in a record of a crack's growth they are the meter.
            Field field = loads && names.get(i).equals("cycles") ? Field.COUNT : field(names.get(i));
            if (field == null || (!OWN.containsKey(names.get(i)) && names.contains(Heading.squeeze(field.key())))) {
                if (i != dateColumn && !headings.get(i).text().isEmpty()) {
                    ignored.add(i);
                }
            } else if (columns.put(field, i) != null) {
                throw new BadInput(
                        BadInput.Reason.MALFORMED,
                        field.key() + ": heads two columns; keep one, or call the one that is meant " + field.key());
            }
        }
        checkUnits();
        checkIgnored();
    }

    private void checkUnits() {
        String time = unit(Field.TIME);
        if (time != null && Unit.find(time) != null && !time.matches("m?s")) {
            throw Field.TIME.bad(
                    "is in " + Words.quote(time) + ", and so no date; call a column of running time usage");
        }
        String count = unit(Field.COUNT);
        if (count != null && !count.matches("(?i)cycles?|n|#")) {
            throw Field.COUNT.bad("is in " + Words.quote(count) + "; give whole cycles");
        }
    }

    /** Ignoring "Usage total" like any unknown column would leave every part at zero usage. */
    private void checkIgnored() {
        for (int column : ignored) {
            Heading heading = headings.get(column);
            for (Field field : List.of(Field.USAGE, Field.COUNT, Field.MEAN)) {
                if (!has(field)
                        && (field == Field.USAGE || has(Field.RANGE))
                        && heading.text().matches("(?is)" + field.key() + "(s?|[\\W_].*)")) {
                    throw field.bad("the heading " + Words.quote(heading.text()) + " is not read; call it "
                            + field.key() + ", with any unit in brackets");
                }
            }
        }
    }

    static boolean isNumber(Field field) {
        return NUMBERS.contains(field);
    }

    boolean has(Field field) {
        return columns.containsKey(field);
    }

    int column(Field field) {
        return columns.getOrDefault(field, -1);
    }

    @Nullable
    String unit(Field field) {
        if (!has(field)) {
            return null;
        }
        Heading heading = headings.get(column(field));
        if (field == Field.USAGE && heading.unit() == null && heading.name().matches(".*hours|cycles")) {
            return heading.name().equals("cycles") ? "cycles" : "h";
        }
        return heading.unit();
    }
}
