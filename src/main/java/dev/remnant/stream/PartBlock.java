package dev.remnant.stream;

import dev.remnant.event.Header;
import dev.remnant.status.Severity;
import dev.remnant.status.State;
import dev.remnant.status.Status;
import dev.remnant.stream.StoredPart.Standing;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Some rows of a {@link FleetIndex}. All but {@link #count} is of watched components only. */
@SuppressWarnings("EnumOrdinal") // Columns and counters for a million parts, never stored.
public final class PartBlock {
    static final int ROWS = 1024;

    private static final State[] STATES = State.values();

    private final @Nullable StoredPart[] parts = new StoredPart[ROWS];
    private final BitSet watched = new BitSet(ROWS);
    private final String[] ids = new String[ROWS];
    private final String[] types = new String[ROWS];
    private final byte[] states = new byte[ROWS];
    private final double[] lifeRanks = new double[ROWS];
    private final double[] lifeUsed = new double[ROWS];
    private final long[] dueMs = new long[ROWS];
    private final TextColumn words = new TextColumn(ROWS);
    private final TextColumn labels = new TextColumn(ROWS);
    private final int[] byStanding = new int[Standing.values().length];
    private final int[] bySeverity = new int[Severity.values().length];
    private int inUse;

    PartBlock() {}

    void set(int row, String id, @Nullable StoredPart part) {
        StoredPart before = parts[row];
        parts[row] = part;
        tally(before, -1);
        tally(part, 1);
        watched.set(row, part != null && part.active());
        if (part == null) {
            return;
        }
        Summary summary = part.summary();
        states[row] = (byte) summary.state().ordinal();
        lifeRanks[row] = Status.rank(summary.remaining());
        lifeUsed[row] = summary.lifeUsed();
        dueMs[row] = summary.dueMs() == null ? Header.NO_TIME : summary.dueMs();
        if (before == null
                || !before.summary().type().equals(summary.type())
                || !before.summary().labels().equals(summary.labels())) {
            name(row, id, summary);
        }
    }

    private void tally(@Nullable StoredPart part, int step) {
        if (part == null) {
            return;
        }
        byStanding[part.standing().ordinal()] += step;
        if (part.active()) {
            inUse += part.summary().usage() > 0 || part.summary().lifeUsed() > 0 ? step : 0;
            for (OpenAlert alert : part.alerts()) {
                bySeverity[alert.severity().ordinal()] += step;
            }
        }
    }

    private void name(int row, String id, Summary summary) {
        ids[row] = id;
        types[row] = summary.type();
        StringBuilder searched =
                new StringBuilder(id).append('\n').append(summary.type()).append('\n');
        StringBuilder pairs = new StringBuilder();
        summary.labels().forEach((name, value) -> {
            searched.append(value).append('\n');
            pairs.append(pair(name, value));
        });
        words.set(row, caseless(searched));
        labels.set(row, pairs.toString());
    }

    /** With one case for each letter, by the rule of {@link String#equalsIgnoreCase}. */
    private static String caseless(CharSequence text) {
        StringBuilder folded = new StringBuilder(text.length());
        for (int at = 0; at < text.length(); ) {
            int letter = Character.codePointAt(text, at);
            folded.appendCodePoint(Character.toLowerCase(Character.toUpperCase(letter)));
            at += Character.charCount(letter);
        }
        return folded.toString();
    }

    /** Escaped, so that no label can be found inside another, or across two. */
    private static String pair(String name, String value) {
        return '{' + escaped(name) + '=' + escaped(value) + '}';
    }

    private static String escaped(String text) {
        return text.replace("%", "%p").replace("{", "%o").replace("=", "%e").replace("}", "%c");
    }

    /** The rows of the watched components, in a set that the caller may change. */
    public BitSet watched() {
        return (BitSet) watched.clone();
    }

    /** Keeps the rows whose id, type or a label's value holds the word, in any case. It must have no line break. */
    public void keepWithWord(BitSet rows, String word) {
        words.keepHolding(rows, caseless(word));
    }

    public void keepWithLabel(BitSet rows, String name, String value) {
        labels.keepHolding(rows, pair(name, value));
    }

    public StoredPart part(int row) {
        return Objects.requireNonNull(parts[row]);
    }

    public String id(int row) {
        return ids[row];
    }

    public String type(int row) {
        return types[row];
    }

    public State state(int row) {
        return STATES[states[row]];
    }

    /** See {@link Status#rank}. */
    public double lifeRank(int row) {
        return lifeRanks[row];
    }

    public double lifeUsed(int row) {
        return lifeUsed[row];
    }

    /** {@link Header#NO_TIME} if there is no date. */
    public long dueMs(int row) {
        return dueMs[row];
    }

    public int count(Standing standing) {
        return byStanding[standing.ordinal()];
    }

    public int openAlerts(Severity severity) {
        return bySeverity[severity.ordinal()];
    }

    /** How many show any usage or damage. */
    public int inUse() {
        return inUse;
    }
}
