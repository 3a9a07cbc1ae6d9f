package dev.remnant.status;

import java.util.Locale;

/** Something wrong with a part, apart from the life it has left. */
public enum Condition {
    OVERLOAD(Severity.CRITICAL),
    UNDER_TIGHTENED(Severity.CRITICAL),
    OVER_TIGHTENED(Severity.CRITICAL),
    LOW_SAFETY(Severity.WARNING),
    SECTION_SHIFTED(Severity.WARNING),
    NOT_REUSABLE(Severity.WARNING),
    SUSPECT_READING(Severity.WARNING),
    SILENT(Severity.WARNING);

    private final String key = name().toLowerCase(Locale.ROOT);

    private final Severity severity;

    Condition(Severity severity) {
        this.severity = severity;
    }

    public Severity severity() {
        return severity;
    }

    public String key() {
        return key;
    }
}
