package dev.remnant.cli;

import dev.remnant.demo.ExampleFleet;
import dev.remnant.demo.Simulator;
import dev.remnant.fleet.Fleet;
import dev.remnant.service.Service;
import dev.remnant.service.Store;
import dev.remnant.stream.EventProducer;
import dev.remnant.text.BadInput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "demo",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Runs the service on an example fleet, with simulated events in fast time.",
        footer =
                "%nWithout --data or --kafka, nothing is kept when it stops. Never give it the data or the topics of a real fleet.")
final class Demo implements Runnable {
    @Mixin
    private Console console = new Console();

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same events (default: 1).")
    private long seed = 1;

    @Option(
            names = "--simulator-only",
            description = "Only writes events to --kafka, for a service that runs examples/fleet.yaml.")
    private boolean simulatorOnly;

    @Mixin
    private ServeOptions options = new ServeOptions();

    @Override
    public void run() {
        Fleet fleet = ExampleFleet.load();
        DemoFeed feed = new DemoFeed(() -> new Simulator(fleet, seed));
        if (simulatorOnly) {
            simulate(feed);
        } else {
            serve(fleet, feed);
        }
    }

    private void simulate(DemoFeed feed) {
        if (options.store.kafka == null) {
            throw new BadInput("--simulator-only: needs a broker to write to; name it with --kafka");
        }
        try (Store.Opened store = options.store.store(0).open();
                EventProducer producer =
                        new EventProducer(store.site().kafka(), store.site().topics())) {
            console.err()
                    .println("Writing simulated events to "
                            + store.site().topics().events() + " at " + options.store.kafka + ". Ctrl-C stops.");
            feed.run(() -> producer, trouble -> console.err().println("The simulator is waiting: " + trouble));
        }
    }

    private void serve(Fleet fleet, DemoFeed feed) {
        Path scratch = options.store.kafka == null && options.store.data == null ? scratchFolder() : null;
        if (scratch != null) {
            options.store.data = scratch;
        }
        try (Service service = Service.start(options.config(), fleet)) {
            console.err()
                    .println("Ready at " + service.url() + ", reading "
                            + service.topics().events() + " from Kafka at " + service.kafkaBootstrap());
            console.err()
                    .println("These " + fleet.components().size()
                            + " components and all their events are simulated; each part lives for minutes.");
            console.err()
                    .println("See /api/v1/components and /metrics. Alerts appear below, and Ctrl-C stops the demo.");
            // The service says so itself when Kafka is away.
            Thread simulator = daemon("remnant-simulator", () -> feed.run(service::events, trouble -> {}));
            Thread alerts = daemon("remnant-demo-alerts", new DemoAlerts(service.url(), console.out()));
            try {
                Serve.untilStopped(service, () -> delete(scratch));
            } finally {
                simulator.interrupt();
                alerts.interrupt();
            }
        } finally {
            delete(scratch);
        }
    }

    private static Thread daemon(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    private static Path scratchFolder() {
        try {
            return Files.createTempDirectory("remnant-demo-");
        } catch (IOException e) {
            throw new BadInput("No temporary folder could be made; name a folder with --data");
        }
    }

    /** Synchronized, because on Ctrl-C both the command and its shutdown hook come here. */
    private synchronized void delete(@Nullable Path folder) {
        if (folder == null || !Files.exists(folder)) {
            return;
        }
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException | UncheckedIOException e) {
            console.err().println("The demo's data in " + folder + " could not be deleted.");
        }
    }
}
