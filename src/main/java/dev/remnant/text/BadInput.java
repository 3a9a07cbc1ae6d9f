package dev.remnant.text;

import java.util.Locale;

/** Something a user gave that cannot be used. The message names the cause and the mend, and is shown as it is. */
public final class BadInput extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Why input was refused, in few enough kinds to label a metric. */
    public enum Reason {
        MALFORMED,
        INVALID_FIELD,
        WRONG_UNIT,
        UNKNOWN_COMPONENT,
        NO_MECHANISM,
        UNKNOWN_TARGET,
        FUTURE_TIME,
        OVER_LIMIT;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final Reason reason;

    public BadInput(Reason reason, String message) {
        // No stack trace: a flood of bad records must cost no more than good ones.
        super(message, null, false, false);
        this.reason = reason;
    }

    public BadInput(String message) {
        this(Reason.INVALID_FIELD, message);
    }

    public Reason reason() {
        return reason;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }

    /** The same refusal, with its place (a file and line, or a field) in front. */
    public BadInput at(String place) {
        return new BadInput(reason, place + ": " + getMessage());
    }
}
