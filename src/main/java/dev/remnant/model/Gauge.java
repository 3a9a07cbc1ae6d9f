package dev.remnant.model;

import dev.remnant.config.Setting;
import dev.remnant.event.Event;
import dev.remnant.text.Words;
import dev.remnant.units.Clock;
import dev.remnant.units.Quantity;
import dev.remnant.units.Unit;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A measured channel. Its bounds are in the signal's unit.
 *
 * @param scale the model's load for one unit of the signal
 * @param gate cycles of a smaller range are left out
 * @param maxGap the most usage that one event covers without a {@code span}; NaN to go by the usual gap
 */
public record Gauge(
        String channel, Unit unit, double scale, double gate, double lowest, double highest, double maxGap) {

    static Gauge read(Setting load, Clock clock, Unit modelUnit) {
        Unit unit = load.has("unit") ? load.get("unit").as(Unit::orOwn) : modelUnit;
        Setting scale = load.get("scale");
        if (!unit.convertsTo(modelUnit)) {
            scale.required(
                    "the " + modelUnit.symbol() + " that one " + Words.quote(unit.symbol()) + " of signal causes");
        }
        double factor = scale.present() ? scale.signed(Setting::bare) : unit.factorTo(modelUnit);
        if (factor == 0) {
            throw scale.error("must not be zero");
        }
        ToDoubleFunction<Quantity> signal = quantity -> quantity.bare() ? quantity.value() : quantity.in(unit);
        double lowest = Double.NEGATIVE_INFINITY;
        double highest = Double.POSITIVE_INFINITY;
        if (load.has("valid")) {
            List<Setting> bounds = load.get("valid").pair("[low, high]");
            lowest = bounds.get(0).signed(signal);
            highest = bounds.get(1).signed(signal);
            if (lowest >= highest) {
                throw load.get("valid").error("the low bound must be under the high one");
            }
        }
        return new Gauge(
                load.has("channel") ? load.get("channel").text() : Event.DEFAULT_CHANNEL,
                unit,
                factor,
                load.get("gate").sizeOrZero(signal),
                lowest,
                highest,
                load.has("max_gap") ? load.get("max_gap").positive(clock::usage) : Double.NaN);
    }
}
