package dev.remnant.input;

import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sample rate of a logger's file: as given, by its column of times, or by a line of its preamble. Times give each
 * block of samples its own mean rate, so that the duration is right however unevenly they step; pauses are left out.
 */
final class Sampling {
    /** A step of over so many usual ones is a pause in the recording. */
    private static final int PAUSE = 10;

    private static final Pattern TIME_HEADING =
            Pattern.compile("(?i).*(time|zeit|temps|tiempo|tempo|elapsed|x_value).*|(t|secs?|seconds)([\\W_].*)?");
    private static final Pattern STEP = Pattern.compile(
            "(?i)(?:dt|delta[_ ]?[xt]|(?:sampl\\w+|time|scan)[_ ](?:interval|period|step))(?: ?[(\\[](\\p{L}+)[)\\]])?[\\s:=]+([\\d.,]+(?:e[+-]?\\d+)?) ?(\\p{L}*)");
    private static final Pattern RATE = Pattern.compile(
            "(?i)(?:(?:sampl\\w+|scan)[_ ]?(?:rate|frequency|freq)|abtastrate|messrate|fs)(?: ?[(\\[](k?)(?:Hz|S/s)[)\\]][\\s:=]+([\\d.,]+(?:e[+-]?\\d+)?)|[\\s:=]+([\\d.,]+(?:e[+-]?\\d+)?) ?(k?)(?:Hz|S/s))");

    private final Layout layout;
    private final boolean given;
    private double secondsPerUnit = Double.NaN;
    private double rateHz;
    private double lastTime = Double.NaN;
    private double elapsedS;
    private double pausedS;
    private long pauses;
    private long samples;
    private boolean uneven;

    /** The column of times, or -1 if none is used. */
    final int column;

    final Stamps stamps = new Stamps();

    Sampling(Layout layout, Set<Integer> dataColumns, @Nullable Double givenHz, ReadOptions options) {
        this.layout = layout;
        given = givenHz != null;
        rateHz = givenHz != null ? givenHz : stated(layout.preamble);
        int found = -1;
        for (int i = 0; i < layout.width && found < 0 && !given; i++) {
            double[] times = dataColumns.contains(i) ? new double[0] : firstTimes(i);
            double step = meanStep(times);
            secondsPerUnit = step > 0 ? secondsPerUnit(i, times, step) : Double.NaN;
            if (!Double.isNaN(secondsPerUnit)) {
                found = i;
                rateHz = rounded(1 / (step * secondsPerUnit));
            }
        }
        column = found;
        if (!(rateHz > 0 && Double.isFinite(rateHz))) {
            throw new BadInput("has no rising column of times with a known unit, and states no sample rate; give the"
                    + " samples per second with " + options.option("rate", "HZ"));
        }
    }

    private double[] firstTimes(int candidate) {
        Stamps own = new Stamps();
        return layout.rows.stream()
                .mapToDouble(row -> time(row, candidate, own))
                .filter(Double::isFinite)
                .toArray();
    }

    /** NaN unless the times rise, but for a rare restart. */
    private static double meanStep(double[] times) {
        double sum = 0;
        int falls = 0;
        for (int i = 1; i < times.length; i++) {
            sum += Math.max(0, times[i] - times[i - 1]);
            falls += times[i] < times[i - 1] ? 1 : 0;
        }
        return falls * 20 < times.length && times.length > 1 ? sum / (times.length - 1 - falls) : Double.NaN;
    }

    private static double usualStep(double[] times) {
        double[] rises = IntStream.range(1, times.length)
                .mapToDouble(i -> times[i] - times[i - 1])
                .filter(step -> step > 0)
                .sorted()
                .toArray();
        return rises[rises.length / 2];
    }

    private double secondsPerUnit(int candidate, double[] times, double step) {
        List<String> first = layout.rows.get(0);
        String heading = layout.heading(candidate);
        String unit = layout.unit(candidate);
        boolean named = TIME_HEADING.matcher(heading).matches();
        if (candidate < first.size() && first.get(candidate).contains(":")) {
            return 1;
        } else if (unit != null && (named || !Double.isNaN(seconds(unit)))) {
            return seconds(unit);
        } else if (heading.equalsIgnoreCase("X_Value")) {
            return 1;
        } else if (named && times[0] >= 1e9) {
            return times[0] < 1e11 ? 1 : times[0] < 1e14 ? 1e-3 : times[0] < 1e17 ? 1e-6 : 1e-9;
        }
        // Without a heading, only its even steps tell a column of times from a load that rises.
        boolean even = candidate == 0
                && heading.isEmpty()
                && IntStream.range(1, times.length)
                        .allMatch(i -> Math.abs(times[i] - times[i - 1] - step) < 0.75 * step);
        // Whole steps may as well count milliseconds or rows, and tiny ones from 40000 a spreadsheet's days.
        return (named || even) && usualStep(times) < 1 && !(times[0] > 4e4 && times[0] < 6e4) ? 1 : Double.NaN;
    }

