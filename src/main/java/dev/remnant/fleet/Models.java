package dev.remnant.fleet;

import dev.remnant.model.Mechanism;
import dev.remnant.model.cantilever.CantileverWear;
import dev.remnant.model.crack.CrackGrowth;
import dev.remnant.model.fatigue.SnFatigue;
import dev.remnant.model.joint.FastenerJoint;
import dev.remnant.model.seal.SealRing;
import dev.remnant.model.tribo.TriboFatigue;
import dev.remnant.model.wear.Wear;
import java.util.Map;
import java.util.TreeMap;

/** The damage models, by their names in the fleet file. A new model is one more line here. */
final class Models {
    static final Map<String, Mechanism.Reader> READERS = new TreeMap<>(Map.<String, Mechanism.Reader>ofEntries(
            Map.entry("cantilever-wear", CantileverWear::new),
            Map.entry("crack-growth", CrackGrowth::new),
            Map.entry("fastener-joint", FastenerJoint::new),
            Map.entry("seal-ring", SealRing::new),
            Map.entry("sn-fatigue", SnFatigue::new),
            Map.entry("tribo-fatigue", TriboFatigue::new),
            Map.entry("wear", Wear::new)));

    private Models() {}
}
