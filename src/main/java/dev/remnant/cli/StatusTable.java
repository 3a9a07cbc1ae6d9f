package dev.remnant.cli;

import dev.remnant.status.Condition;
import dev.remnant.status.Remaining;
import dev.remnant.status.Status;
import dev.remnant.text.Words;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;

/** Statuses for a person at a terminal. */
final class StatusTable {
    private static final String NONE = "-";
    private static final int LINE_WIDTH = 100;

    private record Column(String heading, boolean numeric, Function<Status, String> cell) {}

    private static final List<Column> COLUMNS = List.of(
            new Column("COMPONENT", false, Status::component),
            new Column("STATE", false, status -> status.state().key()),
            new Column("LIFE LEFT", true, StatusTable::life),
            new Column(
                    "5-95 %",
                    true,
                    status -> status.remaining().p05() < status.remaining().p95()
                            ? bound(status.remaining().p05()) + " to "
                                    + bound(status.remaining().p95())
                            : NONE),
            new Column("USAGE", true, status -> Words.number(status.usage()) + " " + status.usageUnit()),
            new Column("SPENT", true, status -> Words.number(Math.floor(status.lifeUsed() * 100 + 1e-9)) + " %"),
            new Column(
                    "DUE",
                    false,
                    status -> status.dueMs() == null
                            ? NONE
                            : LocalDate.ofInstant(Instant.ofEpochMilli(status.dueMs()), ZoneOffset.UTC)
                                    .toString()),
            new Column("GOVERNED BY", false, status -> Objects.requireNonNullElse(status.governing(), NONE)),
            new Column(
                    "CONDITIONS",
                    false,
                    status -> status.conditions().isEmpty()
                            ? NONE
                            : status.conditions().stream().map(Condition::key).collect(Collectors.joining(", "))));

    private StatusTable() {}

    static void print(List<Status> statuses, PrintWriter out) {
        List<StringBuilder> lines =
                Stream.generate(StringBuilder::new).limit(statuses.size() + 1L).toList();
        for (Column column : COLUMNS) {
            List<String> cells =
                    statuses.stream().map(column.cell).map(Words::oneLine).toList();
            if (!cells.isEmpty() && cells.stream().allMatch(NONE::equals) && !column.heading.equals("COMPONENT")) {
                continue;
            }
            int width = Math.max(
                    column.heading.length(),
                    cells.stream().mapToInt(String::length).max().orElse(0));
            for (int i = 0; i < lines.size(); i++) {
                String cell = i == 0 ? column.heading : cells.get(i - 1);
                String padding = " ".repeat(width - cell.length());
                lines.get(i)
                        .append(column.numeric ? padding + cell : cell + padding)
                        .append("  ");
            }
        }
        lines.forEach(line -> out.println(line.toString().stripTrailing()));
    }

    static void explain(List<Status> statuses, PrintWriter out) {
        for (Status status : statuses) {
            out.println();
            out.println(Words.oneLine(status.component() + " (" + status.type() + ")"));
            status.mechanisms().forEach((name, mechanism) -> {
                String text = Words.oneLine(name + " (" + mechanism.model() + "): "
                        + mechanism.explanation().get());
                out.println("  " + WordUtils.wrap(text, LINE_WIDTH - 4, System.lineSeparator() + "    ", false));
            });
        }
    }

    private static String life(Status status) {
        Remaining remaining = status.remaining();
        return remaining.finite()
                ? Words.number(remaining.nominal()) + " " + status.usageUnit()
                : remaining.kind().key();
    }

    private static String bound(double life) {
        return Double.isFinite(life) ? Words.number(life) : "unlimited";
    }
}
