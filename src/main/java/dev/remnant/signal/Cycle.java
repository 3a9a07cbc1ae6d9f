package dev.remnant.signal;

/** One load cycle: its range from peak to valley, its mean, and the contact stress during it. */
public record Cycle(double range, double mean, double contact) {

    public double peak() {
        return mean + range / 2;
    }

    public double valley() {
        return mean - range / 2;
    }

    /** The cycle under a load that many times as high. The contact stress stays. */
    public Cycle times(double factor) {
        return new Cycle(range * Math.abs(factor), mean * factor, contact);
    }
}
