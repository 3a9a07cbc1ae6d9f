package dev.remnant.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.remnant.status.Condition;
import dev.remnant.status.Status;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Compares what two statuses say nominally, leaving out all that uncertainty adds. */
public final class Nominal {
    private Nominal() {}

    public static void assertSame(Status actual, Status expected, double relativeError) {
        Map<String, Object> got = flat(actual);
        Map<String, Object> wanted = flat(expected);
        assertThat(got.keySet()).isEqualTo(wanted.keySet());
        wanted.forEach((name, value) -> {
            if (value instanceof Double number && Double.isFinite(number) && got.get(name) instanceof Double other) {
                assertThat(other).as(name).isCloseTo(number, within(relativeError * Math.abs(number) + 1e-13));
            } else {
                assertThat(got.get(name)).as(name).isEqualTo(value);
            }
        });
    }

    private static Map<String, Object> flat(Status status) {
        Map<String, Object> flat = new TreeMap<>();
        flat.put("usage", status.usage());
        status.mechanisms().forEach((name, mechanism) -> {
            flat.put(name + ".nominal", mechanism.remaining().nominal());
            flat.put(name + ".life_used", mechanism.lifeUsed());
            flat.put(
                    name + ".conditions",
                    mechanism.conditions().stream()
                            .filter(each -> each != Condition.SUSPECT_READING)
                            .toList());
            mechanism.values().forEach((key, value) -> {
                if (value instanceof List<?> list) {
                    IntStream.range(0, list.size()).forEach(i -> flat.put(name + "." + key + i, list.get(i)));
                } else {
                    flat.put(name + "." + key, value);
                }
            });
        });
        return flat;
    }
}
