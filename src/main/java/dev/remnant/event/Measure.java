package dev.remnant.event;

/** What a reading or a tightening gives. Lengths default to mm and forces to N. */
public enum Measure {
    DEPTH(EventKind.WEAR_READING, "depth", "mm"),
    THICKNESS(EventKind.WEAR_READING, "thickness", "mm"),
    CRACK_LENGTH(EventKind.CRACK_READING, "length", "mm"),
    /** The force of a tightening after the joint was taken apart. */
    ASSEMBLY_FORCE(EventKind.SEAL_TIGHTENING, "force", "N"),
    /** The force of a tightening with {@code reassembled: false}. */
    RETORQUE_FORCE(EventKind.SEAL_TIGHTENING, "force", "N"),
    SEAL_FORCE(EventKind.SEAL_READING, "force", "N");

    private final EventKind kind;
    private final String field;
    private final String unit;

    Measure(EventKind kind, String field, String unit) {
        this.kind = kind;
        this.field = field;
        this.unit = unit;
    }

    public EventKind kind() {
        return kind;
    }

    public String field() {
        return field;
    }

    public String unit() {
        return unit;
    }
}
