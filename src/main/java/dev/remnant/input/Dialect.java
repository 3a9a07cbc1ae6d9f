package dev.remnant.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How a logger's lines divide into cells, and what marks its decimals. A space stands for any run of blanks. */
record Dialect(char separator, char decimal) {
    private static final Pattern BLANKS = Pattern.compile("(?<![\\s\\h])[\\s\\h]++(?![(\\[])");
    private static final Pattern FIRST_CELL = Pattern.compile("[\\s\\h\"',;|]*+([^\\s\\h\"',;|]*+).*");
    private static final Pattern MISSING = Pattern.compile("(?i)|[+-]?nan|#?n/?a|null|none|-+");
    private static final Pattern STAMP = Pattern.compile("(?s)\\d{1,4}([-/.]\\d{1,2}[-/.]\\d{1,4}|:\\d\\d).*");
    private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

    /** The dialect of most of the lines that start as a row of data does. */
    static Dialect of(List<String> lines, ReadOptions options) {
        List<String> rows = lines.stream().filter(Dialect::startsAsData).toList();
        char separator = ' ';
        if (most(rows, row -> row.indexOf('\t') >= 0)) {
            separator = '\t';
        } else if (most(rows, row -> row.indexOf(';') >= 0)) {
            separator = ';';
        } else if (most(rows, row -> row.indexOf('|') >= 0)) {
            separator = '|';
        } else if (most(rows, row -> row.indexOf(',') >= 0 && !spacedWithDecimalCommas(row))
                && (!Objects.equals(options.decimal(), ',') || most(rows, row -> row.contains("\"")))) {
            separator = ',';
        }
        Dialect points = new Dialect(separator, '.');
        if (options.decimal() != null) {
            return new Dialect(separator, options.decimal());
        }
        List<String> cells =
                rows.stream().flatMap(row -> points.split(row).stream()).toList();
        long pointed = cells.stream().filter(cell -> only(cell, '.', ',')).count();
        long commas = cells.stream().filter(cell -> only(cell, ',', '.')).count();
        char between = separator;
        if (pointed + commas == 0) {
            cells.stream()
                    .filter(cell -> GROUPED.matcher(cell).matches() && (cell.contains(",") || between == ';'))
                    .findFirst()
                    .ifPresent(cell -> {
                        throw Numbers.ambiguous(cell, options);
                    });
        }
        return new Dialect(separator, commas > pointed ? ',' : '.');
    }

    private static boolean only(String cell, char decimal, char other) {
        return cell.indexOf(decimal) >= 0
                && !Double.isNaN(Numbers.parse(cell, decimal))
                && Double.isNaN(Numbers.parse(cell, other));
    }

    private static boolean most(List<String> items, Predicate<String> test) {
        return items.stream().filter(test).count() * 2 > items.size();
    }

    private static boolean startsAsData(String line) {
        Matcher first = FIRST_CELL.matcher(line);
        return first.matches()
                && (Text.isNumber(first.group(1).replace('\u2212', '-'))
                        || STAMP.matcher(first.group(1)).matches());
    }

    private static boolean spacedWithDecimalCommas(String row) {
        List<String> cells = new Dialect(' ', ',').split(row);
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
        // A lone mark of the other kind may be a slip of the pen as well as one of thousands.
        return cell.indexOf(decimal) < 0 && GROUPED.matcher(cell).matches() ? Double.NaN : Numbers.parse(cell, decimal);
    }

    static boolean missing(String cell) {
        return (cell.isEmpty() || !Character.isDigit(cell.charAt(cell.length() - 1)))
                && MISSING.matcher(cell).matches();
    }

    /** True for a row that starts with a number or a time stamp, or has nothing but missing samples. */
    boolean isData(List<String> cells) {
        for (String cell : cells) {
            if (!missing(cell)) {
                return !Double.isNaN(number(cell))
                        || Text.isNumber(cell.replace(',', '.'))
                        || STAMP.matcher(cell).matches();
            }
        }
        return cells.stream().anyMatch(cell -> !cell.isEmpty() && !cell.startsWith("--"));
    }
}
