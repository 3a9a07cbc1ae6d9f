package dev.remnant.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.text.BadInput;
import dev.remnant.units.Quantity;
import java.util.List;

/** Text as a number with a unit, converted to a unit of each kind. */
public final class QuantityFuzz {
    private static final List<String> UNITS = List.of("mm", "MPa", "N", "N/mm", "Hz", "h", "mm/km", "microstrain");

    private QuantityFuzz() {}

    public static void fuzzerTestOneInput(byte[] input) {
        String text = new String(input, UTF_8);
        for (String unit : UNITS) {
            try {
                assertThat(Quantity.parse(text).in(unit)).isFinite();
            } catch (BadInput refused) {
                assertThat(refused.getMessage()).isNotBlank();
            }
        }
    }
}
