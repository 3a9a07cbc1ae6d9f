package dev.remnant.stream;

/** Going on would give wrong numbers, and trying again will not help. The message tells the operator the mend. */
public final class Halt extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Halt(String message) {
        super(message);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }

    static void ifNewer(String what, int format, int known) {
        if (format > known) {
            throw new Halt(what + " is in format " + format + ", and this release reads up to format " + known
                    + "; run the newer release of Remnant that wrote it");
        }
    }
}
