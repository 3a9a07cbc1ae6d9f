package dev.remnant.text;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.apache.commons.codec.digest.MurmurHash3;

/** 64-bit hashes that stay the same from release to release, as stored state holds them. */
public final class Hash {
    private Hash() {}

    public static long of(String text) {
        return MurmurHash3.hash128x64(text.getBytes(StandardCharsets.UTF_8))[0];
    }

    /** Of the first {@code length} values. */
    public static long of(double[] values, int length) {
        ByteBuffer bytes = ByteBuffer.allocate(length * Long.BYTES);
        for (int i = 0; i < length; i++) {
            bytes.putLong(Double.doubleToLongBits(values[i] + 0.0));
        }
        return MurmurHash3.hash128x64(bytes.array())[0];
    }

    public static long mix(long value) {
        return MurmurHash3.hash128x64(
                ByteBuffer.allocate(Long.BYTES).putLong(value).array())[0];
    }

    public static String hex(String text) {
        return HexFormat.of().toHexDigits(of(text));
    }
}
