package dev.remnant.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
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
        Arbitrary<Double> numbers = Arbitraries.longs()
                .map(seed ->
                        new Random(seed).nextGaussian() * Math.pow(10, (double) (seed % (seed % 2 == 0 ? 30 : 9))));
        Arbitrary<String> printed =
                numbers.flatMap(number -> Arbitraries.of("%s", "%.3f", " %+.7e", "%.18E", "%.0f ", "%.7f", "%09.2f")
                        .map(form -> String.format(Locale.ROOT, form, number)));
        return Arbitraries.oneOf(
                        printed,
                        printed,
                        printed,
                        Arbitraries.of(
                                "2026-03-04",
                                "4/3/26",
                                "8:30:00",
                                "\"2026-03-04 08:30\"",
                                "\"a,b\"",
                                "\"\"",
                                "1-2-",
                                "12345:00"),
                        Arbitraries.strings().withChars("019.,eE+-:/ \"#(xN").ofMaxLength(6))
                .list()
                .ofMinSize(2)
                .ofMaxSize(4);
    }

    @Provide
    Arbitrary<Dialect> dialects() {
        return Arbitraries.of(
                new Dialect(',', '.'), new Dialect(' ', '.'), new Dialect('\t', '.'), new Dialect(';', ','));
    }

    private static byte[] inBuffer(String line) {
        return (line + "\n12345678").getBytes(StandardCharsets.UTF_8);
    }

    @Property(tries = 5000)
    void whatTheFastWayTakesThePlainOneReadsAlike(
            @ForAll("cells") List<String> cells, @ForAll("dialects") Dialect dialect) {
        String line = String.join(String.valueOf(dialect.separator()), cells).replace('.', dialect.decimal());
        double[] values = new double[3];
        if (new PlainRow(dialect, new boolean[] {false, false, true}, values, -1, new Stamps())
                .read(inBuffer(line), 0, line.length())) {
            List<String> split = dialect.split(line);
            assertThat(split).hasSize(3);
            assertThat(dialect.isData(split)).isTrue();
            assertThat(Double.toString(values[2])).isEqualTo(Double.toString(dialect.number(split.get(2))));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "uuuu-MM-dd'T'HH:mm:ss.SSS'Z'",
                "uuuu-MM-dd HH:mm:ss.SSSSSSSSSxxx",
                "'\"'uuuu-MM-dd HH:mm:ss.S'\"'",
                "dd.MM.uuuu HH:mm:ss,SS",
                "H:mm:ss"
            })
    void stampsWithinAMinuteTakeTheFastWayAndReadAlike(String form) {
        Random random = new Random(1);
        Dialect dialect = new Dialect(';', '.');
        Stamps fast = new Stamps();
        Stamps plain = new Stamps();
        double[] values = new double[2];
        PlainRow row = new PlainRow(dialect, new boolean[] {true, true}, values, 0, fast);
        OffsetDateTime time = OffsetDateTime.parse("2026-12-31T23:30:00+01:00");
        int taken = 0;
        for (int i = 0; i < 3000; i++) {
            time = time.plusNanos(random.nextLong(2_000_000_000L));
            StringBuilder line = new StringBuilder(time.format(DateTimeFormatter.ofPattern(form, Locale.ROOT)));
            if (random.nextInt(5) == 0) {
                int at = random.nextInt(line.length());
                line.replace(at, at + random.nextInt(2), String.valueOf("09.,:eZ+- \"".charAt(random.nextInt(11))));
            }
            List<String> cells = dialect.split(line.append(";1.5").toString());
            double expected = cells.get(0).contains(":") ? plain.seconds(cells.get(0)) : dialect.number(cells.get(0));
            if (row.read(inBuffer(line.toString()), 0, line.length())) {
                assertThat(values).as("%s", line).containsExactly(expected, 1.5);
                assertThat(cells).hasSize(2).matches(read -> dialect.isData(cells));
                taken++;
            } else if (cells.get(0).contains(":")) {
                fast.seconds(cells.get(0));
            }
        }
        assertThat(taken).isGreaterThan(1500);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.02,x,-1.5e-3",
                "\"2026-03-04 08:30:00.1\",\"a,b\",-0.0015",
                "04.03.2026,8:30:00,-.0015",
                ",7,-0.0015,",
                " 1 , 2 , -1.500000000000000031e-03 "
            })
    void ordinaryRowsTakeTheFastWay(String line) {
        double[] values = new double[3];
        assertThat(new PlainRow(new Dialect(',', '.'), new boolean[] {false, false, true}, values, -1, new Stamps())
                        .read(inBuffer(line), 0, line.length()))
                .isTrue();
        assertThat(values[2]).isEqualTo(-0.0015);
    }
}
