package dev.remnant.model;

import dev.remnant.config.Setting;
import dev.remnant.event.Measure;
import dev.remnant.units.Clock;
import org.jspecify.annotations.Nullable;

/** One way in which a part fails: a model with its parameters. Immutable, and shared by all parts of a type. */
public interface Mechanism {

    /** Reads a model's parameters from the fleet file. */
    @FunctionalInterface
    interface Reader {
        Mechanism read(Setting parameters, Clock clock);
    }

    /** The nominal result: parameters as written, and the latest reading taken as exact. */
    Assessment assess(History history);

    /** What is usual for its scatter, and what a fit may change. */
    Traits traits();

    /** The loads that act on it, if any do. */
    default @Nullable Loading loading() {
        return null;
    }

    /** Whether it takes readings of this kind. */
    default boolean takes(Measure measure) {
        return false;
    }

    /** How it wears, if it does. Another mechanism may then be {@code thinned_by} it. */
    default @Nullable WearLine wear() {
        return null;
    }
}
