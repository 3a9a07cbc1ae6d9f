package dev.remnant.fleet;

import dev.remnant.text.BadInput;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;

/** Gathers what is wrong with a fleet file, so that one run of {@code check} shows it all. */
final class Problems {
    private static final int MOST_SHOWN = 30;

    private final Set<String> messages = new LinkedHashSet<>();

    void during(Runnable reading) {
        try {
            reading.run();
        } catch (BadInput e) {
            messages.add(e.getMessage());
        }
    }

    void throwIfAny() {
        if (!messages.isEmpty()) {
            String more = messages.size() > MOST_SHOWN ? "\nand " + (messages.size() - MOST_SHOWN) + " more" : "";
            throw new BadInput(messages.stream().limit(MOST_SHOWN).collect(Collectors.joining("\n")) + more);
        }
    }
}
