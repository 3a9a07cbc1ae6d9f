package dev.remnant.engine;

import dev.remnant.event.Header;
import dev.remnant.fleet.Component;
import dev.remnant.model.Position;
import dev.remnant.units.Clock;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that is kept of one component. Usage here is the machine's total; a part's own is that less its installation. */
final class PartState {
    private static final double HOUR_MS = 3_600_000;

    final Component component;
    final Meter meter;
    final Journal journal;
    final SeenIds seen;
    final OpenAlerts alerts;
    final Lives lives;

    /** By mechanism, also those that the fleet file no longer lists. */
    final Map<String, Track> tracks = new TreeMap<>();

    /** The number of events applied. */
    long order;

    /** The time of the first event to arrive, which is hour zero of a calendar clock's total. */
    long originMs = Header.NO_TIME;

    /** Of the events that are not in the journal. */
    long earliestMs = Header.NO_TIME;

    long latestMs = Header.NO_TIME;

    /** Null until the first row of a file, as most parts never have one. */
    @Nullable
    SeenFiles files;

    /** The latest inspection that found the part sound. */
    @Nullable
    Stamp cleared;

    PartState(Component component) {
        this.component = component;
        meter = new Meter(component.installedUsage());
        journal = new Journal(meter);
        seen = new SeenIds();
        alerts = new OpenAlerts();
        lives = new Lives();
        component.type().mechanisms().forEach((name, mechanism) -> tracks.put(name, new Track(mechanism)));
    }

    PartState(In in, Component component) {
        this.component = component;
        meter = new Meter(in, component.installedUsage());
        journal = new Journal(in, meter);
        seen = new SeenIds(in);
        alerts = new OpenAlerts(in);
        lives = new Lives(in);
        in.list(() -> Map.entry(in.text(), new Track(in)))
                .forEach(entry -> tracks.put(entry.getKey(), entry.getValue()));
        order = in.whole();
        originMs = in.whole();
        earliestMs = in.whole();
        latestMs = in.whole();
        cleared = in.flag() ? Stamp.read(in) : null;
    }

    void write(Out out) {
        meter.write(out);
        journal.write(out);
        seen.write(out);
        alerts.write(out);
        lives.write(out);
        out.list(tracks.entrySet(), entry -> entry.getValue().write(out.text(entry.getKey())));
        out.whole(order).whole(originMs).whole(earliestMs).whole(latestMs).flag(cleared != null);
        if (cleared != null) {
            cleared.write(out);
        }
    }

    Clock clock() {
        return component.type().clock();
    }

    Track track(String mechanism) {
        return Objects.requireNonNull(tracks.get(mechanism));
    }

    Stream<Ledger> ledgers() {
        return tracks.values().stream().flatMap(track -> Stream.ofNullable(track.ledger));
    }

    /** @param journaled whether the journal has the event's time, and so forgets it if the event is retracted */
    void happened(long timeMs, boolean journaled) {
        if (timeMs != Header.NO_TIME) {
            if (!journaled) {
                earliestMs = earliestMs == Header.NO_TIME ? timeMs : Math.min(earliestMs, timeMs);
            }
            originMs = originMs == Header.NO_TIME ? timeMs : originMs;
            latestMs = Math.max(latestMs, timeMs);
        }
    }

    /** When the component's clock began, if that is known. */
    long beganMs() {
        if (component.installedMs() != null) {
            return component.installedMs();
        }
        return LongStream.concat(LongStream.of(earliestMs), journal.stamps().mapToLong(Stamp::timeMs))
                .filter(timeMs -> timeMs != Header.NO_TIME)
                .min()
                .orElse(Header.NO_TIME);
    }

    /** A calendar clock's total at that time. */
    double hours(long timeMs) {
        long zeroMs = originMs != Header.NO_TIME ? originMs : beganMs();
        return zeroMs == Header.NO_TIME || timeMs == Header.NO_TIME ? 0 : (double) (timeMs - zeroMs) / HOUR_MS;
    }

    double total(long nowMs) {
        return clock().calendar() ? hours(Math.max(nowMs, latestMs)) : meter.highest();
    }

    Position position(Stamp stamp) {
        return new Position(meter.total(stamp), stamp.order());
    }

    Place place(Stamp stamp) {
        return new Place(meter.total(stamp), stamp.timeMs(), stamp.order());
    }

    /** Where the component's first part was installed. */
    Position firstInstalled() {
        return new Position(clock().calendar() ? hours(beganMs()) : component.installedUsage(), 0);
    }

    /** Where the present part was installed. */
    Position installed() {
        Stamp replaced = journal.installation();
        return replaced != null && position(replaced).after(firstInstalled()) ? position(replaced) : firstInstalled();
    }

    /** The usage at which the part was installed that was in service at that usage, just before that event. */
    double installedBefore(double usage, Stamp event) {
        double installed = firstInstalled().usage();
        for (Journal.Replacement replacement : journal.replacements()) {
            double replaced = meter.total(replacement.stamp());
            boolean earlier = replaced < usage
                    || (replaced == usage && replacement.stamp().before(event));
            installed = earlier ? Math.max(installed, replaced) : installed;
        }
        return installed;
    }

    /** Where the part was last known to be sound, and so where its peaks count from. */
    Place sound() {
        Place sound = new Place(firstInstalled().usage(), Header.NO_TIME, 0);
        for (Stamp stamp : new Stamp[] {journal.installation(), cleared}) {
            sound = stamp != null && place(stamp).after(sound) ? place(stamp) : sound;
        }
        return sound;
    }

    /** The highest total known by then. The journal helps, as the meter forgets most of its older values. */
    double totalAt(Stamp then) {
        return journal.stamps()
                .filter(stamp -> stamp.metered() && stamp.before(then))
                .mapToDouble(meter::total)
                .reduce(meter.totalAt(then), Math::max);
    }

    /**
     * Moves up what was entered without a usage, if a meter value from before it arrives only now. Otherwise a late
     * reading of an old part would count for its successor. Where loads have come since, moving would leave those behind.
     */
    void learnFrom(Stamp metered) {
        if (metered.timeMs() < latestMs) {
            double total = meter.total(metered);
            long heardMs = ledgers().mapToLong(Ledger::heardMs).max().orElse(Header.NO_TIME);
            rewrite(stamp -> metered.before(stamp) && heardMs < stamp.timeMs()
                    ? stamp.moved(old -> Math.max(old, total))
                    : stamp);
        }
    }

    /** Takes back the meter value of the event of that order. What took its usage from it goes by the values before. */
    void unmeter(long order) {
        Stamp wrong = meter.stamp(order);
        if (wrong == null) {
            return;
        }
        double was = meter.total(wrong);
        Set<Long> misled = Stream.concat(journal.stamps(), Stream.ofNullable(cleared))
                .filter(stamp -> !stamp.metered() && stamp.value() == was && wrong.before(stamp))
                .map(Stamp::order)
                .collect(Collectors.toSet());
        move(meter.remove(order));
        rewrite(stamp -> misled.contains(stamp.order()) ? stamp.moved(old -> Math.min(old, totalAt(stamp))) : stamp);
    }

    /** Follows a correction of the meter in all that holds a total. */
    void move(@Nullable DoubleUnaryOperator move) {
        if (move != null) {
            rewrite(stamp -> stamp.moved(move));
            ledgers().forEach(ledger -> ledger.move(move));
        }
    }

    void rewrite(UnaryOperator<Stamp> change) {
        journal.rewrite(change);
        cleared = cleared == null ? null : change.apply(cleared);
    }
}
