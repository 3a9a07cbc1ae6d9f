package dev.remnant.input;

import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an xlsx workbook. Dates become ISO text without a zone, and formulas their last saved values. */
record Workbook(Source source, int sheet, Grid.Row headings) implements Grid {
    static final String START = "504b0304";

    private static final int MOST_COLUMNS = 1024;
    private static final Pattern FAR_CELL = Pattern.compile("r\\s*=\\s*[\"'][$A-Za-z]*+(?:(?<=[$A-Za-z]{3})\\$?\\d|&)");
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*\\]|\\\\.|(?i:general|standard)");
    private static final double DAY_MS = 86_400_000;

    /** Null if no sheet has a row near its top that passes as headings. */
    static @Nullable Workbook find(Source source, ReadOptions options, Predicate<List<String>> areHeadings)
            throws IOException {
        checkSize(source);
        Map<String, Workbook> found = new LinkedHashMap<>();
        try (ReadableWorkbook book = open(source)) {
            List<Sheet> sheets = guarded(() -> book.getSheets().toList());
            String wanted = options.sheet();
            if (wanted != null && sheets.stream().noneMatch(sheet -> wanted.equalsIgnoreCase(sheet.getName()))) {
                throw new BadInput("has no sheet " + Words.quote(wanted) + "; "
                        + Words.suggest(
                                wanted, sheets.stream().map(Workbook::name).toList()));
            }
            for (int i = 0; i < sheets.size(); i++) {
                Sheet sheet = sheets.get(i);
                int index = i;
                if (wanted == null
                        ? sheet.getVisibility() == SheetVisibility.VISIBLE
                        : wanted.equalsIgnoreCase(sheet.getName())) {
                    each(book, sheet, row -> {
                        if (areHeadings.test(row.cells())) {
                            found.put(name(sheet), new Workbook(source, index, row));
                            return false;
                        }
                        return row.line() < MOST_TITLE_ROWS;
                    });
                }
            }
        }
        // Reading them all would count a sheet's copy twice, and reading the first would lose the others.
        if (found.size() > 1) {
            throw new BadInput("has tables on the sheets "
                    + found.keySet().stream().map(Words::quote).collect(Collectors.joining(", "))
                    + "; name the one to read with " + options.option("sheet", "NAME"));
        }
        return found.values().stream().findFirst().orElse(null);
    }

    private static String name(Sheet sheet) {
        return String.valueOf(sheet.getName());
    }

    /** The library holds all of a workbook's texts, and each row up to its last cell, which a few bytes can make huge. */
    private static void checkSize(Source source) throws IOException {
        if (source.mostUnpacked() == Long.MAX_VALUE) {
            return;
        }
        try (InputStream packed = source.open();
                ZipFile zip = ZipFile.builder()
                        .setSeekableByteChannel(new SeekableInMemoryByteChannel(packed.readAllBytes()))
                        .get()) {
            long left = source.mostUnpacked();
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                try (InputStream in = zip.getInputStream(entry)) {
                    byte[] bytes = in.readNBytes((int) left + 1);
                    left -= bytes.length;
                    if (left < 0) {
                        throw source.tooLarge();
                    }
                    String xml = new String(bytes, StandardCharsets.ISO_8859_1).replace("\0", "");
                    if (xml.contains("sheetData") && FAR_CELL.matcher(xml).find()) {
                        throw tooWide();
                    }
                }
            }
        } catch (IOException | IllegalArgumentException e) {
            throw damaged();
        }
    }

    private static ReadableWorkbook open(Source source) throws IOException {
        try (InputStream in = source.open()) {
            return guarded(() -> new ReadableWorkbook(in, new ReadingOptions(true, true)));
        }
    }

    private interface Step<T> {
        T run() throws IOException;
    }

    /** The library fails on a damaged workbook with exceptions of every kind. */
    private static <T> T guarded(Step<T> step) {
        try {
            return step.run();
        } catch (BadInput e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw damaged();
        }
    }

    private static BadInput damaged() {
        return new BadInput(
                BadInput.Reason.MALFORMED, "is a damaged workbook, or another kind of archive; save it as xlsx or CSV");
    }

    private static BadInput tooWide() {
        return new BadInput(
                BadInput.Reason.OVER_LIMIT, "has cells far to the right; delete the columns beyond the table");
    }

    @Override
    public void rows(Predicate<Row> reader) throws IOException {
        try (ReadableWorkbook book = open(source)) {
            each(book, book.getSheets().toList().get(sheet), row -> row.line() <= headings.line() || reader.test(row));
        }
    }

    private static void each(ReadableWorkbook book, Sheet sheet, Predicate<Row> reader) {
        try (Stream<org.dhatim.fastexcel.reader.Row> stream = guarded(sheet::openStream)) {
            Iterator<org.dhatim.fastexcel.reader.Row> rows = stream.iterator();
            boolean going = true;
            while (going && guarded(rows::hasNext)) {
                going = reader.test(guarded(() -> row(rows.next(), book.isDate1904())));
            }
        }
    }

    private static Row row(org.dhatim.fastexcel.reader.Row row, boolean from1904) {
        Row read = new Row(row.getRowNum(), new ArrayList<>(), new BitSet());
        for (Cell cell : row) {
            Object value = cell == null ? null : cell.getValue();
            String text = value == null ? "" : Text.trim(value.toString());
            if (value instanceof BigDecimal number) {
                boolean date =
                        isDate(Objects.requireNonNull(cell)) && number.signum() >= 0 && number.doubleValue() < 3e6;
                text = date ? date(number.doubleValue(), from1904) : plain(number);
                read.exact().set(read.cells().size(), !date);
            } else if (value == null && cell != null && cell.getType() == CellType.ERROR) {
                text = Objects.toString(cell.getRawValue(), "#ERROR");
            } else if (value == null && cell != null && cell.getFormula() != null && cell.getRawValue() == null) {
                text = "=" + cell.getFormula();
            }
            if (read.cells().size() < MOST_COLUMNS) {
                read.cells().add(text);
            }
        }
        return read;
    }

    private static String plain(BigDecimal number) {
        return Math.abs(number.scale()) > 50
                ? number.toString()
                : number.stripTrailingZeros().toPlainString();
    }

    private static boolean isDate(Cell cell) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        String format = Objects.toString(cell.getDataFormatString(), "");
        return (id >= 14 && id <= 22)
                || (id >= 27 && id <= 36)
                || (id >= 45 && id <= 47)
                || (id >= 50 && id <= 58)
                || (format.length() < 256
                        && LITERALS.matcher(format).replaceAll("").matches("(?is)[^#?]*[dmyhs][^#?]*"));
    }

    private static String date(double days, boolean from1904) {
        LocalDateTime time = (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30))
                .atStartOfDay()
                .plus(Math.round(days * DAY_MS), ChronoUnit.MILLIS);
        if (days < 1) {
            return time.toLocalTime().toString();
        }
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : time.toString();
    }
}
