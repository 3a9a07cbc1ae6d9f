package dev.remnant.stream;

import java.util.BitSet;

/** A text for each row, end to end, so that one sweep searches them all. Rows are first set in their order. */
final class TextColumn {
    private final StringBuilder all = new StringBuilder();
    private final int[] ends;
    private int rows;

    TextColumn(int mostRows) {
        ends = new int[mostRows];
    }

    void set(int row, String text) {
        if (row == rows) {
            ends[rows++] = all.length();
        }
        int growth = text.length() - (ends[row] - start(row));
        all.replace(start(row), ends[row], text);
        for (int later = row; later < rows; later++) {
            ends[later] += growth;
        }
        if (row == ends.length - 1) {
            all.trimToSize();
        }
    }

    private int start(int row) {
        return row == 0 ? 0 : ends[row - 1];
    }

    /** Clears the rows that lack the text, which must be one that cannot reach from a row into the next. */
    void keepHolding(BitSet kept, String text) {
        int found = -1;
        for (int row = kept.nextSetBit(0); row >= 0; row = kept.nextSetBit(row + 1)) {
            if (found < start(row)) {
                found = all.indexOf(text, start(row));
            }
            if (found < 0) {
                kept.clear(row, ends.length);
            } else if (found >= ends[row]) {
                kept.clear(row);
            }
        }
    }
}
