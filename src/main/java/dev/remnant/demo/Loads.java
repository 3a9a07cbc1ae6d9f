package dev.remnant.demo;

import dev.remnant.event.Event;
import dev.remnant.event.Header;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** The load events that a machine's sensors send for some usage. */
interface Loads {
    Loads NONE = (header, usage, severity, random) -> List.of();

    /** {@code severity} is about 1, and says how hard this part is worked. */
    List<Event> during(Header header, double usage, double severity, Random random);

    /** A histogram of the force in kN, from many small jolts to a few potholes. */
    static List<Event> hinge(Header header, double km, double severity, Random random) {
        return List.of(
                cycles(header, 4, 200 * km * severity, null, km, random),
                cycles(header, 8, 60 * km * severity, null, null, random),
                cycles(header, 12, 3 * km * severity, null, null, random));
    }

    /** Steady grinding at 300 rpm, and the harder turns when damp grain packs the rolls. */
    static List<Event> mill(Header header, double hours, double severity, Random random) {
        return List.of(
                cycles(header, 240, 18_000 * hours, 14.0, hours, random),
                cycles(header, 470, 250 * hours * severity, 22.0, null, random));
    }

    /** The gauge's microstrain through each lift: at rest, the snatch, the swing, and set down. */
    static List<Event> crane(Header header, double lifts, double severity, Random random) {
        double usual = 600 * Math.cbrt(severity);
        if (lifts > 1000) { // The time before the simulation, as a summary.
            return List.of(cycles(header, usual * 1.1, lifts, null, null, random));
        }
        double[] shape = {0, 0.5, 1, 0.99, 0.98, 0.4};
        double[] values = new double[shape.length * (int) lifts];
        for (int i = 0; i < values.length; i += shape.length) {
            double peak = usual * (1 + 0.15 * random.nextGaussian());
            for (int j = 0; j < shape.length; j++) {
                values[i + j] = Math.rint(peak * shape[j] + 5 * random.nextGaussian());
            }
        }
        return List.of(new Event.LoadSamples(header, Event.DEFAULT_CHANNEL, values, 0.1, null, null));
    }

    private static Event cycles(
            Header header, double range, double count, @Nullable Double contact, @Nullable Double span, Random random) {
        double counted = Math.rint(count * (0.8 + 0.4 * random.nextDouble()));
        return new Event.LoadCycles(header, Event.DEFAULT_CHANNEL, range, null, counted, contact, span);
    }
}
