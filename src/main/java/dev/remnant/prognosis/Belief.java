package dev.remnant.prognosis;

/**
 * A Kalman filter's knowledge of one part: its damage z, and two parts of the logarithm of its rate, a lasting one b
 * and a drifting one d (an Ornstein-Uhlenbeck process). The model is linear about the rate that it is given, so that
 * growth is rate * exposure * (1 + b + d).
 */
final class Belief {
    /** No reading is surer than this share of a life, which keeps every division finite. */
    private static final double LEAST_NOISE = 1e-7;

    private final Scatter scatter;

    double z;
    double b;
    double d;

    // The covariances.
    double zz;
    double zb;
    double zd;
    double bb;
    double bd;
    double dd;

    /** A new part, with b counted from {@code logRate}. */
    Belief(Scatter scatter, double logRate) {
        this.scatter = scatter;
        b = scatter.median() - logRate;
        zz = square(scatter.initial());
        bb = square(scatter.rate());
        dd = square(scatter.drift());
    }

    /** The other's knowledge of the rate alone, as if its damage were known to be zero. */
    Belief(Belief other) {
        scatter = other.scatter;
        b = other.b;
        d = other.d;
        bb = other.bb;
        bd = other.bd;
        dd = other.dd;
    }

    static double square(double value) {
        return value * value;
    }

    /** The share of the present drift that lasts, on average, over that much of the way. */
    double lasting(double way) {
        double u = way / scatter.driftSpan();
        return u < 1e-9 ? 1 : -Math.expm1(-u) / u;
    }

    /** Moves on by {@code growth} at the given rate, over that much of the way, and adds {@code variance} to the damage. */
    void advance(double growth, double way, double variance) {
        double u = way / scatter.driftSpan();
        double mean = lasting(way);
        double kept = 1 - u * mean;
        double drift = square(scatter.drift());
        double fresh = u < 1e-3 ? 2 * u / 3 : (2 * u - 3 + 4 * kept - kept * kept) / (u * u);
        double g = growth;
        double h = growth * mean;

        z += g * (1 + b) + h * d;
        d *= kept;
        zz += 2 * (g * zb + h * zd + g * h * bd) + g * g * bb + h * h * dd + g * g * drift * fresh + variance;
        zb += g * bb + h * bd;
        zd = kept * (zd + g * bd + h * dd) + g * drift * u * mean * mean;
        bd *= kept;
        dd = kept * kept * dd + drift * (1 - kept * kept);
    }

    /** The variance of the difference between a reading with that noise and the damage expected. */
    double spread(double noise) {
        return Math.max(0, zz) + square(Math.max(LEAST_NOISE, noise));
    }

    void observe(double value, double noise) {
        double spread = spread(noise);
        double gainZ = zz / spread;
        double gainB = zb / spread;
        double gainD = zd / spread;
        double surprise = value - z;
        z += gainZ * surprise;
        b += gainB * surprise;
        d += gainD * surprise;
        bb = Math.max(0, bb - gainB * zb);
        bd -= gainB * zd;
        dd = Math.max(0, dd - gainD * zd);
        zb -= gainZ * zb;
        zd -= gainZ * zd;
        zz = Math.max(0, zz - gainZ * zz);
    }
}
