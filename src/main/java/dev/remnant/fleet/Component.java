package dev.remnant.fleet;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A place on a machine that holds one part after another.
 *
 * @param installedUsage the machine's meter when the first part was installed
 * @param installedMs when that was, which a calendar clock counts from
 */
public record Component(
        String id,
        PartType type,
        Map<String, String> labels,
        double installedUsage,
        @Nullable Long installedMs) {

    Component withId(String other) {
        return new Component(other, type, labels, installedUsage, installedMs);
    }
}
