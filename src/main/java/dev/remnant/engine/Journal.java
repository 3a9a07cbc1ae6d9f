package dev.remnant.engine;

import dev.remnant.event.EventKind;
import dev.remnant.event.Measure;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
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

    private final List<Reading> readings;
    private final List<Replacement> replacements;
    private final Comparator<Stamp> taken;

    Journal(Meter meter) {
        this(meter, new ArrayList<>(0), new ArrayList<>(0));
    }

    Journal(In in, Meter meter) {
        this(
                meter,
                in.list(() -> new Reading(
                        in.text(), Stamp.read(in), in.text(), Measure.valueOf(in.text()), in.number(), in.small())),
                in.list(() -> new Replacement(in.text(), Stamp.read(in), in.flag())));
    }

    private Journal(Meter meter, List<Reading> readings, List<Replacement> replacements) {
        this.readings = readings;
        this.replacements = replacements;
        taken = (a, b) -> {
            int byUsage = Double.compare(meter.total(a) + 0.0, meter.total(b) + 0.0);
            return byUsage != 0 ? byUsage : a.before(b) ? -1 : b.before(a) ? 1 : 0;
        };
    }

    void write(Out out) {
        out.list(readings, reading -> {
            reading.stamp.write(out.text(reading.id));
            out.text(reading.mechanism)
                    .text(reading.measure.name())
                    .number(reading.value)
                    .whole(reading.times);
        });
        out.list(replacements, replacement -> {
            replacement.stamp.write(out.text(replacement.id));
            out.flag(replacement.settled);
        });
    }

    /** The replacements, in the order they were made. */
    List<Replacement> replacements() {
        replacements.sort(Comparator.comparing(Replacement::stamp, taken));
        return replacements;
    }

    /** The replacement that brought the present part, unless that is the first. */
    @Nullable
    Stamp installation() {
        return replacements.isEmpty() ? null : replacements().get(replacements.size() - 1).stamp;
    }

    /** The present part's readings for a mechanism, in the order they were taken. */
    List<Reading> readings(String mechanism) {
        return between(mechanism, installation(), null);
    }

    private List<Reading> between(String mechanism, @Nullable Stamp from, @Nullable Stamp to) {
        List<Reading> found = new ArrayList<>();
        for (Reading reading : readings) {
            if (reading.mechanism.equals(mechanism)
                    && (from == null || taken.compare(reading.stamp, from) > 0)
                    && (to == null || taken.compare(reading.stamp, to) < 0)) {
                found.add(reading);
            }
        }
        found.sort(Comparator.comparing(Reading::stamp, taken));
        return found;
    }

    Stream<Stamp> stamps() {
        return Stream.concat(
                readings.stream().map(Reading::stamp), replacements.stream().map(Replacement::stamp));
    }

    boolean has(String id) {
        return readings.stream().anyMatch(reading -> reading.id.equals(id))
                || replacements.stream().anyMatch(replacement -> replacement.id.equals(id));
    }

    @Nullable
    Replacement replacement(String id) {
        return replacements.stream()
                .filter(each -> each.id.equals(id))
                .findFirst()
                .orElse(null);
    }

    void add(Reading reading, Meter meter) {
        Stamp from = null;
        Stamp to = null;
        for (Replacement replacement : replacements()) {
            if (taken.compare(replacement.stamp, reading.stamp) < 0) {
                from = replacement.stamp;
            } else if (replacement.settled) {
                return; // Of a part that is long gone.
            } else if (to == null) {
                to = replacement.stamp;
            }
        }
        readings.add(reading);
        List<Reading> same = between(reading.mechanism, from, to);
        while (same.size() > MOST_READINGS) {
            drop(same, leastTelling(same, meter));
            same = between(reading.mechanism, from, to);
        }
    }

    /** Of the older half, the one closest to its neighbours that no result depends on. */
    private static int leastTelling(List<Reading> same, Meter meter) {
        Set<Integer> needed = new HashSet<>();
        Map<Measure, Integer> latest = new EnumMap<>(Measure.class);
        int hardest = 0;
        int hardestBeforeAssembly = 0;
        double force = -1;
        for (int i = 0; i < same.size(); i++) {
            Reading reading = same.get(i);
            latest.put(reading.measure, i);
            hardestBeforeAssembly = reading.measure == Measure.ASSEMBLY_FORCE ? hardest : hardestBeforeAssembly;
            if (reading.measure.kind() == EventKind.SEAL_TIGHTENING && reading.value > force) {
                hardest = i;
                force = reading.value;
            }
        }
        needed.addAll(latest.values());
        needed.addAll(List.of(hardest, hardestBeforeAssembly));
        return IntStream.range(1, same.size() / 2)
                .boxed()
                .filter(i -> !needed.contains(i))
                .min(Comparator.comparingDouble(
                        i -> meter.total(same.get(i + 1).stamp) - meter.total(same.get(i - 1).stamp)))
                .orElseThrow();
    }

    private void drop(List<Reading> same, int index) {
        Reading dropped = same.get(index);
        readings.remove(dropped);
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
        replacements.add(replacement);
        int last = replacements().size() - 1 - UNDOABLE_REPLACEMENTS;
        for (int i = 0; i <= last; i++) {
            Replacement old = replacements.get(i);
            replacements.set(i, new Replacement(old.id, old.stamp, true));
            readings.removeIf(reading -> taken.compare(reading.stamp, old.stamp) < 0);
        }
        if (replacements.size() > MOST_REPLACEMENTS) {
            replacements.remove(0);
        }
    }

    /** Takes out the entry with that id, and returns its order, or -1 if there is none. */
    long remove(String id) {
        Replacement replacement = replacement(id);
        if (replacement != null) {
            replacements.remove(replacement);
            return replacement.stamp.order();
        }
        Reading reading =
                readings.stream().filter(each -> each.id.equals(id)).findFirst().orElse(null);
        if (reading == null) {
            return -1;
        }
        readings.remove(reading);
        passOn(reading, reading.times - 1, readings(reading.mechanism));
        return reading.stamp.order();
    }

    void rewrite(UnaryOperator<Stamp> change) {
        readings.replaceAll(each -> each.with(change.apply(each.stamp), each.mechanism, each.times));
        replacements.replaceAll(each -> new Replacement(each.id, change.apply(each.stamp), each.settled));
    }

    void rename(String from, String to) {
        readings.replaceAll(each -> each.mechanism.equals(from) ? each.with(each.stamp, to, each.times) : each);
    }
}
