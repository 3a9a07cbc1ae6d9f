package dev.remnant.input;

import dev.remnant.event.Event;
import dev.remnant.event.EventKind;
import dev.remnant.event.Header;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import dev.remnant.units.Unit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Events as the rows of a {@link Sheet}. An empty cell is an absent field. */
final class EventTable {
    private static final Pattern NOTHING = Pattern.compile("(?i)n/?a|null|[-–—]");
    private static final Map<Field, EventKind> SHOWS = new EnumMap<>(Map.of(
            Field.DEPTH, EventKind.WEAR_READING,
            Field.THICKNESS, EventKind.WEAR_READING,
            Field.LENGTH, EventKind.CRACK_READING,
            Field.RANGE, EventKind.LOAD_CYCLES,
            Field.VALUES, EventKind.LOAD_SAMPLES,
            Field.REASSEMBLED, EventKind.SEAL_TIGHTENING,
            Field.TARGET, EventKind.RETRACT));

    private final Sheet sheet;
    private final ReadOptions options;
    private final EventSink sink;
    private final EventColumns columns;
    private final Set<String> askedOptions = new HashSet<>();

    private EventTable(Sheet sheet, ReadOptions options, EventSink sink) {
        this.sheet = sheet;
        this.options = options;
        this.sink = sink;
        try {
            columns = new EventColumns(sheet.headings());
        } catch (BadInput e) {
            throw new BadLine(sheet.line(), e);
        }
    }

    static void read(Sheet sheet, ReadOptions options, EventSink sink) throws IOException {
        new EventTable(sheet, options, sink).read();
    }

    private void read() throws IOException {
        if (!columns.ignored.isEmpty()) {
            sink.note("ignored the columns that are no field of an event: "
                    + columns.ignored.stream()
                            .map(column ->
                                    Words.quote(sheet.headings().get(column).text()))
                            .collect(Collectors.joining(", ")));
        }
        sheet.lines(line -> {
            row(line);
            return !sink.full();
        });
        if (sheet.tookUtc()) {
            sink.note("took its dates as midnight in UTC; for another zone give " + options.option("zone", "NAME"));
        }
    }

    private void row(Sheet.Line line) {
        List<Event> events = new ArrayList<>(1);
        try {
            line.checkWidth();
            if (columns.has(Field.EVENT)) {
                events.add(event(line, null));
            } else {
                infer(line).forEach(kind -> events.add(event(line, kind)));
            }
        } catch (BadInput e) {
            // One option mends all the rows that lack it, so it is asked for once.
            String asked = ReadOptions.NAMES.stream()
                    .filter(name -> e.getMessage().contains(" " + options.option(name, "")))
                    .findFirst()
                    .orElse(null);
            if (asked == null || askedOptions.add(asked)) {
                sink.problem(line.number(), e);
            }
            return;
        }
        events.forEach(event -> sink.event(line.number(), event));
    }

    private boolean filled(Sheet.Line line, Field field) {
        String cell = line.raw(columns.column(field));
        boolean optional = field != Field.COMPONENT && field != Field.COUNT;
        return !cell.isEmpty()
                && !(optional && cell.length() <= 4 && NOTHING.matcher(cell).matches());
    }

    /** A row with a wear depth and a crack length is two readings, and one with nothing but usage a meter value. */
    private Set<EventKind> infer(Sheet.Line line) {
        Set<EventKind> kinds = EnumSet.noneOf(EventKind.class);
        SHOWS.forEach((field, kind) -> {
            if (filled(line, field)) {
                kinds.add(kind);
            }
        });
        String doubt = null;
        if (filled(line, Field.FORCE) && !kinds.contains(EventKind.SEAL_TIGHTENING)) {
            doubt = "a force could be a seal_reading or a seal_tightening";
        } else if (kinds.size() > 1 && filled(line, Field.ID)) {
            doubt = "the row holds several events under one id";
        } else if (kinds.isEmpty() && !filled(line, Field.USAGE)) {
            doubt = "the row has no reading, load or usage to tell it from";
        } else if (kinds.isEmpty() && columns.ignored.stream().anyMatch(column -> mayBeEvent(line.raw(column)))) {
            doubt = "the row could be a meter value, or what stands in a column that is not read";
        }
        if (doubt != null) {
            throw Field.EVENT.bad("is missing, and " + doubt + "; add a column named event");
        }
        return kinds.isEmpty() ? EnumSet.of(EventKind.METER) : kinds;
    }

    private static boolean mayBeEvent(String cell) {
        return Text.isNumber(cell.replace(',', '.')) || cell.matches("(?is).*(replac|renew|chang|new).*");
    }

    private Event event(Sheet.Line line, @Nullable EventKind inferred) {
        Draft draft = new Draft();
        columns.columns.forEach((field, column) -> {
            try {
                if (field == Field.TIME) {
                    time(line, draft);
                } else if (filled(line, field)) {
                    draft.put(field, EventColumns.isNumber(field) ? (Object) amount(line, field) : line.text(column));
                }
            } catch (BadInput e) {
                draft.put(field, e.at(field.key()));
            }
        });
        if (inferred != null) {
            draft.put(Field.EVENT, inferred.key());
        }
        Field measure = switch (draft.kind()) {
            case LOAD_CYCLES -> Field.RANGE;
            case LOAD_SAMPLES -> Field.VALUES;
            case WEAR_READING -> filled(line, Field.DEPTH) ? Field.DEPTH : Field.THICKNESS;
            case CRACK_READING -> Field.LENGTH;
            case SEAL_READING, SEAL_TIGHTENING -> Field.FORCE;
            default -> null;
        };
        unit(draft, Field.UNIT, measure == null ? null : columns.unit(measure));
        unit(draft, Field.USAGE_UNIT, columns.unit(columns.has(Field.USAGE) ? Field.USAGE : Field.SPAN));
        return draft.build(Header.NO_TIME);
    }

    private void time(Sheet.Line line, Draft draft) {
        int column = columns.column(Field.TIME);
        boolean timed = filled(line, Field.TIME);
        if (!line.raw(columns.dateColumn).isEmpty() && (!timed || Dates.isTimeOfDay(line.raw(column)))) {
            draft.put(Field.TIME, line.time(columns.dateColumn, timed ? column : -1));
        } else if (timed) {
            draft.put(Field.TIME, line.time(column, -1));
        }
    }

    /** In the unit that the event has the field in. */
    private double amount(Sheet.Line line, Field field) {
        double value = line.amount(columns.column(field));
        String unit = columns.unit(field);
        String wanted = switch (field) {
            case CONTACT -> "MPa";
            case RATE -> "Hz";
            case MEAN -> columns.unit(Field.RANGE);
            case SPAN -> columns.has(Field.USAGE) ? columns.unit(Field.USAGE) : unit;
            default -> unit;
        };
        if (unit == null || unit.equals(wanted)) {
            return value;
        } else if (wanted == null) {
            throw new BadInput(
                    "has a unit in its heading, so give " + (field == Field.MEAN ? "range" : "usage") + " one too");
        }
        return value * Unit.orOwn(unit).factorTo(Unit.orOwn(wanted));
    }

    private static void unit(Draft draft, Field field, @Nullable String inHeading) {
        if (inHeading == null) {
            return;
        }
        String inRow = draft.text(field);
        if (inRow != null && Unit.orOwn(inRow).factorTo(Unit.orOwn(inHeading)) != 1) {
            throw field.bad(
                    "is " + Words.quote(inRow) + ", but the heading says " + Words.quote(inHeading) + "; keep one");
        }
        draft.put(field, inHeading);
    }
}
