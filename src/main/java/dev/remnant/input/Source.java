package dev.remnant.input;

import dev.remnant.text.BadInput;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.function.DoubleConsumer;
import java.util.function.LongConsumer;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;

/** Bytes that can be read more than once, the same each time, and are unpacked if they are gzipped. */
final class Source implements AutoCloseable {
    private static final int BUFFER_BYTES = 1 << 16;

    /** A request's body is small, but what it unpacks to need not be. */
    private static final long MOST_UNPACKED_BODY_BYTES = 32 << 20;

    private interface Opener {
        InputStream open() throws IOException;
    }

    private final Opener opener;
    private final long size;
    private final long mostUnpacked;
    private final @Nullable Path copy;
    private DoubleConsumer progress = share -> {};

    private Source(Opener opener, long size, long mostUnpacked, @Nullable Path copy) {
        this.opener = opener;
        this.size = size;
        this.mostUnpacked = mostUnpacked;
        this.copy = copy;
    }

    static Source of(byte[] body) {
        return new Source(() -> new ByteArrayInputStream(body), body.length, MOST_UNPACKED_BODY_BYTES, null);
    }

    /** A file, or {@code -}. What comes through a pipe is first copied to a temporary file, unless it is read once. */
    static Source of(Path file, boolean once) throws IOException {
        boolean piped = file.toString().equals("-");
        if (!piped && Files.isRegularFile(file)) {
            // Rows that a logger adds between two readings would be sent without having been checked.
            return new Source(() -> Files.newInputStream(file), Files.size(file), Long.MAX_VALUE, null);
        }
        Opener pipe = () -> piped ? System.in : Files.newInputStream(file);
        if (once) {
            return new Source(pipe, Long.MAX_VALUE, Long.MAX_VALUE, null);
        }
        Path copy = temporaryFile();
        try (InputStream in = pipe.open();
                OutputStream out = Files.newOutputStream(copy)) {
            return new Source(() -> Files.newInputStream(copy), in.transferTo(out), Long.MAX_VALUE, copy);
        }
    }

    /** Readable by this user alone. */
    static Path temporaryFile() throws IOException {
        Path file = Files.createTempFile("remnant-", ".tmp");
        file.toFile().deleteOnExit();
        return file;
    }

    long mostUnpacked() {
        return mostUnpacked;
    }

    /** Is told the share of the bytes that has been read. */
    void watch(DoubleConsumer watcher) {
        progress = watcher;
    }

    BufferedInputStream open() throws IOException {
        BufferedInputStream in = new BufferedInputStream(
                new Counted(opener.open(), size, count -> progress.accept((double) count / size)), BUFFER_BYTES);
        if (!start(in).startsWith("1f8b")) {
            return in;
        }
        InputStream unpacked = new Counted(
                GzipCompressorInputStream.builder()
                        .setInputStream(in)
                        .setDecompressConcatenated(true)
                        .get(),
                Long.MAX_VALUE,
                count -> {
                    if (count > mostUnpacked) {
                        throw tooLarge();
                    }
                });
        return new BufferedInputStream(unpacked, BUFFER_BYTES);
    }

    BadInput tooLarge() {
        return new BadInput(
                BadInput.Reason.OVER_LIMIT,
                "unpacks to over " + (mostUnpacked >> 20) + " MiB; send it with `remnant send`");
    }

    /** The first four bytes in hex, which stay to be read. */
    static String start(BufferedInputStream in) throws IOException {
        in.mark(4);
        byte[] start = in.readNBytes(4);
        in.reset();
        return HexFormat.of().formatHex(start);
    }

    @Override
    public void close() throws IOException {
        if (copy != null) {
            Files.deleteIfExists(copy);
        }
    }

    private static final class Counted extends InputStream {
        private final InputStream in;
        private final long end;
        private final LongConsumer watcher;
        private long count;

        Counted(InputStream in, long end, LongConsumer watcher) {
            this.in = in;
            this.end = end;
            this.watcher = watcher;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] to, int from, int length) throws IOException {
            int read = count == end ? -1 : in.read(to, from, (int) Math.min(length, end - count));
            count += Math.max(0, read);
            watcher.accept(count);
            return read;
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
