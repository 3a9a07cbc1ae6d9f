package dev.remnant.input;

import dev.remnant.event.Event;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@link ContentIds} for the rows of several files, each of which is known whether it is sent alone or with others. */
public final class FileIds {
    private final String source;
    private final @Nullable LoggerOptions logger;
    private final Map<String, ContentIds> byFile = new HashMap<>();

    /** The logger is null unless the files are a logger's. */
    public FileIds(String source, @Nullable LoggerOptions logger) {
        this.source = source;
        this.logger = logger;
    }

    /** Takes each file's events in the order to apply. */
    public Event identify(String file, Event event) {
        ContentIds ids = byFile.computeIfAbsent(file, name -> new ContentIds(source));
        return logger != null && event instanceof Event.LoadSamples block
                ? ids.block(block, logger.startMs())
                : ids.row(event);
    }

    /** As {@link ContentIds#unplaced}. */
    public long unplaced() {
        return byFile.values().stream().mapToLong(ContentIds::unplaced).sum();
    }
}
