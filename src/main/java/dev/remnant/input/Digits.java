package dev.remnant.input;

import java.util.stream.LongStream;

/** Runs of decimal digits, read a word of {@link Bytes} at a time. */
final class Digits {
    private static final long ZEROS = '0' * Bytes.EACH;
    private static final long[] TENS =
            LongStream.iterate(1, ten -> ten * 10).limit(Long.BYTES).toArray();

    private Digits() {}

    /** How many the word starts with. */
    static int count(long word) {
        long values = word ^ ZEROS;
        // A carry spoils only bytes after one that is marked already.
        return Bytes.before(((values + (0x80 - 10) * Bytes.EACH) | values) & Bytes.MARKS);
    }

    /** Of the word's first 1 to 8 digits: neighbours are joined to pairs, those to fours, and those to one. */
    static long value(long word, int count) {
        long digits = (word ^ ZEROS) << (Long.SIZE - 8 * count);
        long pairs = ((digits * (10 * 0x100 + 1)) >>> 8) & 0x00FF00FF00FF00FFL;
        long fours = ((pairs * (100 * 0x10000 + 1)) >>> 16) & 0x0000FFFF0000FFFFL;
        return (fours * (10_000 * 0x100000000L + 1)) >>> 32;
    }

    /** Where the run that starts here ends. */
    static int end(byte[] bytes, int from) {
        int at = from;
        int count;
        while ((count = count(Bytes.word(bytes, at))) == Long.BYTES) {
            at += Long.BYTES;
        }
        return at + count;
    }

    /** For a power from 0 to 7. */
    static long tenTo(int power) {
        return TENS[power];
    }
}
