package dev.remnant.model;

import dev.remnant.event.Measure;

/**
 * A reading or a tightening, in mm or N.
 *
 * @param times how many it stands for, itself and older ones that are no longer kept
 */
public record Observation(String id, Measure measure, double value, Position position, int times) {

    public double usage() {
        return position.usage();
    }
}
