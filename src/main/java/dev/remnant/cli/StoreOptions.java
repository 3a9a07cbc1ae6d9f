package dev.remnant.cli;

import dev.remnant.input.TextFile;
import dev.remnant.service.Store;
import dev.remnant.stream.Topics;
import dev.remnant.text.BadInput;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where the state is kept. */
final class StoreOptions {
    private static final int MOST_PARTITIONS = 256;

    @Option(
            names = "--kafka",
            paramLabel = "HOST:PORT",
            description = "Your Kafka cluster. Without it, a broker runs inside this process.")
    @Nullable
    String kafka;

    @Option(
            names = "--kafka-config",
            paramLabel = "FILE",
            description = "Properties for Kafka's clients, such as SASL and TLS.")
    @Nullable
    Path kafkaConfig;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Where the embedded broker keeps its data (default: remnant-data).")
    @Nullable
    Path data;

    @Option(names = "--topic-prefix", paramLabel = "NAME", description = "Starts each topic's name (default: remnant).")
    String prefix = "remnant";

    @Option(
            names = "--input-topic",
            paramLabel = "TOPIC",
            split = ",",
            description = "More topics of events, besides PREFIX.events.")
    List<String> inputs = new ArrayList<>();

    @Option(
            names = "--partitions",
            paramLabel = "N",
            description = "Shards to divide new state into (default: 12, or 4 with the embedded broker).")
    @Nullable
    Integer partitions;

    Store store(int kafkaPort) {
        if (partitions != null && (partitions < 1 || partitions > MOST_PARTITIONS)) {
            throw new BadInput("--partitions: is " + partitions + "; give 1 to " + MOST_PARTITIONS);
        }
        if (kafkaConfig != null && kafka == null) {
            throw new BadInput("--kafka-config is for your own cluster; name it with --kafka");
        }
        return new Store(
                kafka,
                kafkaConfig == null ? Map.of() : properties(kafkaConfig),
                data == null ? Path.of("remnant-data") : data,
                kafkaPort,
                new Topics(prefix, inputs.stream().map(String::strip).toList()),
                partitions);
    }

    private static Map<String, String> properties(Path file) {
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(TextFile.read(file)));
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInput("--kafka-config: cannot read " + file + "; give a Java properties file");
        }
        return properties.stringPropertyNames().stream()
                .collect(Collectors.toMap(
                        key -> key, key -> properties.getProperty(key).strip()));
    }
}
