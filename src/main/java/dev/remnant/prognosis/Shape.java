package dev.remnant.prognosis;

import dev.remnant.config.Setting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** What the law misses: from each size on, the rate of damage is so many times the nominal one. */
public record Shape(List<Step> steps) {
    public static final Shape NONE = new Shape(List.of());

    private static final int MOST_STEPS = 100;

    /** The first step also holds for every smaller size. */
    public record Step(double fromSize, double factor) {}

    static Shape read(Setting shape, String unit) {
        List<Step> steps = new ArrayList<>();
        for (Setting row : shape.items()) {
            List<Setting> pair = row.pair("[size, factor]");
            Step step = new Step(
                    pair.get(0).required("a size").sizeOrZero(unit), pair.get(1).between(1e-3, 1000));
            if (!steps.isEmpty() && step.fromSize <= steps.get(steps.size() - 1).fromSize) {
                throw row.error("the sizes must rise from row to row");
            }
            steps.add(step);
        }
        if (steps.size() > MOST_STEPS) {
            throw shape.error("must have at most " + MOST_STEPS + " rows");
        }
        return new Shape(List.copyOf(steps));
    }

    /** Maps a nominal coordinate, zero when new, to one that grows evenly, given the nominal coordinate of each step, of which there must be one. */
    DoubleUnaryOperator straightener(double[] corners) {
        double[] reached = new double[corners.length];
        for (int i = 1; i < corners.length; i++) {
            reached[i] = reached[i - 1] + (corners[i] - corners[i - 1]) / steps.get(i - 1).factor;
        }
        DoubleUnaryOperator fromFirst = x -> {
            int found = Arrays.binarySearch(corners, x);
            int i = Math.max(0, found >= 0 ? found : -found - 2);
            return reached[i] + (x - corners[i]) / steps.get(i).factor;
        };
        double whenNew = fromFirst.applyAsDouble(0);
        return x -> fromFirst.applyAsDouble(x) - whenNew;
    }
}
