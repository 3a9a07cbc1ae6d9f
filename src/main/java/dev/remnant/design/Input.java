package dev.remnant.design;

import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import dev.remnant.units.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * One input of a calculator.
 *
 * @param unit what the value is converted to; empty for a plain number
 * @param usual the value when none is given; null if one is required
 * @param example its value in the calculator's example; null to leave it out there
 */
public record Input(
        String name,
        String unit,
        Range range,
        @Nullable String usual,
        @Nullable String example,
        String description) {
    /** Wider than any part needs, and narrow enough that no formula's products overflow or vanish. */
    private static final double LEAST = 1e-9;

    private static final double MOST = 1e12;

    /** The values that an input may take. */
    public enum Range {
        POSITIVE,
        ZERO_OR_MORE,
        ONE_OR_MORE,
        WHOLE
    }

    static Input required(String name, String unit, String example, String description) {
        return new Input(name, unit, Range.POSITIVE, null, example, description);
    }

    static Input optional(String name, String unit, String usual, String description) {
        return new Input(name, unit, Range.POSITIVE, usual, null, description);
    }

    Input within(Range other) {
        return new Input(name, unit, other, usual, example, description);
    }

    Input shown(String value) {
        return new Input(name, unit, range, usual, value, description);
    }

    public String option() {
        return "--" + name;
    }

    double read(String text) {
        Quantity quantity = Quantity.parse(text);
        if (unit.isEmpty() && !quantity.bare()) {
            throw new BadInput(Words.quote(text) + " is not a plain number; give it without a unit");
        }
        double value =
                unit.isEmpty() || (quantity.bare() && quantity.value() == 0) ? quantity.value() : quantity.in(unit);
        boolean zero = value == 0 && range == Range.ZERO_OR_MORE;
        double least = range == Range.ONE_OR_MORE || range == Range.WHOLE ? 1 : LEAST;
        if (!zero && !(value >= least && value <= MOST && (range != Range.WHOLE || value == Math.rint(value)))) {
            throw new BadInput("is " + Words.quote(text) + "; give " + (range == Range.ZERO_OR_MORE ? "zero, or " : "")
                    + (range == Range.WHOLE ? "a whole number" : "a value") + " from " + Words.number(least) + " to "
                    + (Words.number(MOST) + " " + unit).strip());
        }
        return Math.abs(value);
    }
}
