package dev.remnant.engine;

import dev.remnant.event.Header;
import dev.remnant.fleet.Component;
import dev.remnant.model.Position;
import dev.remnant.units.Clock;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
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

    long earliestMs = Header.NO_TIME;
    long latestMs = Header.NO_TIME;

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

    void happened(long timeMs) {
        if (timeMs != Header.NO_TIME) {
            earliestMs = originMs == Header.NO_TIME ? timeMs : Math.min(earliestMs, timeMs);
            originMs = originMs == Header.NO_TIME ? timeMs : originMs;
            latestMs = Math.max(latestMs, timeMs);
        }
    }

    /** When the component's clock began, if that is known. */
    long beganMs() {
        return component.installedMs() != null ? component.installedMs() : earliestMs;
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

    /** Where the component's first part was installed. */
    Position firstInstalled() {
        return new Position(clock().calendar() ? hours(beganMs()) : component.installedUsage(), 0);
    }

    /** Where the present part was installed. */
    Position installed() {
        Stamp replaced = journal.installation();
        return later(firstInstalled(), replaced);
    }

    /** Where the part was last known to be sound, and so where its peaks count from. */
    Position sound() {
        return later(installed(), cleared);
    }

    private Position later(Position place, @Nullable Stamp other) {
        return other != null && position(other).after(place) ? position(other) : place;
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
