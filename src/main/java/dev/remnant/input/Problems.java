package dev.remnant.input;

import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Refusals gathered from files, so that a user can mend them all in one go. */
public final class Problems {
    private static final int MOST = 20;

    private final List<String> lines = new ArrayList<>();
    private final Set<String> said = new HashSet<>();

    public void add(String place, BadInput cause) {
        if (!full()) {
            lines.add(Words.oneLine(place) + ": " + cause.getMessage());
        }
    }

    /** One unknown component or wrong unit, said for each of its rows, would crowd out every other problem. */
    public void addOnce(String place, String component, BadInput cause) {
        if (!full() && said.add(component + '\n' + cause.getMessage())) {
            add(place, cause);
        }
    }

    int count() {
        return lines.size();
    }

    public boolean full() {
        return lines.size() > MOST;
    }

    public void throwIfAny() {
        if (!lines.isEmpty()) {
            throw new BadInput(lines.stream().limit(MOST).collect(Collectors.joining("\n"))
                    + (full() ? "\nStopped after " + MOST + " problems; there are more." : ""));
        }
    }
}
