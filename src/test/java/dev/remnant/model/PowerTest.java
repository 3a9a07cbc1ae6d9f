package dev.remnant.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PowerTest {
    @Property(seed = "1", tries = 200)
    void agreesWithPow(@ForAll long seed) {
        Random random = new Random(seed);
        double base = random.nextInt(10) == 0 ? random.nextInt(2) : Math.exp(random.nextDouble(-15, 15));
        for (double exponent = 0; exponent <= 20; exponent += 0.25) {
            double expected = Math.pow(base, exponent);
            assertThat(Power.of(base, exponent)).isCloseTo(expected, within(1e-14 * expected));
        }
        for (double exponent : new double[] {-0.5, -3, Double.POSITIVE_INFINITY, 0x1p32 + 3}) {
            assertThat(Power.of(base + 0.5, exponent)).isEqualTo(Math.pow(base + 0.5, exponent));
        }
    }
}
