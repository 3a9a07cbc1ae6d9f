package dev.remnant.units;

import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A number as written, with its unit's symbol, which is empty for a bare number. */
public record Quantity(double value, String symbol) {
    private static final Pattern FORM =
            Pattern.compile("([-+]?(?:\\d[\\d_]*+(?:\\.\\d*+)?|\\.\\d++)(?:[eE][-+]?\\d++)?)\\s*+(.*)");

    public static Quantity parse(String text) {
        Matcher form = FORM.matcher(
                text.replaceAll("[\u00a0\u202f]", " ").replace('\u2212', '-').strip());
        if (!form.matches()) {
            throw new BadInput(Words.quote(text) + " is not a number");
        }
        String symbol = form.group(2);
        if (symbol.matches("[,.\\d].*") && !symbol.startsWith("1/")) {
            throw new BadInput(
                    Words.quote(text) + " is not a plain number; use a decimal point, and no thousands marks");
        }
        double value = Double.parseDouble(form.group(1).replace("_", ""));
        if (!Double.isFinite(value)) {
            throw new BadInput(Words.quote(text) + " is too large");
        }
        return new Quantity(value, symbol);
    }

    public boolean bare() {
        return symbol.isEmpty();
    }

    /** The value in the unit of that symbol. A bare number is refused. */
    public double in(String wanted) {
        return in(Unit.of(wanted));
    }

    public double in(Unit wanted) {
        if (bare()) {
            String number = BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
            throw new BadInput(
                    BadInput.Reason.WRONG_UNIT,
                    "needs a unit; write it as in " + Words.quote(number + " " + wanted.symbol()));
        }
        return value * Unit.orOwn(symbol).factorTo(wanted);
    }
}
