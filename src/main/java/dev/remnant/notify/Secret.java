package dev.remnant.notify;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;

/** Text that is stored and used, but never shown, also not as part of a record's string. */
record Secret(@JsonValue String value) {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    Secret {}

    @Override
    public String toString() {
        return "[hidden]";
    }
}
