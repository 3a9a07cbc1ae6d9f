package dev.remnant.service;

import static dev.remnant.testing.Patience.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.cli.Main;
import dev.remnant.stream.Topics;
import dev.remnant.testing.Http;
import dev.remnant.testing.Jvm;
import dev.remnant.testing.Kafka;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;

/** A broker and some nodes, each a process that can be killed and started again. */
final class Plant implements AutoCloseable {
    static final int SHARDS = 4;
    static final Topics TOPICS = new Topics("remnant", List.of("gateways"));

    final Kafka kafka;
    final List<Jvm> nodes = new CopyOnWriteArrayList<>();
    Jvm broker;

    private final Path folder;
    private final List<String> nodeOptions;
    private final int port = sparePort();

    Plant(Path folder, List<String> nodeOptions) {
        this.folder = folder;
        this.nodeOptions = nodeOptions;
        startBroker();
        kafka = new Kafka("127.0.0.1:" + port);
        kafka.create("gateways", 3);
    }

    /** Under the range that the system hands out, so that nothing takes it while the broker is down. */
    private static int sparePort() {
        while (true) {
            try (ServerSocket socket =
                    new ServerSocket(new Random().nextInt(20_000, 30_000), 1, InetAddress.getLoopbackAddress())) {
                return socket.getLocalPort();
            } catch (IOException taken) {
                // Try another.
            }
        }
    }

    void startBroker() {
        broker = new Jvm(
                folder,
                Jvm.quickStart(),
                Map.of(),
                BrokerMain.class,
                folder.resolve("data").toString(),
                "" + port);
        broker.awaitLog(BrokerMain.READY);
    }

    Jvm startNode() {
        Map<String, String> variables = Map.of(
                "REMNANT_FLEET",
                Samples.FLEET_FILE.toString(),
                "REMNANT_KAFKA",
                kafka.bootstrap(),
                "REMNANT_INPUT_TOPIC",
                "gateways",
                "REMNANT_PARTITIONS",
                "" + SHARDS);
        Jvm node = new Jvm(folder, nodeOptions, variables, Main.class, "serve", "--port=0");
        nodes.add(node);
        return node;
    }

    /** Waits until these nodes are ready, and run every shard between them. */
    static void awaitRunning(List<Jvm> some) {
        List<Http> clients = some.stream().map(Jvm::awaitReady).toList();
        eventually().pollInterval(Duration.ofMillis(200)).untilAsserted(() -> {
            some.forEach(node -> assertThat(node.alive()).as(node.log()).isTrue());
            List<Double> owned = clients.stream()
                    .map(http -> http.metric("remnant_shards_owned"))
                    .toList();
            assertThat(owned).allMatch(shards -> shards > 0);
            assertThat(owned.stream().mapToDouble(Double::doubleValue).sum()).isEqualTo(SHARDS);
            clients.forEach(http -> http.get("/health/ready").expect(200));
        });
    }

    @Override
    public void close() {
        nodes.forEach(Jvm::close);
        kafka.close();
        broker.close();
    }
}
