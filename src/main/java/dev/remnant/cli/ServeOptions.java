package dev.remnant.cli;

import dev.remnant.service.ServiceConfig;
import dev.remnant.stream.Policy;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import dev.remnant.web.Access;
import dev.remnant.web.Role;
import dev.remnant.web.WebConfig;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of a service, but for its fleet. A command that mixes them in takes all its options from variables too. */
@Command(defaultValueProvider = Environment.class)
final class ServeOptions {
    private static final int LAST_PORT = 65_535;

    /** By default a flood of new ids is refused before it fills the heap. */
    private static final long HEAP_BYTES_PER_COMPONENT = 4096;

    @Mixin
    StoreOptions store = new StoreOptions();

    @Option(names = "--kafka-port", paramLabel = "PORT", description = "The embedded broker's port (default: 9092).")
    int kafkaPort = 9092;

    @Option(names = "--host", paramLabel = "ADDRESS", description = "Where HTTP listens (default: 127.0.0.1).")
    String host = "127.0.0.1";

    @Option(names = "--port", paramLabel = "PORT", description = "The HTTP port (default: 8080; 0 for any).")
    int port = 8080;

    @Option(names = "--read-token", paramLabel = "TOKEN", description = "Opens the GET routes and /metrics.")
    @Nullable
    String readToken;

    @Option(names = "--ingest-token", paramLabel = "TOKEN", description = "Opens POST /api/v1/events.")
    @Nullable
    String ingestToken;

    @Option(names = "--admin-token", paramLabel = "TOKEN", description = "Opens every route.")
    @Nullable
    String adminToken;

    @Option(names = "--no-auth", description = "Listen beyond loopback without tokens.")
    boolean noAuth;

    @Option(
            names = "--allow-host",
            paramLabel = "NAME",
            split = ",",
            description = "Names that the service may be reached under, as behind a proxy.")
    List<String> allowedHosts = new ArrayList<>();

    @Option(names = "--tls-cert", paramLabel = "FILE", description = "Serve HTTPS with this PEM certificate chain.")
    @Nullable
    Path tlsCert;

    @Option(names = "--tls-key", paramLabel = "FILE", description = "The certificate's PEM key.")
    @Nullable
    Path tlsKey;

    @Option(
            names = "--max-components",
            paramLabel = "N",
            description = "The most components that may register themselves (default: one per 4 KiB of heap).")
    int maxComponents = (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_COMPONENT);

    @Option(
            names = "--metric-components",
            paramLabel = "N",
            description = "The most components with series of their own in /metrics (default: 1000).")
    int metricComponents = 1000;

    @Option(names = "--skip-lost-events", description = "Go on although Kafka deleted events before they were read.")
    boolean skipLostEvents;

    @Mixin
    AlertOptions alerts = new AlertOptions();

    @Mixin
    MqttOptions mqtt = new MqttOptions();

    ServiceConfig config() {
        within("--port", port, LAST_PORT);
        within("--kafka-port", kafkaPort, LAST_PORT);
        within("--max-components", maxComponents, Integer.MAX_VALUE);
        within("--metric-components", metricComponents, 1_000_000);
        InetAddress address = address();
        Access access = new Access(address, tokens(), noAuth, allowedHosts);
        return new ServiceConfig(
                store.store(kafkaPort),
                new Policy(maxComponents, skipLostEvents),
                new WebConfig(address, port, access, tls(), metricComponents),
                alerts.config(access.loopback()),
                mqtt.config());
    }

    private static void within(String option, int value, int most) {
        if (value < 0 || value > most) {
            throw new BadInput(option + ": is " + value + "; give 0 to " + most);
        }
    }

    @SuppressWarnings("AddressSelection") // A server listens on one address.
    private InetAddress address() {
        try {
            return InetAddress.getByName(host);
        } catch (UnknownHostException e) {
            throw new BadInput("--host: " + Words.quote(host) + " is unknown; give an address of this machine");
        }
    }

    private Map<Role, String> tokens() {
        Map<Role, String> tokens = new EnumMap<>(Role.class);
        tokens.compute(Role.READ, (role, none) -> readToken);
        tokens.compute(Role.INGEST, (role, none) -> ingestToken);
        tokens.compute(Role.ADMIN, (role, none) -> adminToken);
        return tokens;
    }

    private WebConfig.@Nullable Tls tls() {
        if (tlsCert == null && tlsKey == null) {
            return null;
        }
        if (tlsCert == null || tlsKey == null) {
            throw new BadInput("HTTPS needs both --tls-cert and --tls-key");
        }
        return new WebConfig.Tls(tlsCert, tlsKey);
    }
}
