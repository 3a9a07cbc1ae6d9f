package dev.remnant.model.seal;

import dev.remnant.event.Measure;
import dev.remnant.model.Observation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a ring's tightenings come to.
 *
 * @param highestBeforeN the highest force before the present assembly
 * @param reading the latest reading since the latest tightening
 */
record Tightenings(
        int assemblies,
        double highestN,
        double highestBeforeN,
        @Nullable Observation latest,
        @Nullable Observation reading) {

    static Tightenings of(List<Observation> observations) {
        int assemblies = 0;
        double highest = 0;
        double highestBefore = 0;
        Observation latest = null;
        Observation reading = null;
        for (Observation observation : observations) {
            if (observation.measure() == Measure.SEAL_FORCE) {
                reading = observation;
                continue;
            }
            if (observation.measure() == Measure.ASSEMBLY_FORCE || assemblies == 0) {
                assemblies += observation.times();
                highestBefore = highest;
            }
            highest = Math.max(highest, observation.value());
            latest = observation;
            reading = null;
        }
        return new Tightenings(assemblies, highest, highestBefore, latest, reading);
    }
}
