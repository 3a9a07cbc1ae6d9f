package dev.remnant.stream;

/** What an export or an import moved. */
public record Tally(long components, long pending) {
    @Override
    public String toString() {
        return components + (components == 1 ? " component" : " components") + ", and " + pending
                + (pending == 1 ? " event" : " events") + " not yet applied";
    }
}
