package dev.remnant.engine;

import dev.remnant.event.EventKind;
import dev.remnant.event.Header;
import dev.remnant.event.Measure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A component's readings, tightenings and replacements, as they were given. Results are worked out from it afresh, so
 * a late entry takes its place in the order, and a retracted one leaves no trace.
 */
final class Journal {
    /** For each mechanism of each part. Past it the older half is thinned out. */
    static final int MOST_READINGS = 64;

    /** So many of the latest replacements can be undone, for the data of the parts before them is kept. */
    static final int UNDOABLE_REPLACEMENTS = 2;

    private static final int MOST_REPLACEMENTS = 20;

    /** @param times how many it stands for, itself and older ones that were thinned out */
    record Reading(String id, Stamp stamp, String mechanism, Measure measure, double value, int times) {
        Reading with(Stamp newStamp, String newMechanism, int newTimes) {
            return new Reading(id, newStamp, newMechanism, measure, value, newTimes);
        }
    }

    /** @param settled whether the data from before it is gone, so that it cannot be undone */
    record Replacement(String id, Stamp stamp, boolean settled) {}

    /** A measure is stored as its place here, so a new one goes at the end. */
    private static final List<Measure> MEASURES = List.of(
            Measure.DEPTH,
            Measure.THICKNESS,
            Measure.CRACK_LENGTH,
            Measure.ASSEMBLY_FORCE,
            Measure.RETORQUE_FORCE,
            Measure.SEAL_FORCE);

    private static final int UNSORTED = -1;

    private final Meter meter;

    // Both in the order they were taken, once sorted.
    private final List<Reading> readings;
    private List<Replacement> replacements;

    /** The meter's revision when they were sorted, and when {@code earliestMs} was found. */
    private int sortedAt = UNSORTED;

    private long earliestMs = Header.NO_TIME;

    Journal(Meter meter) {
        this.meter = meter;
        readings = new ArrayList<>();
        replacements = List.of();
    }

    Journal(In in, Meter meter) {
        this.meter = meter;
        readings = in.list(() -> {
            Stamp stamp = Stamp.read(in);
            return new Reading(
                    in.id(stamp.order()), stamp, in.text(), MEASURES.get(in.small()), in.number(), in.small());
        });
        replacements = List.copyOf(in.list(() -> {
            Stamp stamp = Stamp.read(in);
            return new Replacement(in.id(stamp.order()), stamp, in.flag());
        }));
    }

    void write(Out out) {
        sort();
        out.list(readings, reading -> {
            reading.stamp.write(out);
            out.id(reading.id, reading.stamp.order())
                    .text(reading.mechanism)
                    .whole(MEASURES.indexOf(reading.measure))
                    .number(reading.value)
                    .whole(reading.times);
        });
        out.list(replacements, replacement -> {
            replacement.stamp.write(out);
            out.id(replacement.id, replacement.stamp.order()).flag(replacement.settled);
        });
    }

    /** Compares by when they were taken: by usage, then by time, then by arrival. */
    private int compare(Stamp a, Stamp b) {
        int byUsage = Double.compare(meter.total(a) + 0.0, meter.total(b) + 0.0);
        return byUsage != 0 ? byUsage : a.before(b) ? -1 : b.before(a) ? 1 : 0;
    }

    /** A change of the meter can change the order. */
    private void sort() {
        if (sortedAt != meter.revision()) {
            sortedAt = meter.revision();
            readings.sort((a, b) -> compare(a.stamp, b.stamp));
            if (replacements.size() > 1) {
                replacements = replacements.stream()
                        .sorted((a, b) -> compare(a.stamp, b.stamp))
                        .toList();
            }
            earliestMs = Header.NO_TIME;
            readings.forEach(each -> earliestMs = PartState.earlier(earliestMs, each.stamp.timeMs()));
            replacements.forEach(each -> earliestMs = PartState.earlier(earliestMs, each.stamp.timeMs()));
        }
    }

    /** The earliest time of any entry, or {@link Header#NO_TIME}. */
    long earliestMs() {
        sort();
        return earliestMs;
    }

    /** The replacements, in the order they were made. */
    List<Replacement> replacements() {
        sort();
        return replacements;
    }

    /** The replacement that brought the present part, unless that is the first. */
    @Nullable
    Stamp installation() {
        return replacements.isEmpty() ? null : replacements().get(replacements.size() - 1).stamp;
    }

    /** The present part's readings for a mechanism, in the order they were taken. */
    List<Reading> readings(String mechanism) {
        sort();
        return between(mechanism, installation(), null);
    }

    /** How many readings were taken up to then. */
    private int upTo(Stamp then) {
        int count = readings.size();
        while (count > 0 && compare(readings.get(count - 1).stamp, then) > 0) {
            count--;
        }
        return count;
    }

    private List<Reading> between(String mechanism, @Nullable Stamp from, @Nullable Stamp to) {
        int start = from == null ? 0 : upTo(from);
        int end = to == null ? readings.size() : upTo(to);
        List<Reading> found = new ArrayList<>(Math.max(0, end - start));
        for (int i = start; i < end; i++) {
            if (readings.get(i).mechanism.equals(mechanism)) {
                found.add(readings.get(i));
            }
        }
        return found;
    }

    /** The usages of the replacements that can be undone, and of the present part's last two readings for a mechanism. */
    double[] keptApart(String mechanism) {
        sort();
        double[] usages = new double[replacements.size() + 2];
        int size = 0;
        Stamp installation = installation();
        for (int i = readings.size() - 1; i >= 0 && size < 2; i--) {
            Reading reading = readings.get(i);
            if (reading.mechanism.equals(mechanism)) {
                if (installation != null && compare(reading.stamp, installation) < 0) {
                    break;
                }
                usages[size++] = meter.total(reading.stamp);
            }
        }
        for (Replacement replacement : replacements) {
            if (!replacement.settled) {
                usages[size++] = meter.total(replacement.stamp);
            }
        }
        return Arrays.copyOf(usages, size);
    }

