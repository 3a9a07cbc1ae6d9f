package dev.remnant.event;

import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import org.jspecify.annotations.Nullable;

/** The checks of single fields. An absent field passes. */
final class Checks {
    /** Far over any real value in any unit, and low enough that sums of powers stay finite. */
    static final double LARGEST = 1e15;

    private Checks() {}

    static void name(String field, @Nullable String text) {
        if (text == null) {
            return;
        }
        if (text.isBlank()) {
            throw new BadInput(field + ": is empty; give a name");
        }
        if (text.length() > Header.MAX_ID_LENGTH && text.codePointCount(0, text.length()) > Header.MAX_ID_LENGTH) {
            throw new BadInput(
                    BadInput.Reason.OVER_LIMIT,
                    field + ": is too long; use at most " + Header.MAX_ID_LENGTH + " characters");
        }
        for (int i = 0; i < text.length(); ) {
            int c = text.codePointAt(i);
            // Half a surrogate pair does not survive UTF-8, so two such names would become one in storage.
            if (Character.isISOControl(c) || (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE)) {
                throw new BadInput(field + ": holds a control or broken character; use printable text");
            }
            i += Character.charCount(c);
        }
    }

    static void number(String field, @Nullable Double value) {
        if (value != null && !(Math.abs(value) <= LARGEST)) {
            throw new BadInput(field + ": is " + Words.number(value) + "; give a finite number within 1e15 of zero");
        }
    }

    static void size(String field, @Nullable Double value) {
        number(field, value);
        if (value != null && value < 0) {
            throw new BadInput(field + ": is " + Words.number(value) + "; give zero or more");
        }
    }
}
