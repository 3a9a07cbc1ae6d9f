package dev.remnant.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import dev.remnant.engine.Outcome;
import dev.remnant.engine.Part;
import dev.remnant.event.Header;
import dev.remnant.fleet.Fleet;
import dev.remnant.input.Problems;
import dev.remnant.input.Times;
import dev.remnant.status.Status;
import dev.remnant.status.StatusJson;
import dev.remnant.text.BadInput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "assess",
        sortOptions = false,
        description = "Gives each component's remaining life from files, without a broker.",
        footer = {
            "%nExamples:",
            "  remnant assess --fleet fleet.yaml inspections.csv loads.jsonl",
            "  remnant assess --fleet fleet.yaml --component boom-1 --column FTG1 run.asc"
        })
final class Assess implements Runnable {
    @Mixin
    private Console console = new Console();

    @Mixin
    private FleetOption fleetOption = new FleetOption();

    @Option(names = "--json", description = "Prints an array of statuses instead of a table.")
    private boolean json;

    @Option(names = "--explain", description = "Says under the table how each result came about.")
    private boolean explain;

    @Option(
            names = "--at",
            paramLabel = "TIME",
            description = "Assesses as of this time: later events are left out, and calendar clocks run up to it.")
    private @Nullable String at;

    @Mixin
    private FileOptions files = new FileOptions();

    private long later;
    private long timeless;
    private long repeats;

    @Override
    public void run() {
        long atMs = Times.option("--at", at, files.options());
        Fleet fleet = fleetOption.load();
        fleet.warnings().forEach(warning -> console.err().println("warning: " + warning));
        List<Status> statuses = replay(fleet, atMs).stream()
                .map(part -> part.status(atMs))
                .sorted(Status.SHORTEST_FIRST)
                .toList();
        if (json) {
            printJson(statuses);
        } else {
            StatusTable.print(statuses, console.out());
            if (explain) {
                StatusTable.explain(statuses, console.out());
            }
        }
    }

    private Collection<Part> replay(Fleet fleet, long atMs) {
        Problems problems = new Problems();
        Map<String, Part> parts = new HashMap<>();
        fleet.components().forEach(component -> parts.put(component.id(), new Part(component)));
        long nowMs = System.currentTimeMillis();
        files.read(fleet, console.err(), problems, false, row -> {
            Header header = row.event().header();
            if (atMs != Header.NO_TIME && header.timeMs() > atMs) {
                later++;
                return;
            }
            timeless += header.timed() ? 0 : 1;
            try {
                Part part = parts.computeIfAbsent(header.component(), id -> new Part(fleet.require(id)));
                repeats += part.apply(row.event(), nowMs) == Outcome.DUPLICATE ? 1 : 0;
            } catch (BadInput e) {
                problems.addOnce(row.place(), header.component(), e);
            }
        });
        problems.throwIfAny();
        note(later, "Left out %s after --at.");
        note(atMs == Header.NO_TIME ? 0 : timeless, "Kept %s without a time, which --at cannot place.");
        note(repeats, "Skipped %s with an id that was seen before.");
        return parts.values();
    }

    private void note(long events, String sentence) {
        if (events > 0) {
            console.err().println(sentence.replace("%s", Console.count(events, "event")));
        }
    }

    private void printJson(List<Status> statuses) {
        JsonFactory factory = JsonFactory.builder()
                .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                .build();
        try (JsonGenerator generator = factory.createGenerator(console.out()).useDefaultPrettyPrinter()) {
            generator.writeStartArray();
            for (Status status : statuses) {
                StatusJson.write(generator, status);
            }
            generator.writeEndArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        console.out().println();
    }
}
