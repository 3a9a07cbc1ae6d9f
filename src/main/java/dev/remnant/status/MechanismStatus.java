package dev.remnant.status;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One mechanism's part of a status.
 *
 * @param values each a number, a string, a list of numbers or null, in the order to show them
 * @param explanation a few plain sentences on how the result came about, written when asked for
 */
public record MechanismStatus(
        String model,
        double lifeUsed,
        Remaining remaining,
        List<Condition> conditions,
        Map<String, @Nullable Object> values,
        Supplier<String> explanation) {}
