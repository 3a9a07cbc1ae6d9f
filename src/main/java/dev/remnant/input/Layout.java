package dev.remnant.input;

import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where the numbers, headings and units of a logger's file are, judged from its first lines.
 *
 * <p>The data begins with the first run of rows of the commonest width. The headings are the row above it that stands
 * over a row of units, or else the last row of distinct names that is as wide as the data.
 */
final class Layout {
    private static final int SHORTEST_RUN = 3;
    private static final String UNITS =
            "[mµμun]?s|secs?|seconds?|min|Hz|[kM]?N|daN|[kMG]?Pa|N/mm[2²]|bar|[kp]si|lbf|kip|kgf?|k?N[-.·*]?m|mm|[µμu]m(?:/m)?|mm/m|[µμu][eε]|(?:micro|[µμu])strain|m?V(?:/V)?|m/s\\^?[2²]|°C|%|TS";
    private static final Pattern COMMON_UNIT = Pattern.compile(UNITS);
    private static final Pattern SHEET_ERROR = Pattern.compile("#[A-Z/0]+[!?]|#N/A");
    private static final Pattern LABEL = Pattern.compile("(?i)(?!inf$|infinity$|err(or)?$)\\p{L}(?!.*\\d\\.\\d).*");
    private static final Pattern BRACKETED = Pattern.compile(".*[(\\[]([^()\\[\\]]+)[)\\]]");
    private static final Pattern SUFFIXED = Pattern.compile(".*?\\S(?:\\s*[/,]\\s*|[\\s_]+)(" + UNITS + ")");

    final Dialect dialect;
    /** The index of the first line of data. */
    final int start;

    final int width;
    final List<List<String>> preamble;
    final List<List<String>> rows;
    private final List<String> headings;
    private final List<String> units;

    /** A first run that is too short to be taken for data shows by its headings, which come again above the next. */
    static Layout of(List<String> lines, ReadOptions options) {
        Layout layout = new Layout(lines, options);
        int headed = -1;
        boolean rows = false;
        for (int i = 0; i < layout.start; i++) {
            List<String> cells = layout.dialect.split(lines.get(i));
            if (layout.isHeadings(cells) && rows) {
                return new Layout(lines.subList(0, i), options);
            }
            headed = layout.isHeadings(cells) ? i : headed;
            rows |= headed >= 0
                    && i <= headed + SHORTEST_RUN
                    && cells.size() == layout.width
                    && layout.dialect.isData(cells);
        }
        return layout;
    }

    private Layout(List<String> lines, ReadOptions options) {
        dialect = Dialect.of(lines, options);
        List<List<String>> cells = lines.stream().map(dialect::split).toList();
        width = cells.stream()
                .filter(dialect::isData)
                .collect(Collectors.groupingBy(List::size, TreeMap::new, Collectors.counting()))
                .descendingMap()
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .orElseThrow(
                        () -> new BadInput(
                                "has no rows of numbers; a logger's file has one sample a row, and events are read without --column"))
                .getKey();
        start = start(cells);
        preamble = lines.subList(0, start).stream()
                .map(line -> dialect.split(line.replaceFirst("^ *[#%]+ *", "")))
                .filter(row -> !row.isEmpty())
                .toList();
        rows = cells.subList(start, cells.size()).stream()
                .filter(row -> !row.isEmpty() && !isComment(row))
                .takeWhile(dialect::isData)
                .toList();
        int heading = headingRow();
        headings = heading < 0 ? List.of() : preamble.get(heading);
        units = unitRow(heading);
        refuseLostRows(cells);
        if (options.decimal() == null
                && dialect.separator() == ','
                && headings.isEmpty()
                && width > 1
                && couldBeDecimalCommas()) {
            throw new BadInput(Words.quote(lines.get(start)) + " could hold decimal commas or whole numbers; give "
                    + options.option("decimal", "comma") + " or " + options.option("decimal", "point"));
        }
    }

    static boolean isComment(List<String> row) {
        return row.get(0).startsWith("#") && !SHEET_ERROR.matcher(row.get(0)).matches();
    }

    /** A damaged row among the first would pass for preamble, and take the rows above it along. */
    private void refuseLostRows(List<List<String>> cells) {
        for (int i = start - 1; i >= Math.max(0, start - SHORTEST_RUN) && !namesColumns(cells.get(i)); i--) {
            List<String> row = cells.get(i);
            if (row.size() == width
                    && !isComment(row)
                    && !LABEL.matcher(row.get(0)).matches()
                    && row.stream().skip(1).noneMatch(cell -> Double.isNaN(dialect.number(cell)))
                    && (width > 1 || row.get(0).matches("[^\\p{L}]*\\p{N}.*|#.*"))) {
                throw new BadInput(
                        "line " + (i + 1) + " is neither a heading nor a sound row of numbers; mend or delete it");
            }
        }
    }

    private boolean couldBeDecimalCommas() {
        return rows.stream()
                        .allMatch(row -> row.stream().noneMatch(cell -> cell.contains("."))
                                && (row.size() < 2 || row.get(1).matches("\\d+([eE].*)?")))
                && (width == 2 || rows.stream().flatMap(List::stream).anyMatch(cell -> cell.matches("0\\d+")));
    }