    double time(List<String> row) {
        return time(row, column, stamps);
    }

    private double time(List<String> row, int of, Stamps clock) {
        String cell = of < row.size() ? row.get(of) : "";
        return cell.contains(":") ? clock.seconds(cell) : layout.dialect.number(cell);
    }

    /** Another run begins, under this text. */
    void restart(List<List<String>> text) {
        lastTime = Double.NaN;
        double stated = given || column >= 0 ? Double.NaN : stated(text);
        rateHz = stated > 0 && Double.isFinite(stated) ? stated : rateHz;
    }

    /** The rate of the next block. Its times are overwritten. */
    double block(double[] times, int count) {
        if (column >= 0) {
            int steps = 0;
            double last = lastTime;
            for (int i = 0; i < count; i++) {
                double step = (times[i] - last) * secondsPerUnit;
                last = times[i];
                if (step >= 0) {
                    times[steps++] = step;
                }
            }
            lastTime = last;
            measure(times, steps);
        }
        samples += count;
        elapsedS += count / rateHz;
        return rateHz;
    }

    private void measure(double[] steps, int count) {
        double sum = 0;
        double longest = 0;
        for (int i = 0; i < count; i++) {
            sum += steps[i];
            longest = steps[i] > longest ? steps[i] : longest;
        }
        int kept = count;
        if (longest > 1.5 * sum / count) {
            double[] rising = Arrays.stream(steps, 0, count)
                    .filter(step -> step > 0)
                    .sorted()
                    .toArray();
            double usual = rising[(rising.length - 1) / 2];
            int last = rising.length - 1;
            for (; rising[last] > PAUSE * usual; last--) {
                pausedS += rising[last];
                pauses++;
                kept--;
            }
            sum = Arrays.stream(rising, 0, last + 1).sum();
            uneven |= rising[last] > 1.5 * sum / kept;
        }
        double measured = kept / sum;
        if (measured > 0 && Double.isFinite(measured) && Math.abs(measured / rateHz - 1) > 1e-5) {
            rateHz = rounded(measured);
        }
    }

    /** Times are printed rounded, which would make 50 Hz into 49.99999. */
    private static double rounded(double rate) {
        return Double.isFinite(rate) ? new BigDecimal(rate, new MathContext(6)).doubleValue() : rate;
    }

    /** From the first sample to the end of the last block. The cap keeps an absurd rate from wrapping a time. */
    long elapsedMs() {
        return Math.round(Math.min(1e14, (elapsedS + pausedS) * 1000));
    }

    String describe() {
        return "at " + Words.number((double) samples / elapsedS) + " Hz"
                + (uneven ? " on average, as its times step unevenly" : "")
                + (pauses > 0 ? ", not counting " + Words.number(pausedS) + " s in " + pauses + " pause(s)" : "");
    }

    private double stated(List<List<String>> text) {
        for (List<String> row : text) {
            String line = String.join(" ", row);
            Matcher rate = RATE.matcher(line);
            Matcher step = STEP.matcher(line);
            if (rate.lookingAt()) {
                boolean unitFirst = rate.group(2) != null;
                return number(rate.group(unitFirst ? 2 : 3))
                        * (rate.group(unitFirst ? 1 : 4).isEmpty() ? 1 : 1000);
            } else if (step.lookingAt()) {
                String unit = step.group(1) != null ? step.group(1) : step.group(3);
                return rounded(1 / (number(step.group(2)) * (unit.isEmpty() ? 1 : seconds(unit))));
            }
        }
        return Double.NaN;
    }

    /** A preamble need not spell numbers as the rows do, so 1,000 Hz there tells nothing. */
    private double number(String text) {
        return text.matches("[1-9]\\d{0,2},\\d{3}") && layout.dialect.decimal() == '.'
                ? Double.NaN
                : layout.dialect.number(text);
    }

    private static double seconds(String unit) {
        return switch (unit.toLowerCase(Locale.ROOT)) {
            case "s", "sec", "secs", "second", "seconds" -> 1;
            case "ms", "msec" -> 1e-3;
            case "us", "µs", "μs" -> 1e-6;
            case "ns" -> 1e-9;
            case "min" -> 60;
            case "h" -> 3600;
            default -> Double.NaN;
        };
    }
}
