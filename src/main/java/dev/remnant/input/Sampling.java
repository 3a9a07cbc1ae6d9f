package dev.remnant.input;

import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The sample rate that a logger's file shows: by its column of times, or else by a line of its preamble. */
final class Sampling {
    private static final String MEND = "; give the samples per second with --rate";
    private static final Pattern TIME_HEADING =
            Pattern.compile("(?i).*(time|zeit|temps|tiempo|tempo|elapsed|x_value).*|(t|secs?|seconds)([\\W_].*)?");
    private static final Pattern STEP = Pattern.compile(
            "(?i)(?:dt|delta[_ ]?[xt]|(?:sampl\\w+|time)[_ ](?:interval|period|step))[\\s:=]+([\\d.,]+(?:e[+-]?\\d+)?) ?(\\p{L}*)");
    private static final Pattern RATE =
            Pattern.compile("(?i)(?:sampl\\w+|scan)[_ ]?(?:rate|frequency)[\\s:=]+([\\d.,]+) ?(k?)Hz");

    private final Layout layout;
    private final int timeColumn;
    private final double secondsPerUnit;
    private final double rateHz;

    Sampling(Layout layout, int dataColumn) {
        this.layout = layout;
        timeColumn = IntStream.range(0, layout.width)
                .filter(column -> column != dataColumn && tellsTime(column))
                .findFirst()
                .orElse(-1);
        secondsPerUnit = timeColumn < 0 ? Double.NaN : secondsPerUnit();
        double rate = Double.isNaN(secondsPerUnit) ? stated() : measured();
        if (!(rate > 0 && Double.isFinite(rate))) {
            throw new BadInput("has no column of times with a known unit, and states no sample rate" + MEND);
        }
        // Times are printed rounded, which would make 50 Hz into 49.99999.
        rateHz = new BigDecimal(rate, new MathContext(6)).doubleValue();
    }

    double rateHz() {
        return rateHz;
    }

    /** Refuses a file whose later rows did not keep to the rate of its first, as its duration would be wrong. */
    void confirm(List<String> lastRow, long samples) {
        double shown = Double.isNaN(secondsPerUnit)
                ? Double.NaN
                : (time(lastRow, timeColumn) - time(layout.rows.get(0), timeColumn)) * secondsPerUnit;
        double expected = (samples - 1) / rateHz;
        if (Math.abs(shown - expected) > 0.01 * expected + 1 / rateHz) {
            throw new BadInput("starts at " + Words.number(rateHz) + " Hz, which makes it " + Words.number(expected)
                    + " s long, but its times span " + Words.number(shown) + " s" + MEND);
        }
    }

    private boolean tellsTime(int column) {
        List<String> first = layout.rows.get(0);
        if (layout.rows.size() < 2 || Double.isNaN(time(first, column))) {
            return false;
        }
        return stamped(column)
                || TIME_HEADING.matcher(layout.heading(column)).matches()
                || !Double.isNaN(seconds(layout.unit(column)))
                || (column == 0 && layout.heading(0).isEmpty());
    }

    private boolean stamped(int column) {
        return Double.isNaN(layout.dialect.number(layout.rows.get(0).get(column)));
    }

    private double secondsPerUnit() {
        String unit = layout.unit(timeColumn);
        if (stamped(timeColumn)) {
            return 1;
        } else if (unit != null) {
            return seconds(unit);
        }
        // Whole steps without a unit may as well count milliseconds or rows, and tiny ones from 40000 a spreadsheet's
        // days.
        double first = time(layout.rows.get(0), timeColumn);
        double step = time(layout.rows.get(1), timeColumn) - first;
        return step < 1 && !(first > 4e4 && first < 6e4) ? 1 : Double.NaN;
    }

    private double measured() {
        double[] times =
                layout.rows.stream().mapToDouble(row -> time(row, timeColumn)).toArray();
        double step = (times[times.length - 1] - times[0]) / (times.length - 1);
        for (int i = 1; i < times.length; i++) {
            if (!(Math.abs(times[i] - times[i - 1] - step) < 0.5 * step)) {
                throw new BadInput("the times in column " + (timeColumn + 1) + " do not rise in even steps" + MEND);
            }
        }
        return 1 / (step * secondsPerUnit);
    }

    private double stated() {
        for (List<String> row : layout.preamble) {
            String line = String.join(" ", row);
            Matcher rate = RATE.matcher(line);
            Matcher step = STEP.matcher(line);
            if (rate.lookingAt()) {
                return layout.dialect.number(rate.group(1)) * (rate.group(2).isEmpty() ? 1 : 1000);
            } else if (step.lookingAt()) {
                return 1
                        / (layout.dialect.number(step.group(1))
                                * (step.group(2).isEmpty() ? 1 : seconds(step.group(2))));
            }
        }
        return Double.NaN;
    }

    private double time(List<String> row, int column) {
        String cell = column < row.size() ? row.get(column) : "";
        if (!cell.contains(":")) {
            return layout.dialect.number(cell);
        }
        // Only differences count, so the zone does not.
        String iso = cell.replace(' ', 'T').replace(',', '.').replaceFirst("(Z|[+-]\\d\\d:\\d\\d)$", "");
        try {
            LocalDateTime time = iso.contains("T")
                    ? LocalDateTime.parse(iso)
                    : LocalTime.parse(iso).atDate(LocalDate.EPOCH);
            return time.toEpochSecond(ZoneOffset.UTC) + time.get(ChronoField.NANO_OF_SECOND) / 1e9;
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    private static double seconds(@Nullable String unit) {
        return switch (unit == null ? "" : unit.toLowerCase(Locale.ROOT)) {
            case "s", "sec", "secs", "second", "seconds" -> 1;
            case "ms" -> 1e-3;
            case "us", "µs", "μs" -> 1e-6;
            case "ns" -> 1e-9;
            case "min" -> 60;
            case "h" -> 3600;
            default -> Double.NaN;
        };
    }
}
