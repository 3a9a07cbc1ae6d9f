package dev.remnant.engine;

/**
 * Where a peak or an inspection stands among the others: by total usage, then time, then arrival. The time keeps an
 * inspection that is reported late from clearing an overload that came after it.
 */
record Place(double usage, long timeMs, long order) {
    static Place read(In in) {
        return new Place(in.usage(), in.time(), in.order());
    }

    Out write(Out out) {
        return out.usage(usage).time(timeMs).order(order);
    }

    boolean after(Place other) {
        if (usage != other.usage) {
            return usage > other.usage;
        }
        return timeMs != other.timeMs ? timeMs > other.timeMs : order > other.order;
    }
}
