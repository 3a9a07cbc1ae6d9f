package dev.remnant.fleet;

import dev.remnant.model.Mechanism;
import dev.remnant.prognosis.Scatter;
import org.jspecify.annotations.Nullable;

/**
 * A mechanism as the fleet file lists it.
 *
 * @param formerName the name that stored state may have it under
 * @param parametersHash changes with any of its parameters
 */
public record NamedMechanism(
        String name,
        String model,
        Mechanism mechanism,
        Scatter scatter,
        @Nullable String formerName,
        long parametersHash) {}
