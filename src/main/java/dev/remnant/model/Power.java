package dev.remnant.model;

/** Powers for the code that runs for every cycle. Most slopes are whole numbers, which a few products give sooner. */
public final class Power {
    private static final int MOST_BY_PRODUCTS = 15;

    private Power() {}

    /** As {@link Math#pow} for a base of zero or more, but for rounding. */
    public static double of(double base, double exponent) {
        int whole = (int) exponent;
        if (isQuick(exponent)) {
            return byProducts(base, whole);
        }
        return exponent > 0 && isQuick(exponent - 0.5) && exponent == whole + 0.5
                ? byProducts(base, whole) * Math.sqrt(base)
                : Math.pow(base, exponent);
    }

    /**
     * The sum of the powers of the first {@code count} values times a factor, leaving out each value that is under
     * {@code least} or not under {@code below}. Values and bounds are zero or more, and the exponent more.
     */
    static double sum(double[] values, int count, double factor, double exponent, double least, double below) {
        double sum = 0;
        if (!isQuick(exponent)) {
            for (int i = 0; i < count; i++) {
                sum += values[i] >= least && values[i] < below ? of(values[i] * factor, exponent) : 0;
            }
            return sum;
        }
        // Under random loads a branch on the bounds is a coin toss, so a mask does it. The bits rise with the double.
        long leastBits = Double.doubleToRawLongBits(least);
        long belowBits = Double.doubleToRawLongBits(below);
        int whole = (int) exponent;
        for (int i = 0; i < count; i++) {
            long bits = Double.doubleToRawLongBits(values[i]);
            long within = (~(bits - leastBits) & (bits - belowBits)) >> 63;
            sum += byProducts(Double.longBitsToDouble(bits & within) * factor, whole);
        }
        return sum;
    }

    /** Whether {@link #byProducts} takes it. */
    private static boolean isQuick(double exponent) {
        return ((int) exponent & MOST_BY_PRODUCTS) == exponent;
    }

    private static double byProducts(double base, int exponent) {
        double square = base * base;
        double power = (exponent & 1) == 0 ? 1 : base;
        if ((exponent & 2) != 0) {
            power *= square;
        }
        if (exponent >= 4) {
            double fourth = square * square;
            power *= exponent < 8 ? fourth : exponent < 12 ? fourth * fourth : fourth * fourth * fourth;
        }
        return power;
    }
}
