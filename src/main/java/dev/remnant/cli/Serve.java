package dev.remnant.cli;

import dev.remnant.service.Service;
import dev.remnant.service.ServiceConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code remnant serve}. */
@Command(
        name = "serve",
        description = "Run the service: events in from Kafka and HTTP; alerts, status and metrics out.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = "%nEach option is also a variable: REMNANT_KAFKA_PORT for --kafka-port.")
final class Serve implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(Serve.class);

    @Mixin
    FleetOption fleet = new FleetOption();

    @Mixin
    ServeOptions options = new ServeOptions();

    @Override
    public void run() {
        ServiceConfig config = options.config();
        try (Service service = Service.start(config, fleet.load())) {
            LOG.info(
                    "Ready at {}, reading {} from Kafka at {}",
                    service.url(),
                    service.topics().events(),
                    service.kafkaBootstrap());
            untilStopped(service, () -> {});
        }
    }

    /** Blocks while the service runs. On SIGTERM or Ctrl-C it closes the service, tidies up, and exits with 0. */
    static void untilStopped(Service service, Runnable afterClose) {
        Thread hook = new Thread(
                () -> {
                    service.close();
                    afterClose.run();
                    // The JVM's own code for a signal is 143, which service managers take for a failure.
                    Runtime.getRuntime().halt(0);
                },
                "remnant-stop");
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            service.awaitStop();
        } finally {
            try {
                Runtime.getRuntime().removeShutdownHook(hook);
            } catch (IllegalStateException stopping) {
                // The hook is running, and ends the process.
            }
        }
    }
}
