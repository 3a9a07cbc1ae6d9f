package dev.remnant.testing;

import java.time.Duration;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/** Waiting on a condition, for long enough that a loaded machine passes. */
public final class Patience {
    public static final Duration LIMIT = Duration.ofSeconds(Long.getLong("remnant.patience", 120));

    private Patience() {}

    public static ConditionFactory eventually() {
        return Awaitility.await()
                .atMost(LIMIT)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(50))
                .dontCatchUncaughtExceptions();
    }
}
