package dev.remnant.engine;

import dev.remnant.signal.Spectrum;

/** A spectrum in stored state. Keys are steps from the one before, and contact stresses are left out if there are none. */
final class SpectrumCodec {
    private static final int MOST_RANGE_BITS = 16;
    private static final long CONTACT_MASK = (1L << Spectrum.CONTACT_KEY_BITS) - 1;

    private SpectrumCodec() {}

    /** @param cycles about how many it holds, which for a single class is its count */
    static void write(Out out, Spectrum spectrum, double cycles) {
        boolean contacts = false;
        for (int i = 0; i < spectrum.size(); i++) {
            contacts |= spectrum.sum(i, Spectrum.CONTACTS) != 0 || (spectrum.key(i) & CONTACT_MASK) != 0;
        }
        out.whole(spectrum.rangeBits() << 1 | (contacts ? 1 : 0)).whole(spectrum.size());
        long key = 0;
        double contact = 0;
        for (int i = 0; i < spectrum.size(); i++) {
            long next = spectrum.key(i);
            double count = spectrum.count(i);
            out.whole((next >>> Spectrum.CONTACT_KEY_BITS) - (key >>> Spectrum.CONTACT_KEY_BITS))
                    .number(count, cycles)
                    .number(spectrum.sum(i, Spectrum.CUBES))
                    .number(spectrum.sum(i, Spectrum.MEANS));
            if (contacts) {
                double sum = spectrum.sum(i, Spectrum.CONTACTS);
                out.whole((next & CONTACT_MASK) - (key & CONTACT_MASK)).number(sum, count * contact);
                contact = sum / count;
            }
            key = next;
        }
    }

    static Spectrum read(In in, double cycles) {
        int form = in.upTo(2 * MOST_RANGE_BITS + 1);
        long[] keys = new long[in.upTo(Spectrum.MOST_CLASSES)];
        double[] sums = new double[Spectrum.SUMS * keys.length];
        long key = 0;
        double contact = 0;
        for (int i = 0; i < keys.length; i++) {
            int at = Spectrum.SUMS * i;
            key += in.whole() << Spectrum.CONTACT_KEY_BITS;
            double count = in.number(cycles);
            sums[at + Spectrum.COUNT] = count;
            sums[at + Spectrum.CUBES] = in.number();
            sums[at + Spectrum.MEANS] = in.number();
            if ((form & 1) != 0) {
                key += in.whole();
                sums[at + Spectrum.CONTACTS] = in.number(count * contact);
                contact = sums[at + Spectrum.CONTACTS] / count;
            }
            In.require(i == 0 || key > keys[i - 1]);
            keys[i] = key;
        }
        return new Spectrum(form >> 1, keys, sums);
    }
}
