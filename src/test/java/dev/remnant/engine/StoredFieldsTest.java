package dev.remnant.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.event.Header;
import dev.remnant.testing.Bench;
import dev.remnant.testing.Specimen;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Each kind of field comes back bit for bit, whatever came before it. */
class StoredFieldsTest {
    private static final double[] ODD = {
        0,
        -0.0,
        Double.NaN,
        Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY,
        Double.MIN_VALUE,
        Double.MAX_VALUE,
        1e10,
        -1e10
    };

    private static double number(Random random) {
        return switch (random.nextInt(4)) {
            case 0 -> ODD[random.nextInt(ODD.length)];
            case 1 -> Double.longBitsToDouble(random.nextLong());
            case 2 -> (double) (random.nextLong() >> random.nextInt(64)) / Math.pow(10, random.nextInt(5));
            default -> random.nextGaussian();
        };
    }

    private static long bits(double value) {
        return Double.doubleToLongBits(value);
    }

    @Property(seed = "1", tries = 100)
    void anyFieldsComeBackAsTheyWere(@ForAll long seed) {
        Random random = new Random(seed);
        Out out = new Out();
        List<Consumer<In>> checks = new ArrayList<>();
        for (int i = 0; i < 400; i++) {
            double value = number(random);
            double guess = random.nextBoolean() ? number(random) : value + random.nextInt(-33, 34) * Math.ulp(value);
            long whole = random.nextLong() >> random.nextInt(64);
            long timeMs = random.nextInt(9) == 0
                    ? Header.NO_TIME
                    : whole * List.of(1, 1000, 60_000, 3_600_000).get(i % 4);
            String text = List.of("", "auto-", "é", "è", "\uD83D\uDD27").get(random.nextInt(5)) + random.nextInt(40);
            long order = random.nextInt(40);
            switch (random.nextInt(8)) {
                case 0 -> {
                    out.number(value);
                    checks.add(in -> assertThat(bits(in.number())).isEqualTo(bits(value)));
                }
                case 1 -> {
                    out.number(value, guess);
                    checks.add(in -> assertThat(bits(in.number(guess))).isEqualTo(bits(value)));
                }
                case 2 -> {
                    out.usage(value);
                    checks.add(in -> assertThat(bits(in.usage())).isEqualTo(bits(value)));
                }
                case 3 -> {
                    out.time(timeMs);
                    checks.add(in -> assertThat(in.time()).isEqualTo(timeMs));
                }
                case 4 -> {
                    out.whole(whole).order(whole).hash(whole);
                    checks.add(in -> assertThat(List.of(in.whole(), in.order(), in.hash()))
                            .containsOnly(whole));
                }
                default -> {
                    out.text(text).id(text, order);
                    checks.add(
                            in -> assertThat(List.of(in.text(), in.id(order))).containsOnly(text));
                }
            }
        }
        In in = new In(out.bytes());
        checks.forEach(check -> check.accept(in));
        assertThat(in.atEnd()).isTrue();
    }

    @Property(seed = "2", tries = 1000)
    void noNumberTakesOverNineBytes(@ForAll long seed) {
        double value = number(new Random(seed));
        assertThat(new Out().number(value).bytes()).hasSizeLessThanOrEqualTo(9);
        assertThat(new Out().usage(value).bytes()).hasSizeLessThanOrEqualTo(9);
    }

    /** A changed byte may give another sound record, but no failure other than the refusal. */
    @Test
    void aRecordWithAnyByteChangedOpensOrIsRefused() {
        Random random = new Random(3);
        Bench part = Specimen.THINNED_CRACK.bench().feed(Specimen.THINNED_CRACK.life(random, 12));
        byte[] sound = part.stored();
        int refused = 0;
        for (int i = 0; i < 4 * sound.length; i++) {
            byte[] damaged = sound.clone();
            damaged[i / 4] ^= (byte) random.nextInt(1, 256);
            try {
                PartCodec.decode(damaged, part.part().component());
            } catch (StateRefused refusal) {
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }
}
