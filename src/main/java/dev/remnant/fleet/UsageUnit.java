package dev.remnant.fleet;

import dev.remnant.event.Event;
import dev.remnant.event.Header;
import dev.remnant.text.BadInput;
import dev.remnant.units.Clock;
import dev.remnant.units.Unit;

/** Brings an event's {@code usage} and {@code span} from its {@code usage_unit} into the unit of the clock. */
public final class UsageUnit {
    private UsageUnit() {}

    public static Event convert(Event event, Component component) {
        Header header = event.header();
        String unit = header.usageUnit();
        if (unit == null) {
            return event;
        }
        Double span = event instanceof Event.Load load ? load.span() : null;
        Clock clock = component.type().clock();
        double factor;
        try {
            boolean counts = span != null || (header.usage() != null && !clock.calendar());
            factor = counts ? Unit.orOwn(unit).factorTo(clock.measure()) : 1;
        } catch (BadInput e) {
            throw e.at("usage");
        }
        Double usage = header.usage() == null ? null : header.usage() * factor;
        Header to = new Header(
                header.component(),
                header.timeMs(),
                usage,
                header.unit(),
                header.id(),
                header.mechanism(),
                null,
                header.place());
        if (span != null && event instanceof Event.LoadCycles load) {
            return new Event.LoadCycles(
                    to, load.channel(), load.range(), load.mean(), load.count(), load.contact(), span * factor);
        } else if (span != null && event instanceof Event.LoadSamples load) {
            return new Event.LoadSamples(
                    to, load.channel(), load.values(), load.rateHz(), load.contact(), span * factor);
        }
        return event.with(to);
    }
}
