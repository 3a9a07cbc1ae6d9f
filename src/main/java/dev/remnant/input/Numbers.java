package dev.remnant.input;

import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.util.regex.Pattern;

/** Numbers as people write them: with a decimal point or comma, and marks between thousands. */
final class Numbers {
    private static final Pattern SPACED = Pattern.compile("[+-]?\\d{1,3}(?:[\\h'’]\\d{3})+(?:[.,]\\d*)?");
    private static final Pattern COMMAS =
            Pattern.compile("[+-]?[1-9]\\d{0,2}(?:(?:,\\d{3})+|(?:,\\d\\d)+,\\d{3})(?:\\.\\d*)?");
    private static final Pattern POINTS = Pattern.compile("[+-]?[1-9]\\d{0,2}(?:\\.\\d{3})+(?:,\\d*)?");

    private Numbers() {}

    /** The cell's number where that mark stands before the decimals, or NaN if it then is none. */
    static double parse(String cell, char decimal) {
        if (cell.length() > EventJson.MAX_NUMBER_LENGTH) {
            return Double.NaN;
        }
        String text = cell.replace('\u2212', '-');
        char thousands = decimal == '.' ? ',' : '.';
        if (text.indexOf(thousands) >= 0) {
            if (!(decimal == '.' ? COMMAS : POINTS).matcher(text).matches()) {
                return Double.NaN;
            }
            text = text.replace(String.valueOf(thousands), "");
        }
        String plain = text.replace(decimal, '.');
        if (Text.isNumber(plain)) {
            return Double.parseDouble(plain);
        }
        return SPACED.matcher(plain).matches() ? Double.parseDouble(plain.replaceAll("[\\h'’]", "")) : Double.NaN;
    }

    static BadInput ambiguous(String cell, ReadOptions options) {
        return new BadInput(
                Words.quote(cell) + " could be a decimal or thousands, and nothing in the file settles it; give "
                        + options.option("decimal", "point") + " or " + options.option("decimal", "comma"));
    }
}
