package dev.remnant.engine;

import dev.remnant.fleet.NamedMechanism;
import dev.remnant.fleet.PartType;
import dev.remnant.model.Extremes;
import dev.remnant.model.History;
import dev.remnant.model.LoadHistory;
import dev.remnant.model.Loading;
import dev.remnant.model.Observation;
import dev.remnant.model.Position;
import dev.remnant.model.Thinning;
import dev.remnant.model.WearLine;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Shows each mechanism what the component's state holds of the present part, in that part's own usage. */
final class Histories {
    private final PartState state;
    private final PartType type;
    private final Position installed;
    private final double usage;

    Histories(PartState state, long nowMs) {
        this.state = state;
        type = state.component.type();
        installed = state.installed();
        usage = Math.max(0, state.total(nowMs) - installed.usage());
    }

    double usage() {
        return usage;
    }

    History of(NamedMechanism named) {
        Loading loading = named.mechanism().loading();
        Ledger ledger = state.track(named.name()).ledger;
        LoadHistory loads = loading != null && ledger != null
                ? ledger.history(loading, installed, state.sound(), usage)
                : new LoadHistory(loading, new Position(0, installed.order()), usage, List.of(), Extremes.NONE, 0);
        Thinning thinning = Thinning.NONE;
        if (loading != null && loading.thinnedBy() != null) {
            NamedMechanism source = Objects.requireNonNull(type.mechanisms().get(loading.thinnedBy()));
            WearLine wear = Objects.requireNonNull(source.mechanism().wear());
            thinning = new Thinning(source.name(), wear, observations(source), loading.thinningExponent());
        }
        return new History(type.clock(), usage, observations(named), loads, thinning);
    }

    private List<Observation> observations(NamedMechanism named) {
        List<Observation> observations = new ArrayList<>();
        for (Journal.Reading reading : state.journal.readings(named.name())) {
            double at = state.meter.total(reading.stamp()) - installed.usage();
            // Only an edit of the fleet file can put a reading before the installation, or make it one of the wrong
            // kind.
            if (at >= 0 && named.mechanism().takes(reading.measure())) {
                Position position =
                        new Position(Math.min(at, usage), reading.stamp().order());
                observations.add(
                        new Observation(reading.id(), reading.measure(), reading.value(), position, reading.times()));
            }
        }
        return observations;
    }
}
