package dev.remnant.engine;

import dev.remnant.model.Tally;
import dev.remnant.signal.Rainflow;
import dev.remnant.signal.Spectrum;
import java.util.Objects;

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
        double count = in.number();
        closed = new Tally(count, in.number(), in.number(), SpectrumCodec.read(in, count));
        missingSamples = in.number();
        openContact = in.number();
    }

    void write(Out out) {
        out.whole(endedBy).numbers(rainflow.residue());
        out.number(closed.count()).number(closed.exposure()).number(closed.moment());
        SpectrumCodec.write(out, spectrum(), closed.count());
        out.number(missingSamples).number(openContact);
    }

    Spectrum spectrum() {
        return Objects.requireNonNull(closed.spectrum());
    }

    static Tally newTally() {
        return new Tally(new Spectrum(SPECTRUM_BITS));
    }
}
