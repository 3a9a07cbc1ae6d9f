package dev.remnant.engine;

/** Stored state that cannot be used as it is. The message tells the operator why, and what to do. */
public final class StateRefused extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public StateRefused(String message) {
        super(message);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
