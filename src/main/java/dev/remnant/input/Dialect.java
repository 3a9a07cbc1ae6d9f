package dev.remnant.input;

import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How a logger's lines divide into cells, and what marks its decimals. A space stands for any run of blanks. */
record Dialect(char separator, boolean decimalComma) {
    private static final Pattern BLANKS = Pattern.compile("[\\s\\h]+(?![\\s\\h]*[(\\[])");
    private static final Pattern FIRST_CELL = Pattern.compile("[\\s\\h\"',;]*([^\\s\\h\"',;]*).*");
    private static final Pattern MISSING = Pattern.compile("(?i)|[+-]?nan|#?n/?a|null|none|-+");
    private static final Pattern STAMP = Pattern.compile("\\d{1,4}([-/.]\\d{1,2}[-/.]\\d{1,4}|:\\d\\d).*");
    private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

    /** The dialect of most of the lines that start as a row of data does. */
    static Dialect of(List<String> lines) {
        List<String> rows = lines.stream().filter(Dialect::startsAsData).toList();
        char separator = ' ';
        if (most(rows, row -> row.indexOf('\t') >= 0)) {
            separator = '\t';
        } else if (most(rows, row -> row.indexOf(';') >= 0)) {
            separator = ';';
        } else if (most(rows, row -> row.indexOf(',') >= 0 && !spacedWithDecimalCommas(row))) {
            separator = ',';
        }
        Dialect points = new Dialect(separator, false);
        List<String> decimals = rows.stream()
                .flatMap(row -> points.split(row).stream())
                .filter(cell -> Text.isNumber(cell.replace(',', '.')) && (cell.contains(",") || cell.contains(".")))
                .toList();
        boolean commas = most(decimals, cell -> cell.contains(","));
        if ((commas || separator == ';')
                && !decimals.isEmpty()
                && decimals.stream().allMatch(GROUPED.asMatchPredicate())) {
            throw new BadInput(
                    Words.quote(decimals.get(0))
                            + " could be a decimal or thousands; save the file with commas between columns, decimal points and no thousands marks");
        }
        return new Dialect(separator, commas);
    }

    private static boolean most(List<String> items, Predicate<String> test) {
        return items.stream().filter(test).count() * 2 > items.size();
    }

    private static boolean startsAsData(String line) {
        Matcher first = FIRST_CELL.matcher(line);
        return first.matches()
                && (Text.isNumber(first.group(1))
                        || STAMP.matcher(first.group(1)).matches());
    }

    private static boolean spacedWithDecimalCommas(String row) {
        List<String> cells = new Dialect(' ', true).split(row);
        return cells.size() > 1
                && cells.stream()
                        .allMatch(cell ->
                                !cell.endsWith(",") && !cell.startsWith(",") && Text.isNumber(cell.replace(',', '.')));
    }

    /** The cells, trimmed and unquoted, less the empty ones at the end. A unit in brackets stays with its heading. */
    List<String> split(String line) {
        String text = separator == ' ' ? BLANKS.matcher(Text.trim(line)).replaceAll(" ") : line;
        List<String> cells = new ArrayList<>();
        boolean quoted = false;
        int from = 0;
        for (int i = 0; i <= text.length(); i++) {
            if (i == text.length() || (text.charAt(i) == separator && !quoted && !opensUnit(text, i + 1, from))) {
                cells.add(unquote(Text.trim(text.substring(from, i))));
                from = i + 1;
            } else if (text.charAt(i) == '"') {
                quoted = !quoted && text.substring(from, i).isBlank();
            }
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    private boolean opensUnit(String text, int at, int cellStart) {
        return separator == ' ' && bracket(text, at) && !bracket(text, cellStart);
    }

    private static boolean bracket(String text, int at) {
        return text.startsWith("(", at) || text.startsWith("[", at);
    }

    private static String unquote(String cell) {
        return cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"")
                ? Text.trim(cell.substring(1, cell.length() - 1))
                : cell;
    }

    /** The cell's number, or NaN if it holds none. */
    double number(String cell) {
        // Swapping both marks makes a stray point among decimal commas unreadable, as it may mark thousands.
        String plain = decimalComma ? cell.replace('.', '?').replace(',', '.') : cell;
        return Text.isNumber(plain) ? Double.parseDouble(plain) : Double.NaN;
    }

    static boolean missing(String cell) {
        return MISSING.matcher(cell).matches();
    }

    /** True for a row that starts with a number or a time stamp, or has nothing but missing samples. */
    boolean isData(List<String> cells) {
        for (String cell : cells) {
            if (!missing(cell)) {
                return Text.isNumber(cell.replace(',', '.'))
                        || STAMP.matcher(cell).matches();
            }
        }
        return cells.stream().anyMatch(cell -> !cell.isEmpty() && !cell.startsWith("--"));
    }
}
