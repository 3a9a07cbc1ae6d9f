package dev.remnant.engine;

import java.util.List;

/** A stored part, with a note on each thing that an edit of the fleet file changed about it. */
public record Restored(Part part, List<String> notes) {}
