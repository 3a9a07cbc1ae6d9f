package dev.remnant.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordsTest {
    @ParameterizedTest
    @CsvSource({
        "0, 0",
        "1, 1",
        "-12.34, -12.3",
        "0.00012, 0.00012",
        "999.6, 1000",
        "120, 120",
        "0.09996, 0.1",
        "1234.5, 1235",
        "0.00009, 9e-5",
        "-1.2345e-12, -1.23e-12",
        "9.999e-7, 1e-6",
        "2.5e9, 2.5e9",
        "1e300, 1e300"
    })
    void aNumberHasThreeFigures(double value, String words) {
        assertThat(Words.number(value)).isEqualTo(words);
    }

    @Test
    void theQuickWayRoundsAsBigDecimalDoes() {
        Random random = new Random(1);
        for (int i = 0; i < 100_000; i++) {
            // Four digits make ties and powers of ten, which random doubles never do.
            double digits = i % 2 == 0 ? random.nextInt(-9999, 10_000) : random.nextDouble(-9999, 9999);
            double value = digits / Math.pow(10, random.nextInt(1, 10));
            assertThat(Words.number(value)).as("%s", value).isEqualTo(Words.exactly(value));
        }
    }
}
