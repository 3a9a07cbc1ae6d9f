package dev.remnant.engine;

import dev.remnant.text.Hash;
import java.util.Arrays;

/** The hashes of a component's latest event ids. Two ids are taken for one with a chance of 1 in 7e16. */
final class SeenIds {
    static final int WINDOW = 256;

    private long[] hashes;

    SeenIds() {
        hashes = new long[0];
    }

    SeenIds(In in) {
        hashes = in.wholes();
    }

    void write(Out out) {
        out.wholes(hashes);
    }

    boolean has(String id) {
        long hash = Hash.of(id);
        for (long seen : hashes) {
            if (seen == hash) {
                return true;
            }
        }
        return false;
    }

    void add(String id) {
        if (hashes.length < WINDOW) {
            hashes = Arrays.copyOf(hashes, hashes.length + 1);
        } else {
            System.arraycopy(hashes, 1, hashes, 0, WINDOW - 1);
        }
        hashes[hashes.length - 1] = Hash.of(id);
    }
}
