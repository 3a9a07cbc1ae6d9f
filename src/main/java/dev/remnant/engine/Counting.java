package dev.remnant.engine;

import dev.remnant.model.Tally;
import dev.remnant.signal.Rainflow;
import dev.remnant.signal.Spectrum;

/** The counting of one part's signal: what is still open, and the spectrum of what has closed. */
final class Counting {
    private static final int SPECTRUM_BITS = 3;

    /** The order of the replacement that ended this part; 0 while it is in service. */
    long endedBy;

    /** In the signal's unit. */
    Rainflow rainflow = new Rainflow();

    /** From which the sums can be counted again under other parameters. */
    Tally closed = newTally();

    double missingSamples;

    /** The highest contact stress of any sample, which open half cycles are counted at. */
    double openContact;

    Counting() {}

    Counting(In in) {
        endedBy = in.whole();
        rainflow = new Rainflow(in.numbers());
        closed = in.tally();
        missingSamples = in.number();
        openContact = in.number();
    }

    void write(Out out) {
        out.whole(endedBy)
                .numbers(rainflow.residue())
                .tally(closed)
                .number(missingSamples)
                .number(openContact);
    }

    static Tally newTally() {
        return new Tally(new Spectrum(SPECTRUM_BITS));
    }
}
