package dev.remnant.demo;

import dev.remnant.event.Measure;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How the parts of one example type are worked and inspected.
 *
 * @param step the usage of one tick, chosen so that a life takes minutes
 * @param age how old the type's first component is at the start, in usage at the nominal rate
 * @param meter what the machine's meter shows then; null if it has none
 */
record Routine(
        double step,
        double age,
        @Nullable Double meter,
        Loads loads,
        @Nullable Inspection inspection) {
    /** Every so many ticks, a value of a mechanism's true status is read with an error of that standard deviation. */
    record Inspection(int everyTicks, String mechanism, String value, Measure measure, double error) {}

    private static final Map<String, Routine> BY_TYPE = Map.of(
            "beet-knife",
                    new Routine(
                            1,
                            245,
                            2400.0,
                            Loads.NONE,
                            new Inspection(16, "crack", "length_mm", Measure.CRACK_LENGTH, 0.08)),
            "ploughshare",
                    new Routine(
                            0.15,
                            21,
                            1800.0,
                            Loads.NONE,
                            new Inspection(25, "tip", "thickness_mm", Measure.THICKNESS, 0.06)),
            "cultivator-tine",
                    new Routine(
                            0.4, 90, 3100.0, Loads.NONE, new Inspection(30, "shank", "depth_mm", Measure.DEPTH, 0.05)),
            "trailer-hinge", new Routine(100, 28_000, 96_000.0, Loads::hinge, null),
            "crane-weld", new Routine(150, 60_000, null, Loads::crane, null),
            "conveyor-belt",
                    new Routine(
                            8,
                            2200,
                            31_000.0,
                            Loads.NONE,
                            new Inspection(21, "cover", "depth_mm", Measure.DEPTH, 0.15)),
            "mill-shaft", new Routine(8, 1200, 18_000.0, Loads::mill, null),
            "flange-seal",
                    new Routine(
                            60,
                            1500,
                            12_000.0,
                            Loads.NONE,
                            new Inspection(12, "ring", "retained_force_n", Measure.SEAL_FORCE, 150)));

    static Routine of(String type) {
        return Objects.requireNonNull(BY_TYPE.get(type), () -> "the simulator has no routine for the type " + type);
    }
}
