package dev.remnant.engine;

import dev.remnant.text.Hash;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The hashes of a component's latest event ids. Two ids are taken for one with a chance of 1 in 7e16.
 *
 * <p>Nearly every id is new, and to prove that by reading all that are kept would cost more than the rest of the event.
 * So a part that is kept busy gets a Bloom filter, which proves it for most by reading one word.
 */
final class SeenIds {
    static final int WINDOW = 256;

    private static final int FILTER_WORDS = 128;

    /** A part that is opened for a few events is done before a filter would pay. */
    private static final int IDS_BEFORE_A_FILTER = 4;

    private static final long[] NONE = {};

    /** Once it is full, a ring whose oldest is at {@code next}. */
    private long[] hashes = NONE;

    private int size;
    private int next;

    /** Of the window, and of the ids that are kept with their events. Old ones stay in it until it is made again. */
    private long @Nullable [] filter;

    private int idsUntilNewFilter = IDS_BEFORE_A_FILTER;

    SeenIds() {}

    SeenIds(In in) {
        hashes = in.hashes();
        size = hashes.length;
        next = size % WINDOW;
        In.require(size <= WINDOW);
    }

    void write(Out out) {
        out.whole(size);
        for (int i = next; i < size; i++) {
            out.hash(hashes[i]);
        }
        for (int i = 0; i < next; i++) {
            out.hash(hashes[i]);
        }
    }

    /** See {@link PartState#fetch}. */
    long fetch(long hash) {
        return filter == null || size == 0 ? 0 : filter[word(hash)] + hashes[Math.min(next, size - 1)];
    }

    /** False if it is neither in the window nor a given id that is kept with its event. */
    boolean mayKnow(long hash) {
        return filter == null || (~filter[word(hash)] & bits(hash)) == 0;
    }

    private static int word(long hash) {
        return (int) (hash >>> 32) & (FILTER_WORDS - 1);
    }

    /** A shift goes by the last six bits of its distance. */
    private static long bits(long hash) {
        return 1L << hash | 1L << (hash >>> 6) | 1L << (hash >>> 12) | 1L << (hash >>> 18) | 1L << (hash >>> 24);
    }

    boolean has(long hash) {
        for (int i = 0; i < size; i++) {
            if (hashes[i] == hash) {
                return true;
            }
        }
        return false;
    }

    /**
     * Notes the id of an event that is being applied.
     *
     * @param windowed false for a row of a file, whose id has its place in {@link SeenFiles}
     * @param state where other ids are kept
     */
    void add(long hash, boolean windowed, PartState state) {
        if (--idsUntilNewFilter == 0) {
            idsUntilNewFilter = WINDOW;
            filter = filter == null ? new long[FILTER_WORDS] : filter;
            Arrays.fill(filter, 0);
            for (int i = 0; i < size; i++) {
                enter(hashes[i]);
            }
            state.forEachKeptId(id -> enter(Hash.of(id)));
        }
        enter(hash);
        if (windowed) {
            if (next == hashes.length) {
                hashes = Arrays.copyOf(hashes, Math.min(WINDOW, 4 * size + 4));
            }
            hashes[next] = hash;
            next = (next + 1) % WINDOW;
            size = Math.min(WINDOW, size + 1);
        }
    }

    private void enter(long hash) {
        if (filter != null) {
            filter[word(hash)] |= bits(hash);
        }
    }
}