    Stream<Stamp> stamps() {
        return Stream.concat(
                readings.stream().map(Reading::stamp), replacements.stream().map(Replacement::stamp));
    }

    void forEachId(Consumer<String> action) {
        readings.forEach(reading -> action.accept(reading.id));
        replacements.forEach(replacement -> action.accept(replacement.id));
    }

    boolean has(String id) {
        for (Reading reading : readings) {
            if (reading.id.equals(id)) {
                return true;
            }
        }
        return replacement(id) != null;
    }

    @Nullable
    Replacement replacement(String id) {
        for (Replacement replacement : replacements) {
            if (replacement.id.equals(id)) {
                return replacement;
            }
        }
        return null;
    }

    void add(Reading reading) {
        Stamp from = null;
        Stamp to = null;
        for (Replacement replacement : replacements()) {
            if (compare(replacement.stamp, reading.stamp) < 0) {
                from = replacement.stamp;
            } else if (replacement.settled) {
                return; // Of a part that is long gone.
            } else if (to == null) {
                to = replacement.stamp;
            }
        }
        readings.add(upTo(reading.stamp), reading);
        earliestMs = PartState.earlier(earliestMs, reading.stamp.timeMs());
        if (readings.size() > MOST_READINGS) {
            List<Reading> same = between(reading.mechanism, from, to);
            while (same.size() > MOST_READINGS) {
                drop(same, leastTelling(same));
                same = same.size() > MOST_READINGS ? between(reading.mechanism, from, to) : same;
            }
        }
    }

    /** Of the older half, the one closest to its neighbours that no result depends on. */
    private int leastTelling(List<Reading> same) {
        int[] latest = new int[MEASURES.size()];
        int hardest = 0;
        int hardestBeforeAssembly = 0;
        double force = -1;
        for (int i = 0; i < same.size(); i++) {
            Reading reading = same.get(i);
            latest[MEASURES.indexOf(reading.measure)] = i;
            hardestBeforeAssembly = reading.measure == Measure.ASSEMBLY_FORCE ? hardest : hardestBeforeAssembly;
            if (reading.measure.kind() == EventKind.SEAL_TIGHTENING && reading.value > force) {
                hardest = i;
                force = reading.value;
            }
        }
        int closest = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 1; i < same.size() / 2; i++) {
            double apart = meter.total(same.get(i + 1).stamp) - meter.total(same.get(i - 1).stamp);
            if (apart < least
                    && i != hardest
                    && i != hardestBeforeAssembly
                    && i != latest[MEASURES.indexOf(same.get(i).measure)]) {
                closest = i;
                least = apart;
            }
        }
        return closest;
    }

    private void drop(List<Reading> same, int index) {
        Reading dropped = same.remove(index);
        int at = index;
        while (readings.get(at).stamp.order() != dropped.stamp.order()) {
            at++;
        }
        readings.remove(at);
        if (dropped.stamp.timeMs() == earliestMs && earliestMs != Header.NO_TIME) {
            sortedAt = UNSORTED;
        }
        passOn(dropped, dropped.times, same);
    }

    /** Keeps the count of assemblies right when one that stands for some leaves. */
    private void passOn(Reading gone, int times, List<Reading> same) {
        if (gone.measure == Measure.ASSEMBLY_FORCE && times > 0) {
            same.stream()
                    .filter(other -> other.measure == gone.measure && !other.equals(gone))
                    .findFirst()
                    .ifPresent(heir -> readings.set(
                            readings.indexOf(heir), heir.with(heir.stamp, heir.mechanism, heir.times + times)));
        }
    }

    void add(Replacement replacement) {
        List<Replacement> all = new ArrayList<>(replacements);
        all.add(replacement);
        all.sort((a, b) -> compare(a.stamp, b.stamp));
        for (int i = 0; i < all.size() - UNDOABLE_REPLACEMENTS; i++) {
            Replacement old = all.get(i);
            all.set(i, new Replacement(old.id, old.stamp, true));
            readings.removeIf(reading -> compare(reading.stamp, old.stamp) < 0);
        }
        replacements = List.copyOf(all.subList(Math.max(0, all.size() - MOST_REPLACEMENTS), all.size()));
        sortedAt = UNSORTED;
    }

    /** Takes out the entry with that id, and returns its order, or -1 if there is none. */
    long remove(String id) {
        Replacement replacement = replacement(id);
        if (replacement != null) {
            replacements = replacements.stream()
                    .filter(each -> !each.equals(replacement))
                    .toList();
            sortedAt = UNSORTED;
            return replacement.stamp.order();
        }
        Reading reading =
                readings.stream().filter(each -> each.id.equals(id)).findFirst().orElse(null);
        if (reading == null) {
            return -1;
        }
        readings.remove(reading);
        sortedAt = UNSORTED;
        passOn(reading, reading.times - 1, readings(reading.mechanism));
        return reading.stamp.order();
    }

    void rewrite(UnaryOperator<Stamp> change) {
        readings.replaceAll(each -> each.with(change.apply(each.stamp), each.mechanism, each.times));
        replacements = replacements.stream()
                .map(each -> new Replacement(each.id, change.apply(each.stamp), each.settled))
                .toList();
        sortedAt = UNSORTED;
    }

    void rename(String from, String to) {
        readings.replaceAll(each -> each.mechanism.equals(from) ? each.with(each.stamp, to, each.times) : each);
    }
}
