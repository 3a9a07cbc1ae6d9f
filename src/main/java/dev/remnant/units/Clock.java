package dev.remnant.units;

import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a type's life is measured in: a meter's unit, load cycles, or hours of the calendar.
 *
 * @param countsCycles follows from the unit, as {@code countsTime} does; every load event asks
 */
public record Clock(Unit measure, boolean calendar, boolean countsCycles, boolean countsTime) {
    private static final Unit SECOND = Unit.of("s");
    private static final Unit CYCLE = Unit.of("cycles");
    private static final Pattern RATE = Pattern.compile("(.+?)(?: ?/ ?| per )\\(?(.+?)\\)?");

    private Clock(Unit measure, boolean calendar) {
        this(measure, calendar, measure.convertsTo(CYCLE), measure.convertsTo(SECOND));
    }

    public static Clock parse(String name) {
        if (name.equalsIgnoreCase("calendar")) {
            return new Clock(Unit.of("h"), true);
        }
        if (!name.matches("\\p{L}[\\p{L}\\d_ -]{0,31}")) {
            throw new BadInput(
                    Words.quote(name) + " is no clock; give a meter's unit (h, km, ha, tonne), cycles, or calendar");
        }
        if (name.toLowerCase(Locale.ROOT).matches("[ck]al+[ae]nd[ae]r")) {
            throw new BadInput(Words.quote(name) + " is no clock; did you mean \"calendar\"?");
        }
        return new Clock(Unit.orOwn(name), false);
    }

    /** The symbol of the unit of usage. */
    public String unit() {
        return measure.symbol();
    }

    /** The seconds in one unit of usage, on a clock that {@link #countsTime}. */
    public double seconds() {
        return measure.factorTo(SECOND);
    }

    /** Whether numbers of usage mean the same on both clocks. */
    public boolean sameAs(Clock other) {
        return calendar == other.calendar
                && measure.convertsTo(other.measure)
                && measure.size() == other.measure.size();
    }

    /** An amount of usage, bare or with a unit that converts to the clock's. */
    public double usage(Quantity amount) {
        return amount.bare() ? amount.value() : amount.in(measure);
    }

    /** A rate such as {@code 0.2 mm/1000 km}, in mm for each unit of usage. */
    public double mmPerUnit(Quantity rate) {
        Matcher parts = RATE.matcher(rate.symbol());
        if (!parts.matches()) {
            throw new BadInput(
                    BadInput.Reason.WRONG_UNIT,
                    "needs a length for each unit of the clock; write it as in \"0.1 mm/" + unit() + "\"");
        }
        String below = parts.group(2);
        Quantity per = Character.isDigit(below.charAt(0)) ? Quantity.parse(below) : new Quantity(1, below);
        return new Quantity(rate.value(), parts.group(1)).in("mm") / per.in(measure);
    }

    /** An amount of usage in words. */
    public String format(double usage) {
        return Words.number(usage) + " " + unit();
    }
}
