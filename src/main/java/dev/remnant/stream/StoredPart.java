package dev.remnant.stream;

import dev.remnant.text.Words;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that is stored of one component.
 *
 * @param definition its entry as given over HTTP; null if the fleet file describes it
 * @param matched whether it registered itself through a {@code match}
 * @param fleet the fingerprint of the fleet file that it was last worked out under
 * @param part the engine's own record
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared, and there can be a million.
public record StoredPart(
        String id,
        Standing standing,
        @Nullable String definition,
        boolean matched,
        String fleet,
        Summary summary,
        List<OpenAlert> alerts,
        byte[] part) {
    private static final int FORMAT = 1;

    /** Whether a component is watched. One that is not keeps its damage, and takes no events. */
    public enum Standing {
        ACTIVE,
        /** Retired over HTTP. */
        RETIRED,
        /** The fleet file no longer describes it. */
        UNNAMED
    }

    public boolean active() {
        return standing == Standing.ACTIVE;
    }

    StoredPart dormant(Standing why) {
        return new StoredPart(id, why, definition, matched, fleet, summary, List.of(), part);
    }

    /** The same, but due to be worked out and published again. */
    StoredPart unpublished() {
        return new StoredPart(id, standing, definition, matched, "", summary, alerts, part);
    }

    byte[] encode() {
        return Wire.encode(part.length + 256, out -> {
            out.writeByte(FORMAT);
            Wire.text(out, standing.name());
            Wire.text(out, definition);
            out.writeBoolean(matched);
            Wire.text(out, fleet);
            summary.write(out);
            out.writeInt(alerts.size());
            for (OpenAlert alert : alerts) {
                alert.write(out);
            }
            Wire.bytes(out, part);
        });
    }

    static StoredPart decode(String id, byte[] record) {
        try {
            ByteBuffer in = ByteBuffer.wrap(record);
            int format = Byte.toUnsignedInt(in.get());
            if (format != FORMAT) {
                Halt.ifNewer("the state of " + Words.quote(id), format, FORMAT);
                throw new BufferUnderflowException();
            }
            Standing standing = Standing.valueOf(Wire.text(in));
            String definition = Wire.optionalText(in);
            boolean matched = in.get() != 0;
            String fleet = Wire.text(in).intern();
            Summary summary = Summary.read(in);
            List<OpenAlert> alerts = new ArrayList<>();
            for (int left = in.getInt(); left > 0; left--) {
                alerts.add(OpenAlert.read(in));
            }
            return new StoredPart(
                    id, standing, definition, matched, fleet, summary, List.copyOf(alerts), Wire.bytes(in));
        } catch (BufferUnderflowException | IllegalArgumentException e) {
            throw new Halt("the state of " + Words.quote(id) + " is damaged; import a backup");
        }
    }
}
