package dev.remnant.model.wear;

import dev.remnant.config.Setting;
import dev.remnant.event.Measure;
import dev.remnant.model.Assessment;
import dev.remnant.model.History;
import dev.remnant.model.Mechanism;
import dev.remnant.model.Phrases;
import dev.remnant.model.Traits;
import dev.remnant.model.WearLine;
import dev.remnant.units.Clock;

/** Depth that grows with usage, up to a limit. */
public final class Wear implements Mechanism {
    private final WearLine line;
    private final double limitMm;

    public Wear(Setting parameters, Clock clock) {
        parameters.only("limit", "rate", "initial_thickness");
        line = WearLine.read(parameters, clock);
        limitMm = parameters.get("limit").positive("mm");
        if (limitMm > line.initialThicknessMm() * (1 + 1e-9)) {
            throw parameters
                    .get("limit")
                    .error("is the depth that may wear away, so it cannot be over initial_thickness");
        }
    }

    @Override
    public WearLine wear() {
        return line;
    }

    @Override
    public boolean takes(Measure measure) {
        return line.takes(measure);
    }

    @Override
    public Traits traits() {
        return WearLine.traits(limitMm);
    }

    @Override
    public Assessment assess(History history) {
        double depth = line.depthMm(history.observations(), history.usage());
        double life = (limitMm - depth) / line.mmPerUnit();
        Assessment result = new Assessment(
                depth / limitMm,
                life,
                () -> Phrases.life(history, life, "the wear is " + Phrases.mm(limitMm) + " deep") + " It is "
                        + Phrases.mm(depth) + " deep now. " + line.explain(history));
        result.value("depth_mm", depth);
        result.trend(() -> line.trend(history, limitMm));
        return result;
    }
}
