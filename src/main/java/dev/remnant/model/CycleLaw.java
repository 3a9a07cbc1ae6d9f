package dev.remnant.model;

import dev.remnant.signal.Cycles;

/** What a model makes of one load cycle, given in MPa (or in N, for a model that takes forces). */
public interface CycleLaw {
    /** Keeps the sums finite whatever the load. No part outlives a single such cycle. */
    double MOST_EXPOSURE = 1e200;

    /** The cycle's share of the sum that drives the damage: 1/N for Miner's rule, range^m for a crack. */
    double exposure(double range, double mean, double contact);

    /** The sum of each cycle's {@link #exposure}. A law need give it only if it has a quicker way. */
    default double exposure(Cycles cycles, double contact) {
        double sum = 0;
        for (int i = 0; i < cycles.size(); i++) {
            sum += exposure(cycles.range(i), cycles.mean(i), contact);
        }
        return sum;
    }

    /** The parameters that {@link #exposure} depends on, so that an edit of them shows that stored sums are stale. */
    String signature();

    /** The power of the range that the equivalent range is taken at, or 0 if none is wanted. */
    default double rangePower() {
        return 0;
    }

    /** Whether a cycle's effect changes with the damage already done, so that one sum cannot stand for the loads. */
    default boolean dependsOnDamage() {
        return false;
    }

    default boolean needsContact() {
        return false;
    }

    /** Whether the model asks for the cycle of highest {@link #severity}. */
    default boolean ranksCycles() {
        return false;
    }

    default double severity(double range, double mean, double contact) {
        return 0;
    }
}
