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

    /** Whether {@link #byProducts} takes it. */
    static boolean isQuick(double exponent) {
        return ((int) exponent & MOST_BY_PRODUCTS) == exponent;
    }

    static double byProducts(double base, int exponent) {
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
