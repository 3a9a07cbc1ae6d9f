package dev.remnant.demo;

import dev.remnant.engine.Part;
import dev.remnant.event.Event;
import dev.remnant.event.Header;
import dev.remnant.event.Measure;
import dev.remnant.fleet.Component;
import dev.remnant.status.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;

/**
 * One component through part after part.
 *
 * <p>The truth is a hidden twin that runs on the same models, but ages faster or slower than the fleet file says. The
 * service sees only the meter, the loads, and noisy readings of the twin.
 */
final class SimulatedPart {
    private static final int EARLIER_INSPECTIONS = 4;
    private static final double SEVERITY_SCATTER = 0.15;
    private static final double LIFE_LEFT_AT_SERVICE = 0.03;
    private static final double NEW_SEAL_FORCE_N = 32_000;

    private final Component component;
    private final Routine routine;
    private final Random random;
    private final List<Event> events = new ArrayList<>();

    private Part twin;
    private double severity = 1;
    private double twinUsage;
    private double meter;
    private long ticks;
    private long nowMs;

    SimulatedPart(Component component, Random random) {
        this.component = component;
        this.routine = Routine.of(component.type().name());
        this.random = random;
        this.twin = new Part(component);
    }

    /** A new meter and a new part first, so that whatever an earlier run left in the service ends here. */
    List<Event> start(long timeMs, double shareOfAge) {
        nowMs = timeMs;
        severity = nextSeverity();
        double age = routine.age() * shareOfAge / severity;
        if (routine.meter() != null) {
            meter = routine.meter() - age;
            events.add(new Event.Meter(header(), true));
        }
        replace();
        for (int i = 0; i < EARLIER_INSPECTIONS; i++) {
            work(age / EARLIER_INSPECTIONS);
            inspect();
        }
        ticks = random.nextInt(100);
        return drain();
    }

    List<Event> tick(long timeMs) {
        nowMs = timeMs;
        work(routine.step());
        if (routine.inspection() != null && ++ticks % routine.inspection().everyTicks() == 0) {
            inspect();
        }
        Status truth = twin.status(Header.NO_TIME);
        if (truth.remaining().nominal() < LIFE_LEFT_AT_SERVICE * truth.usage()) {
            if (isSeal() && value("ring", "assemblies_left") > 1) {
                tighten(Math.ceil(value("ring", "next_required_force_n") / 100) * 100);
            } else {
                severity = nextSeverity();
                replace();
            }
        }
        return drain();
    }

    private void work(double usage) {
        meter += usage;
        List<Event> loads = routine.loads().during(header(), usage, severity, random);
        if (loads.isEmpty()) {
            events.add(new Event.Meter(header(), false));
            twinUsage += usage * severity;
            twin.apply(new Event.Meter(twinHeader(), false), nowMs);
        } else {
            events.addAll(loads);
            loads.forEach(load -> twin.apply(load, nowMs));
        }
    }

    private void inspect() {
        Routine.Inspection inspection = routine.inspection();
        if (inspection != null) {
            double read =
                    value(inspection.mechanism(), inspection.value()) + inspection.error() * random.nextGaussian();
            events.add(new Event.Reading(header(), inspection.measure(), rounded(Math.max(0, read))));
        }
    }

    private void replace() {
        Event replaced = new Event.Replaced(header());
        events.add(replaced);
        twin = new Part(component);
        twin.apply(replaced, nowMs);
        twinUsage = rounded(meter);
        if (isSeal()) {
            tighten(NEW_SEAL_FORCE_N);
        }
    }

    private double nextSeverity() {
        return Math.exp(SEVERITY_SCATTER * random.nextGaussian());
    }

    private void tighten(double forceN) {
        events.add(new Event.Reading(header(), Measure.ASSEMBLY_FORCE, forceN));
        twin.apply(new Event.Reading(twinHeader(), Measure.ASSEMBLY_FORCE, forceN), nowMs);
    }

    private boolean isSeal() {
        return routine.inspection() != null && routine.inspection().measure() == Measure.SEAL_FORCE;
    }

    private double value(String mechanism, String name) {
        Object value = Objects.requireNonNull(
                        twin.status(Header.NO_TIME).mechanisms().get(mechanism))
                .values()
                .get(name);
        return value instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    private Header header() {
        return new Header(component.id(), nowMs, routine.meter() == null ? null : rounded(meter), null, null, null);
    }

    private Header twinHeader() {
        return new Header(component.id(), nowMs, twinUsage, null, null, null);
    }

    private static double rounded(double value) {
        return Math.rint(value * 100) / 100;
    }

    private List<Event> drain() {
        List<Event> drained = List.copyOf(events);
        events.clear();
        return drained;
    }
}
