package dev.remnant.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/**
 * Text with a separator between cells, which is the one under which a row of headings appears.
 *
 * @param skip the characters before the headings
 */
record CsvGrid(Source source, ReadOptions options, char separator, long skip, Grid.Row headings, boolean unsure)
        implements Grid {
    private static final int HEAD_CHARS = 1 << 16;
    private static final Pattern STATED = Pattern.compile("(?i)\\s*\"?sep=([^\"\\r\\n\\w])");
    private static final BitSet NONE = new BitSet();

    /** Null if no row near the top passes as headings. */
    static @Nullable CsvGrid find(Source source, ReadOptions options, Predicate<List<String>> areHeadings)
            throws IOException {
        try (Text.Opened text = Text.open(source.open(), options.encoding())) {
            String head = text.head(HEAD_CHARS);
            Matcher stated = STATED.matcher(head);
            String separators = (stated.lookingAt() ? stated.group(1) : "") + ",;\t|";
            for (int i = 0; i < separators.length(); i++) {
                char separator = separators.charAt(i);
                CSVFormat lenient = format(separator)
                        .setLenientEof(true)
                        .setTrailingData(true)
                        .get();
                try (CSVParser parser = CSVParser.parse(head, lenient)) {
                    long line = 1;
                    for (CSVRecord record : parser) {
                        List<String> cells = cells(record);
                        if (areHeadings.test(cells)) {
                            Row row = new Row(line, cells, NONE);
                            return new CsvGrid(
                                    source, options, separator, record.getCharacterPosition(), row, text.unsure());
                        } else if (record.getRecordNumber() > MOST_TITLE_ROWS) {
                            break;
                        }
                        line = parser.getCurrentLineNumber() + 1;
                    }
                }
            }
            return null;
        }
    }

    private static CSVFormat.Builder format(char separator) {
        return CSVFormat.RFC4180.builder().setDelimiter(separator).setIgnoreSurroundingSpaces(true);
    }

    private static List<String> cells(CSVRecord record) {
        List<String> cells = new ArrayList<>(record.size());
        for (String cell : record.values()) {
            String text = Text.trim(cell);
            // Exports write ="007" to keep a spreadsheet from making a number of it.
            boolean guarded = text.length() > 2 && text.startsWith("=\"") && text.endsWith("\"");
            cells.add(guarded ? text.substring(2, text.length() - 1) : text);
        }
        return cells;
    }

    @Override
    public boolean commasSeparate() {
        return separator == ',';
    }

    @Override
    public void rows(Predicate<Row> reader) throws IOException {
        long line = headings.line();
        try (Text.Opened text = Text.open(source.open(), options.encoding())) {
            if (text.reader().skip(skip) < skip) {
                return;
            }
            CSVParser parser = format(separator).get().parse(text.reader());
            for (CSVRecord record : parser) {
                if (record.getRecordNumber() > 1 && !reader.test(new Row(line, cells(record), NONE))) {
                    return;
                }
                line = headings.line() + parser.getCurrentLineNumber();
            }
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof CSVException) {
                throw new BadLine(
                        line, "a quote is not closed at the end of its cell; close it, and double any quote inside");
            }
            throw Objects.requireNonNull(e.getCause());
        }
    }
}
