package dev.remnant.stream;

import java.nio.ByteBuffer;

/** A shard's answer to a command, which the node that asked finds in the state topic. */
public record Reply(String request, Result result, String message) {
    private static final int FORMAT = 1;

    public enum Result {
        CREATED,
        DONE,
        NOT_FOUND,
        CONFLICT
    }

    byte[] encode() {
        return Wire.encode(128, out -> {
            out.writeByte(FORMAT);
            Wire.text(out, request);
            Wire.text(out, result.name());
            Wire.text(out, message);
        });
    }

    static Reply decode(byte[] record) {
        ByteBuffer in = ByteBuffer.wrap(record);
        Halt.ifNewer("a shard's reply", Byte.toUnsignedInt(in.get()), FORMAT);
        return new Reply(Wire.text(in), Result.valueOf(Wire.text(in)), Wire.text(in));
    }
}
