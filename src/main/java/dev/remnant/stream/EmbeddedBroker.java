package dev.remnant.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.remnant.text.BadInput;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.jspecify.annotations.Nullable;

/** A real Kafka broker in this process, on loopback. Only it and {@link MendedBroker} use Kafka's internals. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final String HOST = "127.0.0.1";
    private static final int SEGMENT_BYTES = 8 << 20;

    /** On POSIX, closing any channel to a file drops the process's lock on it, so a second claim must not open one. */
    private static final Set<Path> CLAIMED = ConcurrentHashMap.newKeySet();

    private final Path folder;
    private final FileChannel lock;
    private final int port;
    private @Nullable KafkaRaftServer server;

    private EmbeddedBroker(Path folder, FileChannel lock, int port) {
        this.folder = folder;
        this.lock = lock;
        this.port = port;
    }

    /** Claims the folder and checks the port (0 for any), so that a clash is told before the slow start. */
    public static EmbeddedBroker claim(Path data, int port) {
        Path folder;
        try {
            boolean existed = Files.exists(data);
            folder = Files.createDirectories(data).toRealPath();
            if (!existed) {
                OwnerOnly.restrict(folder);
            }
        } catch (IOException e) {
            throw unusable(data);
        }
        if (!CLAIMED.add(folder)) {
            throw inUse(data);
        }
        try {
            FileChannel lock = lock(folder);
            try {
                return new EmbeddedBroker(folder, lock, freePort(port));
            } catch (BadInput e) {
                lock.close();
                throw e;
            }
        } catch (IOException e) {
            CLAIMED.remove(folder);
            throw unusable(data);
        } catch (BadInput e) {
            CLAIMED.remove(folder);
            throw e;
        }
    }

    /** Whether a broker has ever run in this folder. */
    public static boolean hasData(Path data) {
        return Files.exists(data.resolve("kafka").resolve("meta.properties"));
    }

    private static FileChannel lock(Path folder) throws IOException {
        FileChannel channel =
                FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (channel.tryLock() == null) {
            channel.close();
            throw inUse(folder);
        }
        return channel;
    }

    private static BadInput inUse(Path data) {
        return new BadInput(data + " is in use by another Remnant; stop that one, or give another --data");
    }

    private static BadInput unusable(Path data) {
        return new BadInput("--data: cannot write to " + data + "; give a folder that this user may write to");
    }

    @SuppressWarnings("AddressSelection") // HOST is a literal.
    private static int freePort(int wanted) {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(HOST, wanted));
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new BadInput("port " + wanted + " is in use; give another --kafka-port, or use a broker that runs"
                    + " there with --kafka " + HOST + ":" + wanted);
        }
    }

    public String bootstrap() {
        return HOST + ":" + port;
    }

    /** Returns once the broker answers. */
    public void start() {
        start(unchanged -> {});
    }

    synchronized void start(Consumer<Properties> adjust) {
        String logs = folder.resolve("kafka").toString();
        if (logs.contains(",")) {
            throw new BadInput("--data: Kafka cannot use a folder with a comma in its path; give another");
        }
        try {
            boolean hasData = hasData(folder);
            if (!hasData) {
                format(logs);
            }
            Properties settings = settings(logs, hasData);
            adjust.accept(settings);
            server = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
            MendedBroker.install(server);
            server.startup();
        } catch (Exception e) {
            throw new BadInput("the broker in " + folder + " did not start: "
                    + new KafkaSettings(bootstrap(), Map.of()).explain(e));
        }
    }

    private static void format(String logs) throws Exception {
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                .setNodeId(1)
                .setClusterId(Uuid.randomUuid().toString())
                .setControllerListenerName("CONTROLLER")
                .setMetadataLogDirectory(logs)
                .addDirectory(logs)
                .run();
    }

    private Properties settings(String logs, boolean hasData) {
        String controller = HOST + ":" + freePort(0);
        Map<String, Object> config = new HashMap<>();
        config.put("process.roles", "broker,controller");
        config.put("node.id", 1);
        config.put("log.dirs", logs);
        config.put("listeners", "PLAINTEXT://" + bootstrap() + ",CONTROLLER://" + controller);
        config.put("advertised.listeners", "PLAINTEXT://" + bootstrap());
        config.put("controller.listener.names", "CONTROLLER");
        config.put("controller.quorum.voters", "1@" + controller);
        config.put("auto.create.topics.enable", false);
        config.put("group.initial.rebalance.delay.ms", 0);

        // With no second copy, only the disk keeps an acknowledged event through a power cut.
        config.put("log.flush.interval.messages", 1);
        config.put("offsets.topic.replication.factor", 1);
        config.put("transaction.state.log.replication.factor", 1);
        config.put("transaction.state.log.min.isr", 1);
        config.put("offsets.topic.num.partitions", 1);
        config.put("transaction.state.log.num.partitions", 1);

        // After a kill, the controller waits a whole session before it lets the broker back in. Otherwise a long one is
        // better, as a busy machine then does not cost the broker its partitions.
        boolean killed = hasData && !Files.exists(Path.of(logs, ".kafka_cleanshutdown"));
        config.put("broker.session.timeout.ms", killed ? 2000 : 30_000);
        config.put("broker.heartbeat.interval.ms", 300);

        // Only closed segments are compacted or deleted, so small ones are what bounds the disk.
        config.put("offsets.topic.segment.bytes", SEGMENT_BYTES);
        config.put("transaction.state.log.segment.bytes", SEGMENT_BYTES);
        config.put("metadata.log.segment.bytes", SEGMENT_BYTES);
        config.put("metadata.max.retention.bytes", 4 * SEGMENT_BYTES);
        config.put("metadata.max.idle.interval.ms", 0);
        config.put("log.index.size.max.bytes", 1 << 20);
        config.put("log.retention.check.interval.ms", 30_000);
        config.put("log.segment.delete.delay.ms", 5000);
        config.put("log.cleaner.backoff.ms", 5000);

        // The defaults would take a quarter of a small heap, and let one client take the rest.
        config.put("log.cleaner.dedupe.buffer.size", 16 << 20);
        config.put("socket.request.max.bytes", 4 * KafkaSettings.LARGEST_RECORD_BYTES);
        config.put("queued.max.request.bytes", 8L * KafkaSettings.LARGEST_RECORD_BYTES);
        config.put("num.network.threads", 2);
        config.put("num.io.threads", 4);

        Properties properties = new Properties();
        config.forEach((key, value) -> properties.setProperty(key, value.toString()));
        return properties;
    }

    @Override
    public synchronized void close() {
        try (lock) {
            if (server != null) {
                server.shutdown();
                server.awaitShutdown();
                server = null;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            CLAIMED.remove(folder);
        }
    }
}
