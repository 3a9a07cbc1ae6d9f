package dev.remnant.model.tribo;

/** How bending and contact stress lower each other's endurance limit. */
public final class Interaction {
    private Interaction() {}

    /**
     * The share k of one side's limit that is left: sqrt(1 / interaction - otherShare^2), or 0 where there is none.
     *
     * @param otherShare the other side's stress over its limit; at zero nothing interacts, and k is 1
     */
    public static double limitShare(double interaction, double otherShare) {
        return otherShare == 0 ? 1 : Math.sqrt(Math.max(0, 1 / interaction - otherShare * otherShare));
    }
}
