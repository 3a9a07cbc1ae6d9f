package dev.remnant.input;

import dev.remnant.text.BadInput;

/** What makes the rest of a file unreadable, and the line on which it stands. */
final class BadLine extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final long line;
    final BadInput refusal;

    BadLine(long line, BadInput refusal) {
        super(refusal.getMessage(), null, false, false);
        this.line = line;
        this.refusal = refusal;
    }

    BadLine(long line, String message) {
        this(line, new BadInput(BadInput.Reason.MALFORMED, message));
    }
}
