package dev.remnant.status;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;

/** Statuses as a sheet for a spreadsheet, one to a row. */
public final class StatusCsv {
    private static final CSVFormat FORMAT =
            CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.NON_NUMERIC).get();
    private static final List<String> HEADINGS = List.of(
            "component",
            "type",
            "labels",
            "state",
            "due",
            "governing",
            "conditions",
            "usage",
            "remaining_p05",
            "remaining_p50",
            "remaining_p95",
            "remaining_nominal",
            "unit");

    /**
     * Where a spreadsheet could see a formula begin: at the start, or after a semicolon, tab or line break, at which
     * some split a row whatever its quotes. The last four signs are the full-width forms.
     */
    private static final Pattern FORMULA =
            Pattern.compile("(^|[;\\t\\r\\n])(?=[\\p{Z}\\p{C}\"]*[=+\\-@\uFF1D\uFF0B\uFF0D\uFF20])");

    /** Never rounded up, so that no life looks longer than it is. */
    private static final MathContext LIFE_DIGITS = new MathContext(4, RoundingMode.DOWN);

    private static final MathContext USAGE_DIGITS = new MathContext(9);

    private StatusCsv() {}

    /** In UTF-8 behind a byte-order mark, without which Excel garbles accents. */
    public static byte[] bytes(Stream<Status> statuses) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Writer out = new OutputStreamWriter(bytes, StandardCharsets.UTF_8);
                CSVPrinter sheet = new CSVPrinter(out, FORMAT)) {
            out.write('\uFEFF');
            sheet.printRecord(HEADINGS);
            for (Iterator<Status> each = statuses.iterator(); each.hasNext(); ) {
                row(sheet, each.next());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static void row(CSVPrinter sheet, Status status) throws IOException {
        Long dueMs = status.dueMs();
        Remaining life = status.remaining();
        sheet.printRecord(
                text(status.component()),
                text(status.type()),
                text(new TreeMap<>(status.labels())
                        .entrySet().stream()
                                .map(label -> label.getKey() + ": " + label.getValue())
                                .collect(Collectors.joining(" | "))),
                status.state().key(),
                dueMs == null
                        ? null
                        : Instant.ofEpochMilli(dueMs)
                                .truncatedTo(ChronoUnit.SECONDS)
                                .toString(),
                text(Objects.requireNonNullElse(status.governing(), "")),
                status.conditions().stream().map(Condition::key).collect(Collectors.joining(" ")),
                number(status.usage(), USAGE_DIGITS),
                number(life.p05(), LIFE_DIGITS),
                number(life.p50(), LIFE_DIGITS),
                number(life.p95(), LIFE_DIGITS),
                number(life.nominal(), LIFE_DIGITS),
                text(status.usageUnit()));
    }

    private static String text(String given) {
        return FORMULA.matcher(given).replaceAll("$1'");
    }

    private static @Nullable BigDecimal number(double value, MathContext digits) {
        if (!Double.isFinite(value)) {
            return null;
        }
        // The first rounding takes out binary noise, which would turn 500 into 499.9.
        BigDecimal rounded = BigDecimal.valueOf(value)
                .round(new MathContext(12))
                .round(digits)
                .stripTrailingZeros();
        return rounded.scale() < 0 && value < 1e15 ? rounded.setScale(0) : rounded;
    }
}
