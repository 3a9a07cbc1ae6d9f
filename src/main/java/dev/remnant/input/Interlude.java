package dev.remnant.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What stands between a logger's rows of data. The rows after it are the same signal only if it repeats the headings,
 * or is made of the kinds of line that stood above them; anything else is a damaged row, or another measurement.
 */
final class Interlude {
    private static final int MOST_LINES = 3000;
    private static final String MEND =
            "; mend this line, or if another measurement starts here, save it as a file of its own";

    private final Layout layout;
    private final Set<Integer> columns;
    private boolean headed;
    private boolean familiar = true;
    private @Nullable BadLine damaged;

    final long firstLine;
    final List<List<String>> rows = new ArrayList<>();

    Interlude(Layout layout, Set<Integer> columns, long firstLine) {
        this.layout = layout;
        this.columns = columns;
        this.firstLine = firstLine;
    }

    void add(long line, List<String> cells) {
        if (layout.dialect.isData(cells) && damaged == null) {
            damaged = new BadLine(
                    line, "has " + cells.size() + " cells where the rows above have " + layout.width + MEND);
        }
        boolean headings = layout.isHeadings(cells);
        if (layout.contradicts(cells, !rows.isEmpty() && layout.isHeadings(rows.get(rows.size() - 1)), columns)) {
            throw new BadLine(line, "the headings or units change here" + MEND);
        }
        headed |= headings;
        familiar &= layout.preamble.stream().anyMatch(row -> row.get(0).equals(cells.get(0)));
        if (rows.size() == MOST_LINES) {
            throw damaged != null ? damaged : interrupts();
        }
        rows.add(cells);
    }

    /** Data follows. */
    void resume() {
        if (!headed && (damaged != null || !familiar)) {
            throw damaged != null ? damaged : interrupts();
        }
    }

    /** The file ends. */
    void end() {
        if (damaged != null && !headed) {
            throw damaged;
        }
    }

    private BadLine interrupts() {
        return new BadLine(firstLine, "text interrupts the numbers" + MEND);
    }
}
