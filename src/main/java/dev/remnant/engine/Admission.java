package dev.remnant.engine;

import dev.remnant.event.Event;
import dev.remnant.event.Header;
import dev.remnant.event.Measure;
import dev.remnant.fleet.Component;
import dev.remnant.fleet.NamedMechanism;
import dev.remnant.fleet.PartType;
import dev.remnant.model.Gauge;
import dev.remnant.model.Loading;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import dev.remnant.units.Unit;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Whether a component can take an event, whatever its state; and if so, which mechanisms it is for. */
final class Admission {
    private static final long FURTHEST_AHEAD_MS = Duration.ofDays(1).toMillis();

    /** @param factor from the event's unit to the one that the mechanism takes */
    record Taker(NamedMechanism named, double factor) {}

    private Admission() {}

    static List<Taker> admit(Component component, Event event, long nowMs) {
        Header header = event.header();
        PartType type = component.type();
        if (header.timed() && nowMs != Header.NO_TIME && header.timeMs() - FURTHEST_AHEAD_MS > nowMs) {
            throw new BadInput(
                    BadInput.Reason.FUTURE_TIME,
                    "time: " + Instant.ofEpochMilli(header.timeMs())
                            + " is over a day in the future; check the sender's clock");
        }
        if (event instanceof Event.Meter && type.clock().calendar()) {
            throw refusal(event, type, "its clock is the calendar, which needs no meter");
        }
        if (event instanceof Event.Cleared && channels(type).isEmpty()) {
            throw refusal(event, type, "it measures no loads, so there is no peak to forget");
        }
        if (event instanceof Event.Load load) {
            return forLoad(type, load);
        }
        return event instanceof Event.Reading reading ? List.of(forReading(type, reading)) : List.of();
    }

    private static List<Taker> forLoad(PartType type, Event.Load load) {
        List<Taker> takers = new ArrayList<>(1);
        for (NamedMechanism named : type.mechanisms().values()) {
            Loading loading = named.mechanism().loading();
            Gauge gauge = loading == null ? null : loading.gauge();
            if (loading == null || gauge == null || !gauge.channel().equals(load.channel())) {
                continue;
            }
            if (loading.law().needsContact() && load.contact() == null && Double.isNaN(loading.contact())) {
                throw new BadInput("contact: is missing, and mechanism " + Words.quote(named.name())
                        + " needs it; give it in MPa, or set load.contact in the fleet file");
            }
            takers.add(new Taker(named, factor(load.header(), gauge.unit())));
        }
        if (takers.isEmpty()) {
            Set<String> channels = channels(type);
            throw channels.isEmpty()
                    ? refusal(load, type, "no mechanism has a load.channel in the fleet file")
                    : new BadInput(
                            BadInput.Reason.NO_MECHANISM,
                            "channel: no mechanism of type " + Words.quote(type.name()) + " reads "
                                    + Words.quote(load.channel()) + "; " + Words.suggest(load.channel(), channels));
        }
        return takers;
    }

    private static Taker forReading(PartType type, Event.Reading reading) {
        String wanted = reading.header().mechanism();
        NamedMechanism found = null;
        int fitting = 0;
        for (NamedMechanism named : type.mechanisms().values()) {
            if (named.mechanism().takes(reading.measure()) && (wanted == null || wanted.equals(named.name()))) {
                found = named;
                fitting++;
            }
        }
        if (found == null || fitting > 1) {
            throw refusal(type, reading);
        }
        return new Taker(
                found, factor(reading.header(), Unit.orOwn(reading.measure().unit())));
    }

    /** Why no mechanism, or more than one, takes the reading. */
    private static BadInput refusal(PartType type, Event.Reading reading) {
        Measure measure = reading.measure();
        List<String> able = type.mechanisms().values().stream()
                .filter(named -> named.mechanism().takes(measure))
                .map(NamedMechanism::name)
                .toList();
        if (able.isEmpty()) {
            boolean takesDepth = measure == Measure.THICKNESS
                    && type.mechanisms().values().stream()
                            .anyMatch(named -> named.mechanism().takes(Measure.DEPTH));
            return refusal(
                    reading,
                    type,
                    takesDepth
                            ? "a thickness needs initial_thickness in the fleet file; add that, or give depth"
                            : "none of its mechanisms takes a " + measure.field()
                                    + "; check the component and the event");
        }
        String wanted = reading.header().mechanism();
        if (wanted == null) {
            return new BadInput("mechanism: is missing, and several could take this reading; use one of: "
                    + String.join(", ", able));
        }
        return new BadInput(
                BadInput.Reason.NO_MECHANISM,
                "mechanism: " + Words.quote(wanted) + " is none that takes this reading; "
                        + Words.suggest(wanted, able));
    }

    private static double factor(Header header, Unit wanted) {
        String unit = header.unit();
        try {
            return unit == null || unit.equals(wanted.symbol())
                    ? 1
                    : Unit.orOwn(unit).factorTo(wanted);
        } catch (BadInput e) {
            throw e.at("unit");
        }
    }

    private static Set<String> channels(PartType type) {
        Set<String> channels = new TreeSet<>();
        for (NamedMechanism named : type.mechanisms().values()) {
            Loading loading = named.mechanism().loading();
            if (loading != null && loading.gauge() != null) {
                channels.add(loading.gauge().channel());
            }
        }
        return channels;
    }

    private static BadInput refusal(Event event, PartType type, String why) {
        return new BadInput(
                BadInput.Reason.NO_MECHANISM,
                "event: type " + Words.quote(type.name()) + " takes no "
                        + event.kind().key() + " like this: " + why);
    }
}
