package dev.remnant.engine;

import dev.remnant.fleet.NamedMechanism;
import org.jspecify.annotations.Nullable;

/** What a component keeps for one mechanism, beside its readings. */
final class Track {
    String name;
    final String model;

    /** Of the parameters that it was last stored under; 0 while the fleet file does not list the mechanism. */
    long parametersHash;

    @Nullable
    Ledger ledger;

    Track(NamedMechanism mechanism) {
        name = mechanism.name();
        model = mechanism.model();
        parametersHash = mechanism.parametersHash();
    }

    Track(In in) {
        name = in.text();
        model = in.text();
        parametersHash = in.hash();
        ledger = in.flag() ? new Ledger(in) : null;
    }

    void write(Out out) {
        out.text(name).text(model).hash(parametersHash).flag(ledger != null);
        if (ledger != null) {
            ledger.write(out);
        }
    }
}
