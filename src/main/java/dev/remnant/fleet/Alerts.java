package dev.remnant.fleet;

import dev.remnant.config.Setting;
import dev.remnant.status.Remaining;
import dev.remnant.status.State;
import dev.remnant.units.Clock;
import java.util.List;
import java.util.Locale;

/** A type's thresholds of remaining life, in its clock's unit. One that is not set is zero. */
public record Alerts(double warning, double critical, Basis basis) {

    /** An alert eases only once the life is this many times its threshold. */
    public static final double MARGIN = 1.25;

    private static final double ROUNDING = 1e-9;

    /** Which of the figures of remaining life the thresholds apply to. */
    public enum Basis {
        P05,
        P50,
        NOMINAL;

        public double of(Remaining remaining) {
            return switch (this) {
                case P05 -> remaining.p05();
                case P50 -> remaining.p50();
                case NOMINAL -> remaining.nominal();
            };
        }
    }

    /** What remaining life alone says of a part, against thresholds that many times as high. */
    public State state(Remaining remaining, double times) {
        if (!remaining.finite()) {
            return State.OK;
        }
        // A part whose readings show it to be slow may well outlive its nominal life.
        boolean spent = basis == Basis.NOMINAL
                ? remaining.nominal() == 0
                : remaining.p50() == 0 || (remaining.nominal() == 0 && remaining.p05() < ROUNDING * remaining.p50());
        if (spent) {
            return State.EXHAUSTED;
        }
        double life = basis.of(remaining);
        return life < times * critical ? State.CRITICAL : life < times * warning ? State.WARNING : State.OK;
    }

    static Alerts read(Setting alerts, Clock clock) {
        alerts.only("warning", "critical", "basis");
        double warning = alerts.get("warning").sizeOrZero(clock::usage);
        double critical = alerts.get("critical").sizeOrZero(clock::usage);
        if (alerts.has("warning") && critical > warning) {
            throw alerts.get("critical").error("must not be over warning, since both are the life that is left");
        }
        String basis = alerts.has("basis") ? alerts.get("basis").oneOf(List.of("p05", "p50", "nominal")) : "p05";
        return new Alerts(warning, critical, Basis.valueOf(basis.toUpperCase(Locale.ROOT)));
    }
}
