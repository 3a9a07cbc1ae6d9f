package dev.remnant.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.remnant.text.BadInput;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * The file of an export: JSON Lines, gzipped if its name ends in {@code .gz}. The first line gives the format, and the
 * last a checksum of all before it. Records are kept as Kafka holds them, in base64, each with its own format.
 */
final class BackupFile {
    private static final int FORMAT = 1;
    private static final ObjectMapper JSON = new ObjectMapper();

    sealed interface Entry permits Component, Pending, Input, DeskBackup.Line {}

    record Component(StoredPart part) implements Entry {}

    /** Accepted by Kafka, but not yet applied. */
    record Pending(Routed record) implements Entry {}

    /** Where an input partition is to be read on from. */
    record Input(TopicPartition source, Checkpoint.Position position) implements Entry {}

    private BackupFile() {}

    /** The file appears whole or not at all, so a failed export never replaces a good one. */
    static void write(Path file, Topics topics, Consumer<Consumer<Entry>> entries) {
        Path draft = file.resolveSibling(file.getFileName() + ".part");
        try {
            try (OutputStream raw = new BufferedOutputStream(Files.newOutputStream(draft));
                    OutputStream out = file.toString().endsWith(".gz") ? new GZIPOutputStream(raw) : raw) {
                OwnerOnly.restrict(draft);
                CRC32 sum = new CRC32();
                line(out, sum, JSON.createObjectNode().put("remnant_export", FORMAT));
                entries.accept(entry -> line(out, sum, json(entry, topics)));
                line(out, sum, JSON.createObjectNode().put("crc32", sum.getValue()));
            }
            try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                channel.force(true);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException | UncheckedIOException e) {
            throw new BadInput("cannot write " + file + "; check that its folder exists, is writable and has room");
        } finally {
            draft.toFile().delete();
        }
    }

    private static void line(OutputStream out, CRC32 sum, ObjectNode line) {
        try {
            byte[] bytes = JSON.writeValueAsBytes(line);
            sum.update(bytes);
            out.write(bytes);
            out.write('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static ObjectNode json(Entry entry, Topics topics) {
        ObjectNode line = JSON.createObjectNode();
        if (entry instanceof Component component) {
            line.put("component", component.part.id()).put("state", component.part.encode());
        } else if (entry instanceof Pending pending) {
            ProducerRecord<byte[], byte[]> record = pending.record.toShard(topics, 0);
            line.put("pending", record.headers().lastHeader(Routed.HEADER).value())
                    .put("key", record.key())
                    .put("value", record.value());
        } else if (entry instanceof DeskBackup.Line desk) {
            desk.write(line);
        } else if (entry instanceof Input input) {
            line.put("input", input.source.topic())
                    .put("partition", input.source.partition())
                    .put("topic_id", input.position.shape().id())
                    .put("partitions", input.position.shape().partitions())
                    .put("offset", input.position.offset());
        }
        return line;
    }

    /** Damage shows only at the end, so read a file once to check it before acting on any of it. */
    static void read(Path file, Consumer<Entry> entries) {
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw new BadInput("cannot read " + file + "; give a file that `remnant export` wrote");
        }
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(open(file), UTF_8))) {
            CRC32 sum = new CRC32();
            String first = Objects.requireNonNullElse(lines.readLine(), "").replaceFirst("^\uFEFF", "");
            if (!first.startsWith("{\"remnant_export\":")) {
                throw new BadInput(file + " is not an export; give a file that `remnant export` wrote");
            }
            Halt.ifNewer(
                    file.toString(), JSON.readTree(first).path("remnant_export").asInt(), FORMAT);
            sum.update(first.getBytes(UTF_8));
            for (String text = lines.readLine(); text != null; text = lines.readLine()) {
                JsonNode line = JSON.readTree(text);
                if (line.has("crc32")) {
                    if (line.get("crc32").asLong() != sum.getValue()
                            || lines.lines().anyMatch(more -> !more.isBlank())) {
                        throw damaged(file);
                    }
                    return;
                }
                sum.update(text.getBytes(UTF_8));
                entries.accept(entry(line));
            }
            throw damaged(file);
        } catch (IOException | UncheckedIOException | IllegalArgumentException | BufferUnderflowException e) {
            throw damaged(file);
        }
    }

    private static BadInput damaged(Path file) {
        return new BadInput(file + " is cut short, damaged or edited; copy it again, or export again");
    }

    private static InputStream open(Path file) throws IOException {
        InputStream in = new BufferedInputStream(Files.newInputStream(file));
        in.mark(2);
        boolean gzipped = (in.read() | in.read() << 8) == GZIPInputStream.GZIP_MAGIC;
        in.reset();
        return gzipped ? new GZIPInputStream(in) : in;
    }

    private static Entry entry(JsonNode line) throws IOException {
        if (line.path("state").isTextual()) {
            return new Component(StoredPart.decode(
                    line.path("component").asText(), line.get("state").binaryValue()));
        }
        if (DeskBackup.Line.is(line)) {
            return DeskBackup.Line.read(line);
        }
        if (line.path("pending").isTextual()) {
            return new Pending(Routed.decode(
                    line.get("pending").binaryValue(),
                    line.path("key").binaryValue(),
                    line.path("value").binaryValue()));
        }
        return new Input(
                new TopicPartition(
                        line.required("input").asText(), line.path("partition").asInt()),
                new Checkpoint.Position(
                        new Layout.Shape(
                                line.path("topic_id").asText(),
                                line.path("partitions").asInt()),
                        line.path("offset").asLong()));
    }
}
