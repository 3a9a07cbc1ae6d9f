package dev.remnant.input;

import dev.remnant.input.ReadOptions.DateOrder;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers and dates of one table. A cell that can be read in two ways, such as 1,250 or 03/04/2026, goes by
 * the user's option, or else by what all the other cells of the file show; failing both it is refused.
 */
final class Spelling {
    private static final Pattern DOTTED = Pattern.compile("\\d\\d?\\. ?\\d\\d?\\..*");

    /** What the cells of a whole file show. */
    static final class Evidence {
        private final Set<Character> decimals = new HashSet<>();
        private final Set<DateOrder> orders = EnumSet.allOf(DateOrder.class);
        int narrowestRow = Integer.MAX_VALUE;

        void number(String cell) {
            boolean point = !Double.isNaN(Numbers.parse(cell, '.'));
            if (point == Double.isNaN(Numbers.parse(cell, ','))) {
                decimals.add(point ? '.' : ',');
            }
        }

        void date(String cell) {
            Dates date = Dates.parse(cell);
            if (date != null && !date.fixed()) {
                orders.retainAll(date.days().keySet());
            }
        }
    }

    private final ReadOptions options;
    private final boolean commasSeparate;
    private final Supplier<Evidence> survey;
    private @Nullable Evidence evidence;
    private boolean tookUtc;

    /** The survey reads the whole file, and is asked for only if a cell is in doubt. */
    Spelling(ReadOptions options, boolean commasSeparate, Supplier<Evidence> survey) {
        this.options = options;
        this.commasSeparate = commasSeparate;
        this.survey = survey;
    }

    /** For values that have no table around them. */
    Spelling(ReadOptions options) {
        this(options, true, Evidence::new);
    }

    Evidence evidence() {
        if (evidence == null) {
            evidence = survey.get();
        }
        return evidence;
    }

    /** Whether a date without a time of day was read with no zone given. */
    boolean tookUtc() {
        return tookUtc;
    }

    double number(String cell) {
        Character given = options.decimal();
        double point = Numbers.parse(cell, given == null ? '.' : given);
        double comma = given == null && (cell.contains(",") || cell.contains(".")) ? Numbers.parse(cell, ',') : point;
        if (Double.isNaN(point) && Double.isNaN(comma)) {
            throw new BadInput("is " + Words.quote(cell) + "; give a plain number"
                    + (given == null ? "" : given == '.' ? " with a decimal point" : " with a decimal comma")
                    + ", and any unit in the heading");
        }
        if (Double.isNaN(point) || Double.isNaN(comma) || Double.compare(point, comma) == 0) {
            return Double.isNaN(point) ? comma : point;
        }
        // Among commas, a bare 1.250 is what every program writes, whatever a person typed into another cell.
        Set<Character> shown = evidence().decimals;
        if (shown.size() == 1) {
            return shown.contains('.') ? point : comma;
        } else if (commasSeparate && shown.isEmpty() && cell.contains(".")) {
            return point;
        }
        throw Numbers.ambiguous(cell, options);
    }

    /** @param heading of the column, which may tell the zone or the order, as in "Date (dd/mm/yyyy)" */
    long time(String cell, String heading) {
        Dates date = Dates.parse(cell);
        if (date == null) {
            if (cell.matches("\\d{9,}([.,]\\d+)?|\\d{1,8}(\\.\\d+)?")) {
                return Times.parse(cell.replace(',', '.'));
            }
            throw new BadInput(Words.quote(cell) + " is not a date; write it as in 2026-03-04 or 2026-03-04T08:30:00Z");
        }
        String hint = heading.toLowerCase(Locale.ROOT);
        LocalDate day = day(date, cell, hint);
        ZoneId zone = hint.contains("utc") || hint.contains("gmt") ? headingZone(hint) : options.zone();
        if (zone == null && date.offset() == null) {
            if (date.time() != null && !date.time().equals(LocalTime.MIDNIGHT)) {
                throw new BadInput("has no time zone; give the zone of the file's times, as with "
                        + options.option("zone", "Europe/Berlin") + " or " + options.option("zone", "UTC"));
            }
            tookUtc = true;
        }
        return date.epochMs(day, zone == null ? ZoneOffset.UTC : zone);
    }

    private @Nullable ZoneId headingZone(String hint) {
        return hint.matches("(?s).*(utc|gmt) ?[+\u2212-] ?\\d.*") ? options.zone() : ZoneOffset.UTC;
    }

    private LocalDate day(Dates date, String cell, String hint) {
        DateOrder given = options.dates();
        if (given == null && hint.matches("(?s).*(dd.mm.yy|tt.mm.jj|mm.dd.yy).*")) {
            given = hint.matches("(?s).*mm.dd.yy.*") ? DateOrder.MDY : DateOrder.DMY;
        }
        Set<LocalDate> days = date.in(given == null ? EnumSet.allOf(DateOrder.class) : EnumSet.of(given));
        if (days.isEmpty()) {
            throw new BadInput(Words.quote(cell) + " is no date in the order "
                    + String.valueOf(given).toLowerCase(Locale.ROOT) + "; mend it, or the order");
        }
        if (days.size() > 1) {
            Set<DateOrder> shown = evidence().orders;
            // No country puts the month first between dots.
            boolean dotted = DOTTED.matcher(cell).matches() && shown.contains(DateOrder.DMY);
            Set<LocalDate> settled = date.in(dotted ? EnumSet.of(DateOrder.DMY) : shown);
            if (settled.size() != 1) {
                throw new BadInput(Words.quote(cell) + " could be "
                        + days.stream().map(LocalDate::toString).collect(Collectors.joining(" or "))
                        + ", and nothing in the file settles it; give " + options.option("dates", "dmy")
                        + ", mdy or ymd");
            }
            days = settled;
        }
        return days.iterator().next();
    }
}
