package dev.remnant.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.remnant.status.Condition;
import dev.remnant.testing.Bench;
import dev.remnant.testing.Specimen;
import org.junit.jupiter.api.Test;

class WearTest {
    @Test
    void wearGoesOnAtItsRateFromTheLatestReading() {
        Bench part = Specimen.WEAR.bench().send("meter usage: 200");
        assertThat(part.life()).isCloseTo(1000, within(1e-9));
        part.send("wear_reading thickness: 15, usage: 300", "meter usage: 400");
        assertThat(part.value("depth_mm")).isCloseTo(6, within(1e-9));
        assertThat(part.mechanism().lifeUsed()).isCloseTo(0.5, within(1e-9));
    }

    @Test
    void aPartMeasuredThickerThanNewIsNew() {
        assertThat(Specimen.WEAR
                        .bench()
                        .send("wear_reading thickness: 21, usage: 5")
                        .value("depth_mm"))
                .isZero();
    }

    @Test
    void theDangerousSectionShiftsWhereTheTwoStrainsMeet() {
        Bench part = Specimen.CANTILEVER.bench();
        double shift = part.value("until_section_shift");
        assertThat(part.send("meter usage: " + (shift - 1e-6)).mechanism().values())
                .containsEntry("dangerous_section", "root");
        assertThat(part.value("strain_junction")).isCloseTo(part.value("strain_root"), withinPercentage(1e-5));
        assertThat(part.send("meter usage: " + (shift + 1e-6)).mechanism().values())
                .containsEntry("dangerous_section", "junction");
        assertThat(part.status().conditions()).containsExactly(Condition.SECTION_SHIFTED);
    }

    @Test
    void aTipBreaksWhenItsJunctionReachesTheCriticalStrain() {
        Bench part = Specimen.CANTILEVER.bench().send("load_cycles range: 200");
        assertThat(part.value("strain_root")).isCloseTo(3 * 0.4 / 210_000 * 400, withinPercentage(1e-9));
        assertThat(part.send("meter usage: " + part.life()).value("strain_junction"))
                .isCloseTo(0.004, withinPercentage(1e-9));
    }

    @Test
    void aClampStrainedPastItsLimitHasNoLifeUntilItIsFoundSound() {
        Bench part = Specimen.CANTILEVER.bench().send("load_cycles range: 400");
        assertThat(part.life()).isZero();
        assertThat(part.status().conditions()).containsExactly(Condition.OVERLOAD);
        assertThat(part.send("cleared").life())
                .isEqualTo(Specimen.CANTILEVER.bench().life());
    }
}
