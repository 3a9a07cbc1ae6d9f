package dev.remnant.design;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a calculator found: figures, the answer first, and remarks that qualify them. */
public final class Result {
    /**
     * One figure.
     *
     * @param key its name in JSON
     * @param value a Double, a list of them, or null where it has no value
     */
    public record Figure(String key, String label, @Nullable Object value, String unit) {}

    private final List<Figure> figures = new ArrayList<>();
    private final List<String> remarks = new ArrayList<>();

    /** A safety factor against no stress at all is infinite, and is given as no value. */
    Result figure(String key, String label, double value, String unit) {
        figures.add(new Figure(key, label, Double.isFinite(value) ? value : null, unit));
        return this;
    }

    Result figures(String key, String label, List<Double> values) {
        figures.add(new Figure(key, label, values, ""));
        return this;
    }

    Result remarkIf(boolean applies, String remark) {
        if (applies) {
            remarks.add(remark);
        }
        return this;
    }

    public List<Figure> figures() {
        return List.copyOf(figures);
    }

    public List<String> remarks() {
        return List.copyOf(remarks);
    }
}
