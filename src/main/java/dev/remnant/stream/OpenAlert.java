package dev.remnant.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.remnant.status.AlertChange;
import dev.remnant.status.Severity;
import dev.remnant.status.StatusJson;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Instant;

/**
 * An alert that is firing.
 *
 * @param json its latest change, as it was published
 */
public record OpenAlert(String alert, String name, Severity severity, long timeMs, String json) {
    private static final ObjectMapper JSON = new ObjectMapper();

    static OpenAlert of(AlertChange change) {
        return new OpenAlert(
                change.alert(),
                change.name(),
                change.severity(),
                change.timeMs(),
                new String(StatusJson.bytes(change), UTF_8));
    }

    /** The change that resolves it, for a component that the engine cannot load because no type describes it. */
    byte[] withdrawn(String summary, long nowMs) {
        try {
            ObjectNode change = (ObjectNode) JSON.readTree(json);
            change.put("id", change.path("id").asText() + "-withdrawn");
            change.put("status", "resolved");
            change.put("time", Instant.ofEpochMilli(nowMs).toString());
            change.put("summary", summary);
            return JSON.writeValueAsBytes(change);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void write(DataOutputStream out) throws IOException {
        Wire.text(out, alert);
        Wire.text(out, name);
        Wire.text(out, severity.name());
        out.writeLong(timeMs);
        Wire.text(out, json);
    }

    static OpenAlert read(ByteBuffer in) {
        return new OpenAlert(
                Wire.text(in), Wire.text(in).intern(), Severity.valueOf(Wire.text(in)), in.getLong(), Wire.text(in));
    }
}
