package dev.remnant.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;

/** The lines of a text as places in a buffer, so that reading one makes no string. */
final class Lines implements AutoCloseable {
    private static final int LONGEST = 1 << 20;

    private final InputStream in;
    private final Charset charset;
    private int next;
    private int end;
    private boolean afterReturn;

    /** A line here is always followed by a line break, so a number in it cannot run on into what is left of others. */
    byte[] bytes = new byte[(1 << 16) + Long.BYTES];

    int from;
    int to;
    long number;

    /** The charset must spell ASCII as ASCII, and nothing else so. */
    Lines(InputStream in, Charset charset) {
        this.in = in;
        this.charset = charset;
    }

    /** Moves to the next line, if there is one. */
    boolean advance() throws IOException {
        if (afterReturn && (next < end || fill()) && bytes[next] == '\n') {
            next++;
        }
        int length = 0;
        do {
            int stop = lineBreak(next + length);
            if (stop < end) {
                afterReturn = bytes[stop] == '\r';
                return take(stop, stop + 1);
            }
            length = end - next;
        } while (fill());
        afterReturn = false;
        return length > 0 && take(end, end);
    }

    private int lineBreak(int start) {
        for (int at = start; at < end; at += Long.BYTES) {
            long word = Bytes.word(bytes, at);
            long breaks = Bytes.equal(word, '\n') | Bytes.equal(word, '\r');
            if (breaks != 0) {
                return at + Bytes.before(breaks);
            }
        }
        return end;
    }

    private boolean take(int lineEnd, int after) {
        from = next;
        to = lineEnd;
        next = after;
        number++;
        return true;
    }

    private boolean fill() throws IOException {
        System.arraycopy(bytes, next, bytes, 0, end - next);
        end -= next;
        next = 0;
        if (end == LONGEST) {
            throw new BadLine(number + 1, "is over a megabyte long; a logger's file has one sample a row");
        } else if (end == bytes.length - Long.BYTES) {
            bytes = Arrays.copyOf(bytes, 2 * end + Long.BYTES);
        }
        int read = in.read(bytes, end, bytes.length - Long.BYTES - end);
        end += Math.max(0, read);
        bytes[end] = '\n';
        return read > 0;
    }

    String line() {
        return new String(bytes, from, to - from, charset);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
