package dev.remnant.input;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;

/** The lines of a text as places in a buffer, so that reading one makes no string. */
final class Lines {
    private static final int LONGEST = 1 << 20;

    private final Reader text;
    private int next;
    private int end;
    private boolean afterReturn;

    char[] chars = new char[1 << 16];
    int from;
    int to;
    long number;

    Lines(Reader text) {
        this.text = text;
    }

    /** Moves to the next line, if there is one. */
    boolean advance() throws IOException {
        if (afterReturn && (next < end || fill()) && chars[next] == '\n') {
            next++;
        }
        int length = 0;
        do {
            char[] buffer = chars;
            for (int at = next + length, last = end; at < last; at++) {
                char c = buffer[at];
                if (c <= '\r' && (c == '\n' || c == '\r')) {
                    afterReturn = c == '\r';
                    return take(at, at + 1);
                }
            }
            length = end - next;
        } while (fill());
        afterReturn = false;
        return length > 0 && take(end, end);
    }

    private boolean take(int lineEnd, int after) {
        from = next;
        to = lineEnd;
        next = after;
        number++;
        return true;
    }

    private boolean fill() throws IOException {
        System.arraycopy(chars, next, chars, 0, end - next);
        end -= next;
        next = 0;
        if (end == LONGEST) {
            throw new BadLine(number + 1, "is over a million characters long; a logger's file has one sample a row");
        } else if (end == chars.length) {
            chars = Arrays.copyOf(chars, 2 * end);
        }
        int read = text.read(chars, end, chars.length - end);
        end += Math.max(0, read);
        return read > 0;
    }

    String line() {
        return new String(chars, from, to - from);
    }
}
