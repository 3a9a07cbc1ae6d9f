package dev.remnant.stream;

import dev.remnant.engine.Lookout;
import dev.remnant.engine.Part;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A decoded component, with what is stored beside the engine's record. */
final class LivePart {
    static final long WRITTEN = Long.MAX_VALUE;

    /** A status, as it is stored and as it is published. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Shown(Summary summary, byte[] json) {}

    final Part part;
    final Lookout lookout;
    final @Nullable String definition;
    final boolean matched;
    final List<OpenAlert> alerts;

    /** Whether it has so many mechanisms that its record could outgrow what Kafka takes. */
    final boolean large;

    long unwrittenLoads;

    /** Made ahead of its writing, if nothing has changed since. */
    @Nullable
    Shown shown;

    // These belong to LiveParts.
    long usedMs;
    long queuedMs;
    long unwrittenSince = WRITTEN;
    int unwrittenBytes;
    int keptBytes;

    LivePart(Part part, @Nullable String definition, boolean matched, List<OpenAlert> alerts, boolean large) {
        this.part = part;
        this.lookout = new Lookout(part);
        this.definition = definition;
        this.matched = matched;
        this.alerts = new ArrayList<>(alerts);
        this.large = large;
    }

    String id() {
        return part.component().id();
    }

    boolean changed() {
        return unwrittenSince != WRITTEN;
    }
}
