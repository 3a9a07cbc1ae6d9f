package dev.remnant.cli;

import dev.remnant.mqtt.MqttConfig;
import dev.remnant.text.BadInput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options by which a service subscribes to an MQTT broker. */
final class MqttOptions {
    @Option(
            names = "--mqtt",
            paramLabel = "URL",
            description = "Also take events from this broker: mqtt://HOST or mqtts://HOST.")
    @Nullable
    String url;

    @Option(
            names = "--mqtt-topic",
            paramLabel = "FILTER",
            split = ",",
            description = "What to subscribe to (default: remnant/events/#).")
    List<String> topics = new ArrayList<>();

    @Option(
            names = "--mqtt-client-id",
            paramLabel = "ID",
            description = "Names the lasting session at the broker (default: remnant).")
    String clientId = "remnant";

    @Option(names = "--mqtt-user", paramLabel = "NAME", description = "The login at the broker.")
    @Nullable
    String user;

    @Option(names = "--mqtt-password", paramLabel = "PASSWORD", description = "Its password.")
    @Nullable
    String password;

    @Option(
            names = "--mqtt-ca",
            paramLabel = "FILE",
            description = "Trust the certificates in this PEM file for mqtts.")
    @Nullable
    Path ca;

    @Nullable
    MqttConfig config() {
        if (url == null && !topics.isEmpty()) {
            throw new BadInput("--mqtt-topic: needs the broker's address in --mqtt");
        }
        return url == null
                ? null
                : MqttConfig.of(
                        url, topics.isEmpty() ? List.of("remnant/events/#") : topics, clientId, user, password, ca);
    }
}
