package dev.remnant.engine;

import dev.remnant.model.Tally;
import dev.remnant.signal.Spectrum;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.Consumer;

/** Writes the fields of stored state; {@link In} reads them. Whole numbers take as few bytes as they need. */
final class Out {
    private ByteBuffer buffer = ByteBuffer.allocate(512);

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            buffer = ByteBuffer.allocate(2 * buffer.capacity() + bytes).put(buffer.flip());
        }
        return buffer;
    }

    Out whole(long value) {
        long rest = (value << 1) ^ (value >> 63);
        ByteBuffer to = room(10);
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            to.put((byte) (rest | 0x80));
        }
        to.put((byte) rest);
        return this;
    }

    Out flag(boolean value) {
        return whole(value ? 1 : 0);
    }

    Out number(double value) {
        // Round numbers end in zero bytes, which reversed are leading ones.
        return whole(Long.reverseBytes(Double.doubleToLongBits(value)));
    }

    Out text(String value) {
        byte[] bytes = value.getBytes(StandardCharsets.UTF_8);
        whole(bytes.length).room(bytes.length).put(bytes);
        return this;
    }

    Out numbers(double[] values) {
        whole(values.length);
        for (double value : values) {
            number(value);
        }
        return this;
    }

    Out wholes(long[] values) {
        whole(values.length);
        for (long value : values) {
            whole(value);
        }
        return this;
    }

    <T> Out list(Collection<T> items, Consumer<T> write) {
        whole(items.size());
        items.forEach(write);
        return this;
    }

    Out tally(Tally tally) {
        Spectrum spectrum = tally.spectrum();
        number(tally.count()).number(tally.exposure()).number(tally.moment()).flag(spectrum != null);
        return spectrum == null
                ? this
                : whole(spectrum.rangeBits()).wholes(spectrum.keys()).numbers(spectrum.sums());
    }

    byte[] bytes() {
        return Arrays.copyOf(buffer.array(), buffer.position());
    }
}