    private int start(List<List<String>> cells) {
        int first = -1;
        int run = 0;
        int best = -1;
        int longest = 0;
        for (int i = 0; i < cells.size() && longest < SHORTEST_RUN; i++) {
            List<String> row = cells.get(i);
            if (dialect.isData(row)) {
                // Blanks cannot show an empty cell, so there a shorter row is something else, such as a count of rows.
                first = first < 0 && (dialect.separator() != ' ' || row.size() == width) ? i : first;
                run += row.size() == width ? 1 : 0;
            } else if (!row.isEmpty()) {
                first = -1;
                run = 0;
            }
            if (run > longest) {
                longest = run;
                best = first;
            }
        }
        return best;
    }

    private int headingRow() {
        int last = -1;
        for (int i = 0; i < preamble.size(); i++) {
            if (namesColumns(preamble.get(i))) {
                last = i;
                if (i + 1 < preamble.size() && listsUnits(preamble.get(i + 1))) {
                    break;
                }
            }
        }
        return last;
    }

    private boolean namesColumns(List<String> row) {
        // Only where separators keep empty cells can a heading stand over no data, as a column for comments does.
        if (row.size() < width || (dialect.separator() == ' ' && row.size() > width)) {
            return false;
        }
        List<String> names = row.stream().filter(cell -> !cell.isEmpty()).toList();
        return names.size() >= width - 1
                && (Set.copyOf(names).size() * 2 > names.size() || row.equals(preamble.get(0)))
                && names.stream()
                        .allMatch(name ->
                                name.chars().anyMatch(Character::isLetter) && Double.isNaN(dialect.number(name)));
    }

    private static boolean listsUnits(List<String> row) {
        return row.stream().allMatch(cell -> cell.length() <= 16)
                && row.stream().anyMatch(cell -> COMMON_UNIT.matcher(bare(cell)).matches());
    }

    private List<String> unitRow(int heading) {
        if (heading >= 0 && heading + 1 < preamble.size()) {
            List<String> below = preamble.get(heading + 1);
            if (listsUnits(below) && (dialect.separator() != ' ' || below.size() == width)) {
                return below;
            }
        }
        return preamble.stream()
                .filter(row -> row.size() == width
                        && row.get(0).toLowerCase(Locale.ROOT).contains("unit"))
                .findFirst()
                .map(row -> Stream.concat(Stream.of(""), row.stream().skip(1)).toList())
                .orElse(List.of());
    }

    private static String bare(String cell) {
        Matcher inside = BRACKETED.matcher(cell);
        return inside.matches() ? inside.group(1).strip() : cell;
    }

    boolean isHeadings(List<String> cells) {
        return !headings.isEmpty() && cells.equals(headings);
    }

    /** Whether a line between two runs gives other headings, or another unit for one of those columns. */
    boolean contradicts(List<String> cells, boolean underHeadings, Set<Integer> columns) {
        if (!headings.isEmpty()
                && cells.size() >= width
                && !cells.equals(headings)
                && cells.get(0).equals(headings.get(0))) {
            return true;
        }
        boolean ofUnits = (underHeadings && listsUnits(cells))
                || (cells.size() == width
                        && cells.get(0).toLowerCase(Locale.ROOT).contains("unit"));
        return ofUnits
                && columns.stream()
                        .anyMatch(column -> column < Math.min(cells.size(), units.size())
                                && !units.get(column).isEmpty()
                                && !cells.get(column).equals(units.get(column)));
    }

    /** The most cells that a row may fill. */
    int columns() {
        return Math.max(width, headings.size());
    }

    /** Empty where the file gives none. */
    String heading(int column) {
        return column < headings.size() ? headings.get(column) : "";
    }

    @Nullable
    String unit(int column) {
        String unit = column < units.size() ? bare(units.get(column)) : "";
        for (Pattern form : List.of(BRACKETED, SUFFIXED)) {
            Matcher inHeading = form.matcher(heading(column));
            unit = unit.isEmpty() && inHeading.matches() ? inHeading.group(1).strip() : unit;
        }
        return unit.isEmpty() || unit.equals("-") ? null : unit;
    }

    /** The column with that heading, or that number from 1, or with that text in its heading and in no other. */
    int column(String name, ReadOptions options) {
        String wanted = name.strip().toLowerCase(Locale.ROOT);
        List<Integer> found = matching(heading -> heading.equals(wanted));
        if (found.isEmpty() && wanted.matches("\\d{1,9}")) {
            int number = Integer.parseInt(wanted);
            found = number >= 1 && number <= columns() ? List.of(number - 1) : List.of();
        } else if (found.isEmpty()) {
            found = matching(heading -> heading.contains(wanted));
        }
        if (found.size() == 1) {
            return found.get(0);
        }
        Stream<Integer> choices =
                found.isEmpty() ? IntStream.range(0, columns()).boxed() : found.stream();
        throw new BadInput(options.prefix() + "column: " + Words.quote(name)
                + (found.isEmpty() ? " is not in the file" : " fits several columns")
                + "; give the number or the name of one of these:"
                + choices.map(column -> "\n  " + (column + 1) + "  " + describe(column))
                        .collect(Collectors.joining()));
    }

    private List<Integer> matching(Predicate<String> test) {
        return IntStream.range(0, headings.size())
                .filter(column -> test.test(heading(column).toLowerCase(Locale.ROOT)))
                .boxed()
                .toList();
    }

    private String describe(int column) {
        List<String> first = rows.isEmpty() ? List.of() : rows.get(0);
        String unit = unit(column);
        return Words.oneLine((heading(column).isEmpty() ? "(no heading)" : heading(column))
                + (unit == null || heading(column).contains(unit) ? "" : ", in " + unit)
                + (column < first.size() && !first.get(column).isEmpty() ? ", starts at " + first.get(column) : ""));
    }
}
