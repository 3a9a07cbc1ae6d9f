package dev.remnant.fleet;

import dev.remnant.config.Setting;
import dev.remnant.event.Header;

/** The rule for ids, and for the names of types, mechanisms and labels. */
final class Names {
    private Names() {}

    static String check(String name, Setting place) {
        if (name.isBlank() || name.codePointCount(0, name.length()) > Header.MAX_ID_LENGTH) {
            throw place.error("must have from 1 to " + Header.MAX_ID_LENGTH + " characters");
        }
        if (name.codePoints().anyMatch(c -> Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE)) {
            throw place.error("holds a control or broken character; use printable text");
        }
        return name;
    }
}
