package dev.remnant.input;

import dev.remnant.event.Header;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Events as comma-separated rows under the fields' names. An empty cell is an absent field. */
final class EventTable {
    private static final CSVFormat FORMAT =
            CSVFormat.RFC4180.builder().setIgnoreSurroundingSpaces(true).get();
    private static final Pattern WITH_UNIT = Pattern.compile("(\\w+)\\s*[(\\[/].*");

    private final EventSink sink;
    private final List<String> headings = new ArrayList<>();
    private final Map<Field, Integer> columns = new EnumMap<>(Field.class);

    EventTable(EventSink sink) {
        this.sink = sink;
    }

    void read(Reader text) throws IOException {
        long line = 1;
        try (CSVParser parser = FORMAT.parse(text)) {
            for (CSVRecord record : parser) {
                List<String> cells = record.stream().map(Text::trim).toList();
                if (!cells.stream().allMatch(String::isEmpty)) {
                    if (headings.isEmpty()) {
                        headings(cells);
                    } else {
                        row(line, cells);
                    }
                }
                if (sink.full()) {
                    return;
                }
                line = parser.getCurrentLineNumber() + 1;
            }
        } catch (BadInput e) {
            sink.problem(line, e);
        } catch (UncheckedIOException e) {
            if (!(e.getCause() instanceof CSVException)) {
                throw e.getCause();
            }
            sink.problem(
                    line,
                    malformed("a quote is not closed at the end of its cell; close it, and double any quote inside"));
        }
    }

    private void headings(List<String> cells) {
        headings.addAll(cells);
        List<String> ignored = new ArrayList<>();
        for (int i = 0; i < cells.size(); i++) {
            Field field = Field.named(cells.get(i));
            if (field == null) {
                ignored.add(cells.get(i));
            } else if (columns.put(field, i) != null) {
                throw malformed(field.key() + ": heads two columns; keep one");
            }
        }
        if (!columns.containsKey(Field.COMPONENT) || !columns.containsKey(Field.EVENT)) {
            throw malformed(whyNoHeadings(String.join(",", cells)));
        }
        ignored.removeIf(String::isEmpty);
        for (String heading : ignored) {
            // Ignoring "usage (h)" like any unknown column would leave every part at zero usage.
            Matcher withUnit = WITH_UNIT.matcher(heading);
            Field meant = withUnit.matches() ? Field.named(withUnit.group(1)) : null;
            if (meant != null && !columns.containsKey(meant)) {
                throw malformed("the heading " + Words.quote(heading) + " is not read; call it " + meant.key()
                        + ", and give the unit of a load or reading in a column named unit");
            }
        }
        if (!ignored.isEmpty()) {
            sink.note("ignored the columns that are no field of an event: "
                    + ignored.stream().map(Words::quote).collect(Collectors.joining(", ")));
        }
    }

    private static String whyNoHeadings(String line) {
        if (line.toLowerCase(Locale.ROOT).matches("(?s)sep=.*|(?=.*component).*[;\\t|].*")) {
            return "the columns are not separated by commas; save the table as CSV with commas and decimal points, its headings on the first line";
        }
        return Words.quote(line)
                + " is neither JSON nor headings that include component and event; start with those headings, or read a logger's file with --component and --column";
    }

    private void row(long line, List<String> cells) {
        // Files joined end to end repeat their headings.
        if (cells.equals(headings)) {
            return;
        }
        try {
            for (int i = 0; i < cells.size(); i++) {
                if (i >= headings.size()
                        || (headings.get(i).isEmpty() && i > 0 && !cells.get(i).isEmpty())) {
                    throw malformed(
                            "cell " + (i + 1)
                                    + " has no heading; write numbers with a decimal point, and put text that holds a comma in quotes");
                }
            }
            Draft draft = new Draft();
            columns.forEach((field, column) -> {
                if (column < cells.size() && !cells.get(column).isEmpty()) {
                    draft.put(field, cells.get(column));
                }
            });
            sink.event(line, draft.build(Header.NO_TIME));
        } catch (BadInput e) {
            sink.problem(line, e);
        }
    }

    private static BadInput malformed(String message) {
        return new BadInput(BadInput.Reason.MALFORMED, message);
    }
}
