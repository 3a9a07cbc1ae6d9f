package dev.remnant.input;

import dev.remnant.event.Event;
import dev.remnant.text.BadInput;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Gives one component's rows their places by usage, one after another, and finds those whose place is in doubt: rows
 * that are placed by the rows around them have no place when those run backwards.
 */
final class UsageOrder<T> {
    /** @param meter how many resets came before */
    record Place<T>(T row, int meter, double usage) {}

    private final BiConsumer<T, BadInput> doubts;
    private int meter;
    private double highest = -1;
    private boolean rises;
    private boolean falls;
    private boolean doubted;
    private @Nullable Place<T> last;
    private @Nullable Place<T> replacement;
    private @Nullable T needsNeighbours;

    UsageOrder(BiConsumer<T, BadInput> doubts) {
        this.doubts = doubts;
    }

    Place<T> place(T row, Event event) {
        Double usage = event.header().usage();
        if (needsNeighbours == null && EventOrder.needsNeighbours(event)) {
            needsNeighbours = row;
        }
        if (EventOrder.isReset(event)) {
            highest = -1;
            return new Place<>(row, ++meter, -1);
        } else if (usage == null) {
            Place<T> place = new Place<>(row, meter, highest);
            replacement = event instanceof Event.Replaced ? place : replacement;
            return place;
        }
        highest = Math.max(highest, usage);
        if (!doubted && replacement != null && replacement.meter == meter && usage < replacement.usage) {
            doubted = true;
            doubts.accept(
                    replacement.row,
                    new BadInput(
                            "usage: is missing, and a later row has a lower usage than an earlier one, so it could belong to either part; give this replacement its usage, and add a meter reset if the meter started again"));
        }
        if (last != null && last.meter == meter) {
            rises |= usage > last.usage;
            falls |= usage < last.usage;
        }
        last = new Place<>(row, meter, usage);
        return last;
    }

    /** Whether the rows so far are in their order already. */
    boolean sorted() {
        return !falls;
    }

    void finish() {
        if (!doubted && falls && !rises && needsNeighbours != null) {
            doubts.accept(
                    needsNeighbours,
                    new BadInput(
                            "time: is missing, and this component's rows seem to run newest first, so this one has no sure place; put the oldest first, or give every row a time"));
        }
    }
}
