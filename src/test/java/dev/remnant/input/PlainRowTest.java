package dev.remnant.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlainRowTest {
    @Provide
    Arbitrary<List<String>> cells() {
        Arbitrary<Double> numbers =
                Arbitraries.longs().map(seed -> new Random(seed).nextGaussian() * Math.pow(10, (double) (seed % 30)));
        Arbitrary<String> printed = numbers.flatMap(number -> Arbitraries.of("%s", "%.3f", " %+.7e", "%.18E", "%.0f ")
                .map(form -> String.format(Locale.ROOT, form, number)));
        return Arbitraries.oneOf(
                        printed,
                        printed,
                        printed,
                        Arbitraries.strings().withChars("019.,eE+- \"#(x").ofMaxLength(5))
                .list()
                .ofMinSize(2)
                .ofMaxSize(4);
    }

    @Provide
    Arbitrary<Dialect> dialects() {
        return Arbitraries.of(
                new Dialect(',', '.'), new Dialect(' ', '.'), new Dialect('\t', '.'), new Dialect(';', ','));
    }

    @Property(tries = 3000)
    void whatTheFastWayTakesThePlainOneReadsAlike(
            @ForAll("cells") List<String> cells, @ForAll("dialects") Dialect dialect) {
        String line = String.join(String.valueOf(dialect.separator()), cells).replace('.', dialect.decimal());
        double[] values = new double[3];
        if (new PlainRow(dialect, new boolean[] {false, false, true}, values)
                .read(line.toCharArray(), 0, line.length())) {
            List<String> split = dialect.split(line);
            assertThat(split).hasSize(3);
            assertThat(dialect.isData(split)).isTrue();
            assertThat(Double.toString(values[2])).isEqualTo(Double.toString(dialect.number(split.get(2))));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.02,x,-1.5e-3", ",7,-0.0015,", " 1 , 2 , -1.500000000000000031e-03 "})
    void ordinaryRowsTakeTheFastWay(String line) {
        double[] values = new double[3];
        assertThat(new PlainRow(new Dialect(',', '.'), new boolean[] {false, false, true}, values)
                        .read(line.toCharArray(), 0, line.length()))
                .isTrue();
        assertThat(values[2]).isEqualTo(-0.0015);
    }
}
