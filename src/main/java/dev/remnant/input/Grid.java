package dev.remnant.input;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;

/** The cells of a CSV file or a workbook, from its row of headings on. */
interface Grid {
    /** How far down the headings are looked for. */
    int MOST_TITLE_ROWS = 100;

    /** The exact cells are those that a workbook holds as numbers, and whose spelling is not in doubt */
    record Row(long line, List<String> cells, BitSet exact) {
        String cell(int column) {
            return column >= 0 && column < cells.size() ? cells.get(column) : "";
        }
    }

    Row headings();

    /** Gives each row under the headings until told false. What ends the reading is a {@link BadLine}. */
    void rows(Predicate<Row> reader) throws IOException;

    default boolean commasSeparate() {
        return false;
    }

    /** As {@link Text.Opened#unsure}. */
    default boolean unsure() {
        return false;
    }
}
