package dev.remnant.stream;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PaceTest {
    private static final long MS = 1_000_000;

    private final Pace pace = new Pace(2, 4, 0);

    @Test
    void commitsAreATenthOfASecondApartUnlessAnAlertWaits() {
        assertThat(pace.waitMs(false, 0)).isZero();
        pace.read(true);
        assertThat(pace.begin(0)).isEqualTo(5 * MS);
        pace.wrote(5 * MS);
        assertThat(pace.waitMs(false, 80 * MS)).isEqualTo(20);
        assertThat(pace.waitMs(true, 20 * MS)).isEqualTo(5);
        assertThat(pace.waitMs(false, 100 * MS)).isZero();
    }

    @Test
    void longWritesLeaveTwiceTheirTimeForABacklog() {
        pace.read(true);
        pace.begin(0);
        pace.wrote(1000 * MS);
        assertThat(pace.waitMs(false, 2990 * MS)).isEqualTo(10);
        pace.read(false);
        assertThat(pace.waitMs(false, 1100 * MS)).isZero();
    }

    @Test
    void anIdleShardWritesWhatIsLeftSooner() {
        pace.read(false);
        assertThat(pace.begin(0)).isEqualTo(50 * MS);
    }
}
