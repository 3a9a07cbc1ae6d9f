package dev.remnant.stream;

import dev.remnant.event.Header;
import dev.remnant.status.Remaining;
import dev.remnant.status.State;
import dev.remnant.status.Status;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Enough of a status to sort, filter and count a million components without decoding one.
 *
 * @param watchesTime whether the status can change with no event
 * @param timeMs when the status was worked out
 */
public record Summary(
        String type,
        Map<String, String> labels,
        double usage,
        String usageUnit,
        State state,
        Remaining remaining,
        double lifeUsed,
        @Nullable Long dueMs,
        boolean watchesTime,
        long timeMs) {

    static Summary of(Status status, boolean watchesTime, long timeMs) {
        return new Summary(
                status.type(),
                status.labels(),
                status.usage(),
                status.usageUnit(),
                status.state(),
                status.remaining(),
                status.lifeUsed(),
                status.dueMs(),
                watchesTime,
                timeMs);
    }

    /** A status without its mechanisms. */
    Status outline(String component) {
        return new Status(
                component, type, labels, usage, usageUnit, state, null, dueMs, remaining, List.of(), Map.of());
    }

    void write(DataOutputStream out) throws IOException {
        Wire.text(out, type);
        out.writeInt(labels.size());
        for (Map.Entry<String, String> label : labels.entrySet()) {
            Wire.text(out, label.getKey());
            Wire.text(out, label.getValue());
        }
        out.writeDouble(usage);
        Wire.text(out, usageUnit);
        Wire.text(out, state.name());
        Wire.text(out, remaining.kind().name());
        out.writeDouble(remaining.nominal());
        out.writeDouble(remaining.p05());
        out.writeDouble(remaining.p50());
        out.writeDouble(remaining.p95());
        out.writeDouble(lifeUsed);
        out.writeLong(dueMs == null ? Header.NO_TIME : dueMs);
        out.writeBoolean(watchesTime);
        out.writeLong(timeMs);
    }

    /** Words that repeat over the fleet are interned, or they would take more memory than the damage does. */
    static Summary read(ByteBuffer in) {
        String type = Wire.text(in).intern();
        Map<String, String> labels = new HashMap<>();
        for (int left = in.getInt(); left > 0; left--) {
            labels.put(Wire.text(in).intern(), Wire.text(in).intern());
        }
        double usage = in.getDouble();
        String unit = Wire.text(in).intern();
        State state = State.valueOf(Wire.text(in));
        Remaining remaining = new Remaining(
                Remaining.Kind.valueOf(Wire.text(in)), in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble());
        double lifeUsed = in.getDouble();
        long due = in.getLong();
        return new Summary(
                type,
                Map.copyOf(labels),
                usage,
                unit,
                state,
                remaining,
                lifeUsed,
                due == Header.NO_TIME ? null : due,
                in.get() != 0,
                in.getLong());
    }
}
