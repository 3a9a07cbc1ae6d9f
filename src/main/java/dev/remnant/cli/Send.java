package dev.remnant.cli;

import dev.remnant.input.EventFiles;
import dev.remnant.input.EventJson;
import dev.remnant.input.FileIds;
import dev.remnant.input.Problems;
import dev.remnant.text.BadInput;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "send",
        sortOptions = false,
        description = "Sends files of events to a running service.",
        footer = "%nEvents get ids from their content, so a file that is sent again counts only what is new in it.")
final class Send implements Runnable {
    /** Under the service's limits on a body, and large enough that most files are stored whole or not at all. */
    private static final int BATCH_BYTES = 4 << 20;

    @Mixin
    private Console console = new Console();

    @Option(
            names = "--url",
            paramLabel = "URL",
            defaultValue = "${env:REMNANT_URL:-http://127.0.0.1:8080}",
            description = "The service (or set REMNANT_URL; default: http://127.0.0.1:8080).")
    private String url = "";

    @Option(
            names = "--token",
            paramLabel = "TOKEN",
            description = "Its ingest token, if it has one (or set REMNANT_INGEST_TOKEN).")
    private @Nullable String token;

    @Option(
            names = "--source",
            paramLabel = "NAME",
            description = "Tells these events from equal ones that were sent under another name, or none.")
    private String source = "";

    @Option(
            names = "--retry-for",
            paramLabel = "SECONDS",
            description = "How long to keep trying while the service is away or busy (default: 120).")
    private int retrySeconds = 120;

    @Option(
            names = "--fleet",
            paramLabel = "FILE",
            description = "The fleet file, which only files of Telegraf's metrics need.")
    private @Nullable Path fleet;

    @Mixin
    private FileOptions files = new FileOptions();

    private final ByteArrayOutputStream body = new ByteArrayOutputStream();
    private final List<EventFiles.Row> batch = new ArrayList<>();
    private long sent;

    /** Carries the service's refusal past the readers, which would take a {@link BadInput} for the file's. */
    private static final class Stopped extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Stopped(String message) {
            super(message, null, false, false);
        }
    }

    @Override
    public void run() {
        EventPoster poster = new EventPoster(
                url,
                token != null ? token : System.getenv("REMNANT_INGEST_TOKEN"),
                Duration.ofSeconds(retrySeconds),
                console.err()::println);
        FileIds ids = new FileIds(source, files.logger());
        Problems problems = new Problems();
        try {
            files.read(fleet == null ? null : FleetOption.load(fleet), console.err(), problems, true, row -> {
                byte[] json = EventJson.write(ids.identify(row.file(), row.event()));
                if (body.size() + json.length > BATCH_BYTES) {
                    flush(poster);
                }
                body.writeBytes(json);
                body.write('\n');
                batch.add(row);
            });
            problems.throwIfAny();
            flush(poster);
        } catch (Stopped | BadInput e) {
            throw new BadInput(e.getMessage()
                    + (sent == 0
                            ? ""
                            : "\nEarlier requests stored " + Console.count(sent, "event")
                                    + "; they will not count twice when you send the files again."));
        }
        if (ids.unplaced() > 0 && source.isEmpty()) {
            console.err()
                    .println("note: " + Console.count(ids.unplaced(), "row")
                            + " had no time, usage or id. If an earlier file began with the same rows, they count as repeats;"
                            + " to count them anew, give --source a name of its own.");
        }
        console.out().println("Sent " + Console.count(sent, "event") + ".");
    }

    private void flush(EventPoster poster) {
        if (batch.isEmpty()) {
            return;
        }
        try {
            poster.post(body.toByteArray(), batch);
        } catch (BadInput e) {
            throw new Stopped(e.getMessage());
        }
        sent += batch.size();
        batch.clear();
        body.reset();
    }
}
