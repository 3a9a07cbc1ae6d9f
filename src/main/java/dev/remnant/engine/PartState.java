package dev.remnant.engine;

import dev.remnant.event.Event;
import dev.remnant.event.Header;
import dev.remnant.fleet.Component;
import dev.remnant.fleet.NamedMechanism;
import dev.remnant.model.Position;
import dev.remnant.units.Clock;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that is kept of one component. Usage here is the machine's total; a part's own is that less its installation. */
final class PartState {
    private static final double HOUR_MS = 3_600_000;

    private static final Track[] NO_TRACKS = {};

    final Component component;
    final Meter meter;
    final Journal journal;
    final SeenIds seen;
    final OpenAlerts alerts;
    final Lives lives;

    /** By mechanism, also those that the fleet file no longer lists. */
    private Track[] tracks = NO_TRACKS;

    /** The number of events applied. */
    long order;

    /** The time of the first event to arrive, which is hour zero of a calendar clock's total. */
    long originMs = Header.NO_TIME;

    /** Of the events that are not in the journal. */
    long earliestMs = Header.NO_TIME;

    long latestMs = Header.NO_TIME;

    /** Never read: it keeps the compiler from leaving out the reads of {@link #fetch}. */
    long fetched;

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
        startTracks();
    }

    PartState(In in, Component component) {
        this.component = component;
        meter = new Meter(in, component.installedUsage());
        journal = new Journal(in, meter);
        seen = new SeenIds(in);
        alerts = new OpenAlerts(in);
        lives = new Lives(in);
        tracks = in.list(() -> new Track(in)).toArray(NO_TRACKS);
        order = in.order();
        latestMs = in.time();
        originMs = in.time();
        earliestMs = in.time();
        files = in.flag() ? new SeenFiles(in) : null;
        cleared = in.flag() ? Stamp.read(in) : null;
    }

    void write(Out out) {
        meter.write(out);
        journal.write(out);
        seen.write(out);
        alerts.write(out);
        lives.write(out);
        out.list(tracks(), track -> track.write(out));
        out.order(order).time(latestMs).time(originMs).time(earliestMs).flag(files != null);
        if (files != null) {
            files.write(out);
        }
        out.flag(cleared != null);
        if (cleared != null) {
            cleared.write(out);
        }
    }

    /**
     * Reads the memory that the event will need. In a large fleet none of it is in the processor's cache, and reads that
     * stand together are waited for together, where those of the work itself would wait one after another.
     */
    void fetch(Event event, long idHash) {
        long sum = meter.fetch() + (event.header().id() == null ? 0 : seen.fetch(idHash));
        if (event instanceof Event.Load) {
            for (Track track : tracks) {
                sum += track.ledger == null ? 0 : track.ledger.fetch();
            }
        }
        fetched = sum;
    }

    Clock clock() {
        return component.type().clock();
    }

    Track track(String mechanism) {
        return Objects.requireNonNull(findTrack(mechanism));
    }

    @Nullable
    Track findTrack(String mechanism) {
        for (Track track : tracks) {
            if (track.name.equals(mechanism)) {
                return track;
            }
        }
        return null;
    }

    List<Track> tracks() {
        return Arrays.asList(tracks);
    }

    /** Gives each mechanism of the fleet file a blank track, and drops all others. */
    void startTracks() {
        tracks = NO_TRACKS;
        for (NamedMechanism named : component.type().mechanisms().values()) {
            addTrack(new Track(named));
        }
    }

    void addTrack(Track track) {
        tracks = Arrays.copyOf(tracks, tracks.length + 1);
        tracks[tracks.length - 1] = track;
    }

    /** Drops any track that has the new name. */
    void renameTrack(String from, String to) {
        tracks = Arrays.stream(tracks).filter(track -> !track.name.equals(to)).toArray(Track[]::new);
        track(from).name = to;
    }

    Stream<Ledger> ledgers() {
        return Arrays.stream(tracks).flatMap(track -> Stream.ofNullable(track.ledger));
    }

    /** Whether an event with that id, of that hash, was applied and is still remembered. */
    boolean knows(String id, long hash) {
        return (seen.mayKnow(hash) || Part.isGenerated(id))
                && (seen.has(hash) || journal.has(id) || meter.find(id) >= 0);
    }

    /** The ids that are kept with their events. Generated ones may be left out. */
    void forEachKeptId(Consumer<String> action) {
        journal.forEachId(action);
        meter.forEachGivenId(action);
    }

    /** @param journaled whether the journal has the event's time, and so forgets it if the event is retracted */
    void happened(long timeMs, boolean journaled) {
        if (timeMs != Header.NO_TIME) {
            if (!journaled) {
                earliestMs = earlier(earliestMs, timeMs);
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
        return earlier(earliestMs, journal.earliestMs());
    }

    /** Of two times, either of which may be missing. */
    static long earlier(long oneMs, long otherMs) {
        return oneMs == Header.NO_TIME || (otherMs != Header.NO_TIME && otherMs < oneMs) ? otherMs : oneMs;
    }

    /** A calendar clock's total at that time. */
    double hours(long timeMs) {
        long zeroMs = originMs != Header.NO_TIME ? originMs : beganMs();
        return zeroMs == Header.NO_TIME || timeMs == Header.NO_TIME ? 0 : (double) (timeMs - zeroMs) / HOUR_MS;
    }

    /** The time that alerts are reviewed as of. A late event must not turn a calendar clock back and so resolve one. */
    long alertsAsOf(long nowMs) {
        return Math.max(nowMs, Math.max(latestMs, alerts.changedMs()));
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
        Position first = firstInstalled();
        Stamp replaced = journal.installation();
        if (replaced == null) {
            return first;
        }
        Position latest = position(replaced);
        return latest.after(first) ? latest : first;
    }

    /** The usage at which the part was installed that was in service at that usage, just before that event. */
    double installedBefore(double usage, Stamp event) {
        double first = firstInstalled().usage();
        List<Journal.Replacement> replacements = journal.replacements();
        for (int i = replacements.size() - 1; i >= 0; i--) {
            Stamp stamp = replacements.get(i).stamp();
            double replaced = meter.total(stamp);
            if (replaced < usage || (replaced == usage && stamp.before(event))) {
                return Math.max(first, replaced);
            }
        }
        return first;
    }

    /** Where the part was last known to be sound, and so where its peaks count from. */
    Place sound() {
        Place first = new Place(firstInstalled().usage(), Header.NO_TIME, 0);
        return later(later(first, journal.installation()), cleared);
    }

    private Place later(Place place, @Nullable Stamp stamp) {
        Place other = stamp == null ? place : place(stamp);
        return other.after(place) ? other : place;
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
