package dev.remnant.input;

import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A table as people save it: CSV with any separator or xlsx, under title rows, in any encoding and with numbers and
 * dates in any spelling. Events, asset registers and fatigue tests are all read through this.
 */
public final class Sheet {
    /** What a column holds, for the survey of how the file spells numbers and dates. */
    public enum Holds {
        NUMBERS,
        DATES,
        TEXT
    }

    /** A kind of table. */
    public interface Kind {
        /** What stands under a {@link Heading#name}, or null if the name means nothing here. */
        @Nullable
        Holds holds(String name);

        /** Whether a row with these names is the row of headings. */
        boolean headedBy(Set<String> names);

        /** What the headings should be, for a file that has none. */
        String mend();
    }

    private final Grid grid;
    private final Kind kind;
    private final ReadOptions options;
    private final List<Heading> headings;
    private final Spelling spelling;
    private long unitsLine = -1;

    private Sheet(Grid grid, Kind kind, ReadOptions options) throws IOException {
        this.grid = grid;
        this.kind = kind;
        this.options = options;
        headings = new ArrayList<>(headings(grid.headings().cells(), kind));
        spelling = new Spelling(options, grid.commasSeparate(), this::survey);
        grid.rows(row -> {
            takeUnits(row);
            return false;
        });
    }

    /** Null if it has no such headings. */
    static @Nullable Sheet find(Source source, Kind kind, ReadOptions options) throws IOException {
        Predicate<List<String>> areHeadings = cells -> cells.size() <= 1024
                && kind.headedBy(
                        headings(cells, kind).stream().map(Heading::name).collect(Collectors.toSet()));
        boolean workbook;
        try (BufferedInputStream in = source.open()) {
            workbook = Source.start(in).equals(Workbook.START);
        }
        Grid grid = workbook ? Workbook.find(source, options, areHeadings) : CsvGrid.find(source, options, areHeadings);
        return grid == null ? null : new Sheet(grid, kind, options);
    }

    /**
     * Reads a file; the first refusal ends it, with the file and line in front.
     *
     * @param reader is given the headings, and returns what takes each row
     */
    public static void read(Path file, Kind kind, ReadOptions options, Function<List<Heading>, Consumer<Line>> reader) {
        String name = Words.oneLine(file.toString());
        try (Source source = Source.of(file, false)) {
            Sheet sheet = find(source, kind, options);
            if (sheet == null) {
                throw new BadInput("has no row of headings; " + kind.mend());
            }
            long[] at = {sheet.line()};
            try {
                Consumer<Line> rows = reader.apply(sheet.headings);
                sheet.lines(line -> {
                    at[0] = line.number();
                    line.checkWidth();
                    rows.accept(line);
                    return true;
                });
            } catch (BadInput e) {
                throw new BadLine(at[0], e);
            }
        } catch (BadLine e) {
            throw e.refusal.at(name + ":" + e.line);
        } catch (BadInput e) {
            throw e.at(name);
        } catch (IOException e) {
            throw FileErrors.of(file, e).at(name);
        } catch (UncheckedIOException e) {
            throw FileErrors.of(file, Objects.requireNonNull(e.getCause())).at(name);
        }
    }

    private static List<Heading> headings(List<String> cells, Kind kind) {
        return cells.stream()
                .map(cell -> Heading.of(cell, name -> kind.holds(name) != null))
                .toList();
    }

    /** Passed over like a blank row, a row of units would leave inches to be read as millimetres. */
    private void takeUnits(Grid.Row row) {
        Map<Integer, String> units = new HashMap<>();
        boolean any = false;
        for (int i = 0; i < Math.min(row.cells().size(), headings.size()); i++) {
            String unit = row.cell(i).replaceFirst("^[(\\[](.*)[)\\]]$", "$1").strip();
            Holds holds = kind.holds(headings.get(i).name());
            if (unit.matches("[-1]?") && !row.cell(i).equals("1")) {
                continue;
            } else if (holds == Holds.TEXT || (holds != null && unit.matches("(?s)[+.,-]?\\d(?!/).*"))) {
                return;
            }
            units.put(i, unit);
            any |= holds == Holds.NUMBERS;
        }
        if (any) {
            unitsLine = row.line();
            units.forEach(
                    (column, unit) -> headings.set(column, headings.get(column).withUnit(unit)));
        }
    }

