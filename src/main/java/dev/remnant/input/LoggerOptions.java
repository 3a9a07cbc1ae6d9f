package dev.remnant.input;

import dev.remnant.event.Event;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Which columns of a logger's file to read, and whose loads they hold. What is null is taken from the file.
 *
 * @param startMs the time of the first sample, or {@link Header#NO_TIME}
 */
public record LoggerOptions(List<Column> columns, @Nullable Double rateHz, long startMs) {
    public static final List<String> NAMES = List.of("component", "column", "channel", "unit", "rate", "start");

    private static final int MOST_COLUMNS = 256;

    /** Its name is a number from 1, or a unique part of a heading. */
    public record Column(
            String component,
            String name,
            String channel,
            @Nullable String unit) {}

    /** From all the values of each of {@link #NAMES}; null if there are none. */
    public static @Nullable LoggerOptions parse(Function<String, List<String>> given, ReadOptions options) {
        if (NAMES.stream().allMatch(name -> given.apply(name).isEmpty())) {
            return null;
        }
        String prefix = options.prefix();
        for (String name : List.of("component", "column")) {
            if (given.apply(name).isEmpty()) {
                throw new BadInput(prefix + name + ": is missing; a logger's file needs both " + prefix
                        + "component and " + prefix + "column, and files of events take none of a logger's options");
            }
        }
        List<String> names = given.apply("column");
        if (names.size() > MOST_COLUMNS) {
            throw new BadInput(
                    prefix + "column: is given over " + MOST_COLUMNS + " times; read the rest in another go");
        }
        for (String name : NAMES) {
            int count = given.apply(name).size();
            boolean shared = name.equals("rate") || name.equals("start");
            if (count > 1 && (shared || count != names.size())) {
                throw new BadInput(prefix + name + ": is given " + count + " times; give it once"
                        + (shared ? "" : ", or once for each " + prefix + "column"));
            }
        }
        List<Column> columns = new ArrayList<>();
        Set<List<String>> fed = new HashSet<>();
        for (int i = 0; i < names.size(); i++) {
            Column column = new Column(
                    Objects.requireNonNull(nth(given.apply("component"), i)),
                    names.get(i),
                    Objects.requireNonNullElse(nth(given.apply("channel"), i), Event.DEFAULT_CHANNEL),
                    nth(given.apply("unit"), i));
            if (!fed.add(List.of(column.component, column.channel))) {
                throw new BadInput(
                        prefix + "column: two columns would be mixed in one channel of " + Words.quote(column.component)
                                + "; give each its own " + prefix + "component or " + prefix + "channel");
            }
            columns.add(column);
        }
        return new LoggerOptions(
                columns,
                rate(nth(given.apply("rate"), 0), prefix),
                Times.option(prefix + "start", nth(given.apply("start"), 0), options));
    }

    private static @Nullable String nth(List<String> values, int i) {
        return values.isEmpty() ? null : values.get(values.size() == 1 ? 0 : i);
    }

    private static @Nullable Double rate(@Nullable String text, String prefix) {
        if (text == null) {
            return null;
        }
        double rate = Text.isNumber(text.strip()) ? Double.parseDouble(text) : Double.NaN;
        if (!(rate > 0 && Double.isFinite(rate))) {
            throw new BadInput(prefix + "rate: is " + Words.quote(text) + "; give the samples per second, over zero");
        }
        return rate;
    }

    LoggerOptions from(long otherStartMs) {
        return new LoggerOptions(columns, rateHz, otherStartMs);
    }
}
