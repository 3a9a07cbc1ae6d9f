package dev.remnant.cli;

import dev.remnant.fleet.FleetFile;
import dev.remnant.service.Service;
import dev.remnant.stream.Topics;
import dev.remnant.testing.Http;
import dev.remnant.testing.Kafka;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;

/** A service in this process, started from the options that {@code serve} takes. */
public final class Served implements AutoCloseable {
    public final Service service;
    public final Http http;

    /** On a free port. The options must name the broker, or the folder and {@code --kafka-port=0}. */
    public Served(String fleetYaml, List<String> options) {
        ServeOptions parsed = new ServeOptions();
        new CommandLine(parsed)
                .setOverwrittenOptionsAllowed(true)
                .parseArgs(
                        Stream.concat(Stream.of("--port=0"), options.stream()).toArray(String[]::new));
        service = Service.start(parsed.config(), FleetFile.parse(fleetYaml, "fleet.yaml"));
        http = new Http(service.url());
    }

    /** On the tests' shared broker, with three shards. */
    public static Served on(String prefix, String fleetYaml, String... more) {
        List<String> options = new ArrayList<>(
                List.of("--kafka", Kafka.shared().bootstrap(), "--topic-prefix", prefix, "--partitions=3"));
        options.addAll(List.of(more));
        return new Served(fleetYaml, options);
    }

    public Topics topics() {
        return service.topics();
    }

    @Override
    public void close() {
        service.close();
    }
}
