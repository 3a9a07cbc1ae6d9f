package dev.remnant.cli;

import dev.remnant.input.EventFiles;
import dev.remnant.input.EventJson;
import dev.remnant.text.BadInput;
import java.io.ByteArrayOutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "send",
        sortOptions = false,
        description = "Sends files of events to a running service.",
        footer = "%nSending a file again counts its loads again, unless its events have ids.")
final class Send implements Runnable {
    /** Under the service's limit on a body, and large enough that most files are stored whole or not at all. */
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

    @Mixin
    private FileOptions files = new FileOptions();

    @Override
    public void run() {
        EventPoster poster = new EventPoster(url, token != null ? token : System.getenv("REMNANT_INGEST_TOKEN"));
        List<EventFiles.Row> rows = files.read(console.err());
        int sent = 0;
        while (sent < rows.size()) {
            ByteArrayOutputStream body = new ByteArrayOutputStream();
            int end = sent;
            while (end < rows.size() && body.size() < BATCH_BYTES) {
                byte[] json = EventJson.write(rows.get(end).event());
                if (end > sent && body.size() + json.length > BATCH_BYTES) {
                    break;
                }
                body.writeBytes(json);
                body.write('\n');
                end++;
            }
            try {
                poster.post(body.toByteArray(), rows.subList(sent, end));
            } catch (BadInput e) {
                throw sent == 0
                        ? e
                        : new BadInput(e.getMessage() + "\nEarlier requests stored " + sent + " of the " + rows.size()
                                + " events, the last from " + rows.get(sent - 1).place()
                                + "; leave those out when you send the rest.");
            }
            sent = end;
        }
        console.out().println("Sent " + Console.count(sent, "event") + ".");
    }
}