    long line() {
        return grid.headings().line();
    }

    List<Heading> headings() {
        return headings;
    }

    boolean tookUtc() {
        return spelling.tookUtc();
    }

    /** Gives each row of data until told false. */
    void lines(Predicate<Line> reader) throws IOException {
        grid.rows(row -> !isData(row) || reader.test(new Line(row)));
    }

    private boolean isData(Grid.Row row) {
        int filled = 0;
        for (String cell : row.cells()) {
            filled += cell.isEmpty() || cell.equals("-") ? 0 : 1;
        }
        // Files joined end to end repeat their headings.
        return filled > 0
                && row.line() != unitsLine
                && !(filled == 1 && row.cell(0).startsWith("#"))
                && !row.cells().equals(grid.headings().cells());
    }

    private Spelling.Evidence survey() {
        Spelling.Evidence evidence = new Spelling.Evidence();
        try {
            lines(line -> {
                evidence.narrowestRow =
                        Math.min(evidence.narrowestRow, line.row.cells().size());
                for (int i = 0; i < headings.size(); i++) {
                    Holds holds = kind.holds(headings.get(i).name());
                    if (holds == Holds.NUMBERS && !line.row.exact().get(i)) {
                        evidence.number(line.row.cell(i));
                    } else if (holds == Holds.DATES) {
                        evidence.date(line.row.cell(i));
                    }
                }
                return true;
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return evidence;
    }

    /** One row of data. A column under zero is an absent one. */
    public final class Line {
        private final Grid.Row row;

        private Line(Grid.Row row) {
            this.row = row;
        }

        public long number() {
            return row.line();
        }

        String raw(int column) {
            return row.cell(column);
        }

        /** Empty if the cell is. */
        public String text(int column) {
            String cell = row.cell(column);
            if (cell.indexOf(Text.UNDECODED) >= 0) {
                throw new BadInput(
                        BadInput.Reason.MALFORMED,
                        Words.quote(cell) + " is not UTF-8; name the file's encoding, as with "
                                + options.option("encoding", "windows-1252"));
            }
            return grid.unsure() ? CodePages.read(cell, options) : cell;
        }

        public double amount(int column) {
            return row.exact().get(column) ? Double.parseDouble(row.cell(column)) : spelling.number(western(column));
        }

        /** Epoch milliseconds. The second column, if it is not absent or empty, has the time of day. */
        long time(int column, int timeOfDay) {
            String day = western(column);
            String clock = western(timeOfDay);
            return spelling.time(
                    clock.isEmpty() ? day : day.replaceFirst("[T ]00:00(:00)?$", "") + " " + clock,
                    hint(column) + (timeOfDay < 0 ? "" : hint(timeOfDay)));
        }

        private String hint(int column) {
            return headings.get(column).text() + " "
                    + Objects.toString(headings.get(column).unit(), "");
        }

        private String western(int column) {
            return grid.unsure() ? CodePages.in(CodePages.WESTERN, row.cell(column)) : row.cell(column);
        }

        /** Refuses a row whose cells have slipped, as they do after a decimal comma between commas. */
        void checkWidth() {
            int size = row.cells().size();
            for (int i = 1; i < size; i++) {
                boolean stray = i >= headings.size()
                        || (grid.commasSeparate() && headings.get(i).text().isEmpty());
                if (stray && !row.cell(i).isEmpty() && (grid instanceof CsvGrid || i < headings.size())) {
                    throw slipped("cell " + (i + 1) + " has no heading");
                }
            }
            for (int i = 1; i < headings.size() && size > headings.size() && grid.commasSeparate(); i++) {
                if (kind.holds(headings.get(i - 1).name()) == Holds.NUMBERS
                        && row.cell(i - 1).matches("[+-]?\\d+")
                        && row.cell(i).matches("\\d+(\\.\\d+)?")
                        && (kind.holds(headings.get(i).name()) != Holds.NUMBERS
                                || size > spelling.evidence().narrowestRow)) {
                    throw slipped("has more cells than there are headings");
                }
            }
        }

        private static BadInput slipped(String how) {
            return new BadInput(
                    BadInput.Reason.MALFORMED,
                    how
                            + "; between commas write a decimal point and no thousands marks, and put text that holds the separator in quotes");
        }
    }
}
