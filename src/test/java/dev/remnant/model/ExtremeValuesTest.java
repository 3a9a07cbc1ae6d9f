package dev.remnant.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.status.MechanismStatus;
import dev.remnant.status.Remaining;
import dev.remnant.testing.Bench;
import dev.remnant.testing.Specimen;
import dev.remnant.text.BadInput;
import dev.remnant.text.Hash;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Whatever numbers the fleet file and the events hold, a user gets a refusal or a status that makes sense. */
class ExtremeValuesTest {
    private static final int TRIES = Integer.getInteger("remnant.tries", 50);
    private static final Pattern NUMBER = Pattern.compile("(?<=[:,] |\\[)-?\\d[\\d.]*(?:[eE]-?\\d+)?");
    private static final double[] ODD = {
        0, 1, -1, 0.5, 0.99, 2, 20, 50, 1e-15, 1e-6, 1e6, 1e15, -1e15, 1e-160, Double.MIN_VALUE
    };

    private static String spoil(String text, Random random, double chance) {
        return NUMBER.matcher(text)
                .replaceAll(number -> random.nextDouble() > chance
                        ? number.group()
                        : Double.toString(
                                random.nextBoolean()
                                        ? ODD[random.nextInt(ODD.length)]
                                        : Math.pow(10, random.nextDouble(-15, 15))));
    }

    @ParameterizedTest
    @EnumSource(Specimen.class)
    @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void noNumberThatIsNoneReachesAUser(Specimen specimen) {
        int accepted = 0;
        for (int seed = 0; seed < TRIES; seed++) {
            Random random = new Random(Hash.mix(seed));
            String type = specimen.type();
            if (random.nextInt(3) == 0) {
                type = type.replace(
                        "load: {thinned_by",
                        "load: {channel: main, duty: {range: 80 MPa, cycles_per_unit: 500}, thinned_by");
            }
            type = spoil(type, random, random.nextDouble(0.3));
            List<String> sent = new ArrayList<>();
            try {
                Bench part = Bench.ofType(type);
                accepted++;
                for (String event : specimen.life(random, 6)) {
                    sent.add(spoil(
                            event.replaceFirst(", at: .*", random.nextInt(4) == 0 ? ", span: 3" : ""), random, 0.3));
                    sendAndCheck(part, sent.get(sent.size() - 1));
                }
            } catch (BadInput refusal) {
                assertThat(refusal.getMessage())
                        .startsWith("fleet.yaml:1: types.t.")
                        .doesNotContain("NaN", "Infinity");
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError(type + "\n" + String.join("\n", sent), e);
            }
        }
        assertThat(accepted).isGreaterThan(TRIES / 5);
    }

    private static void sendAndCheck(Bench part, String event) {
        try {
            part.send(event);
        } catch (BadInput refusal) {
            return;
        }
        for (MechanismStatus mechanism : part.status().mechanisms().values()) {
            Remaining life = mechanism.remaining();
            if (life.finite()) {
                DoubleStream.of(life.nominal(), life.p05(), life.p50(), life.p95())
                        .forEach(each -> assertThat(each).isFinite().isNotNegative());
            }
            assertThat(mechanism.lifeUsed()).isBetween(0.0, 1.0);
            assertThat(mechanism.explanation().get() + mechanism.values()).doesNotContain("NaN", "Infinity");
            // The status shows a number that is not finite as null, which a sum must never be.
            for (String sum : List.of("damage", "length_mm", "depth_mm", "thickness_mm")) {
                assertThat(mechanism.values().getOrDefault(sum, 0)).as(sum).isNotNull();
            }
        }
        part.changes().forEach(change -> assertThat(change.summary()).doesNotContain("NaN", "Infinity"));
    }
}
