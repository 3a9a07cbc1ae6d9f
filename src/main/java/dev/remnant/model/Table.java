package dev.remnant.model;

import dev.remnant.config.Setting;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Points joined by straight lines. */
public final class Table {
    private final double[] xs;
    private final double[] ys;

    private Table(double[] xs, double[] ys) {
        this.xs = xs;
        this.ys = ys;
    }

    /** Reads rows of {@code [length, value]}, by rising length, which {@code form} shows. */
    public static Table read(Setting setting, String form, ToDoubleFunction<Setting> value) {
        List<Setting> rows = setting.required("rows of " + form).items();
        if (rows.size() < 2 || rows.size() > 1000) {
            throw setting.error("must have from 2 to 1000 rows of " + form);
        }
        double[] xs = new double[rows.size()];
        double[] ys = new double[rows.size()];
        for (int i = 0; i < xs.length; i++) {
            List<Setting> row = rows.get(i).pair(form);
            xs[i] = row.get(0).required("a length").sizeOrZero("mm");
            ys[i] = value.applyAsDouble(row.get(1));
            if (i > 0 && xs[i] <= xs[i - 1]) {
                throw rows.get(i).error("the lengths must rise from row to row");
            }
        }
        return new Table(xs, ys);
    }

    public double[] lengthsMm() {
        return xs.clone();
    }

    public double firstMm() {
        return xs[0];
    }

    public double lastMm() {
        return xs[xs.length - 1];
    }

    /** The value at a length. Beyond either end, the nearest line goes on. */
    public double at(double lengthMm) {
        int found = Arrays.binarySearch(xs, lengthMm);
        int i = Math.max(1, Math.min(xs.length - 1, found >= 0 ? found : -found - 1));
        return ys[i - 1] + (ys[i] - ys[i - 1]) * (lengthMm - xs[i - 1]) / (xs[i] - xs[i - 1]);
    }
}
