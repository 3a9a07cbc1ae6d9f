package dev.remnant.engine;

import dev.remnant.status.AlertChange;
import dev.remnant.status.Status;
import java.util.List;

/** A component's status, and the changes to its alerts that it brings. */
public record Review(Status status, List<AlertChange> changes) {}
