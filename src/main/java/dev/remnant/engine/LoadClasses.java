package dev.remnant.engine;

import dev.remnant.model.CycleLaw;
import dev.remnant.model.LoadHistory;
import dev.remnant.model.Loading;
import dev.remnant.signal.Cycle;
import dev.remnant.signal.Spectrum;
import dev.remnant.status.PartHistory;
import dev.remnant.status.PartHistory.Loads;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Sorts a part's load cycles into a few classes of one round width. */
final class LoadClasses {
    private static final int MOST_CLASSES = 20;

    /** More cycles in the counting than in the part's life, by this share, are not rounding. */
    private static final double FOREIGN = 1e-6;

    private LoadClasses() {}

    /** Null while there are no cycles. */
    static @Nullable Loads of(Loading loading, LoadHistory history, @Nullable Ledger ledger) {
        double cycles = history.counted().count();
        Spectrum spectrum = history.assumed() && loading.duty() != null
                ? loading.duty().perUnit().spectrum()
                : ledger == null ? null : ledger.spectrum(loading);
        if (spectrum == null || spectrum.size() == 0 || !(cycles > 0)) {
            return null;
        }
        double all =
                IntStream.range(0, spectrum.size()).mapToDouble(spectrum::count).sum();
        Loads.Source source = history.assumed()
                ? Loads.Source.ASSUMED
                : all > cycles * (1 + FOREIGN) ? Loads.Source.SHARED : Loads.Source.MEASURED;
        return new Loads(loading.unit(), source, classes(spectrum, loading.law(), cycles / all));
    }

    private static List<PartHistory.LoadClass> classes(Spectrum spectrum, CycleLaw law, double times) {
        double widest = IntStream.range(0, spectrum.size())
                .mapToDouble(i -> spectrum.cycle(i).range())
                .max()
                .orElseThrow();
        BigDecimal width = roundWidth(widest / MOST_CLASSES);
        double[] counts = new double[classOf(widest, width) + 1];
        double[] harms = new double[counts.length];
        for (int i = 0; i < spectrum.size(); i++) {
            Cycle cycle = spectrum.cycle(i);
            int at = classOf(cycle.range(), width);
            counts[at] += times * spectrum.count(i);
            harms[at] += spectrum.count(i)
                    * Math.min(CycleLaw.MOST_EXPOSURE, law.exposure(cycle.range(), cycle.mean(), cycle.contact()));
        }
        double harm = Arrays.stream(harms).sum();
        return IntStream.range(0, counts.length)
                .mapToObj(i -> new PartHistory.LoadClass(
                        edge(i, width), edge(i + 1, width), counts[i], harm > 0 ? harms[i] / harm : 0))
                .toList();
    }

    /** The margin keeps a round range in the class that it ends, whatever averaging did to its last digit. */
    private static int classOf(double range, BigDecimal width) {
        return (int) Math.max(0, Math.min(MOST_CLASSES, Math.ceil(range / width.doubleValue() - 1e-9) - 1));
    }

    private static double edge(int index, BigDecimal width) {
        return width.multiply(BigDecimal.valueOf(index)).doubleValue();
    }

    /** The least of 1, 2 or 5 times a power of ten that is not under it. */
    private static BigDecimal roundWidth(double least) {
        double bounded = Math.max(1e-9, Math.min(1e100, least));
        int power = (int) Math.floor(Math.log10(bounded));
        return IntStream.of(1, 2, 5, 10)
                .mapToObj(digit -> BigDecimal.valueOf(digit).scaleByPowerOfTen(power))
                .filter(width -> width.doubleValue() >= bounded * (1 - 1e-12))
                .findFirst()
                .orElseThrow();
    }
}
