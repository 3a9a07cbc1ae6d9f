package dev.remnant.input;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A few names of up to 16 ASCII letters, found by their bytes without making a string. */
final class Vocabulary<T> {
    private static final int SLOT_BITS = 8;
    private static final int SLOTS = 1 << SLOT_BITS;
    private static final int LONGEST = 2 * Long.BYTES;

    private record Entry<T>(long head, long tail, T meaning) {}

    private final List<@Nullable Entry<T>> slots = new ArrayList<>(Collections.nCopies(SLOTS, null));

    Vocabulary(List<T> meanings, Function<T, String> name) {
        for (T meaning : meanings) {
            byte[] letters = name.apply(meaning).getBytes(StandardCharsets.US_ASCII);
            if (letters.length > LONGEST) {
                throw new IllegalArgumentException(name.apply(meaning) + " is too long");
            }
            byte[] padded = Arrays.copyOf(letters, LONGEST);
            Entry<T> entry = new Entry<>(Bytes.word(padded, 0), Bytes.word(padded, Long.BYTES), meaning);
            int slot = slot(entry.head);
            while (slots.get(slot) != null) {
                slot = (slot + 1) % SLOTS;
            }
            slots.set(slot, entry);
        }
    }

    /** The bytes between the two places must hold no zero. */
    @Nullable
    T find(byte[] bytes, int from, int to) {
        int length = to - from;
        if (length > LONGEST) {
            return null;
        }
        long head = first(Bytes.word(bytes, from), Math.min(length, Long.BYTES));
        long tail = length > Long.BYTES ? first(Bytes.word(bytes, from + Long.BYTES), length - Long.BYTES) : 0;
        for (int slot = slot(head); ; slot = (slot + 1) % SLOTS) {
            Entry<T> entry = slots.get(slot);
            if (entry == null) {
                return null;
            } else if (entry.head == head && entry.tail == tail) {
                return entry.meaning;
            }
        }
    }

    private static long first(long word, int count) {
        return word & ~(-1L << (4 * count) << (4 * count));
    }

    private static int slot(long head) {
        return (int) ((head * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - SLOT_BITS));
    }
}
