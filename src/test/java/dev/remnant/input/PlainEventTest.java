package dev.remnant.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.event.EventKind;
import java.io.ByteArrayOutputStream;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlainEventTest {
    private static final List<String> NUMBERS =
            List.of("usage", "range", "mean", "count", "contact", "span", "rate", "depth", "length", "force", "spare");
    private static final List<String> TEXTS =
            List.of("unit", "usage_unit", "id", "mechanism", "channel", "target", "source", "components");
    private static final List<EventKind> KINDS = List.of(EventKind.values());
    private static final byte[] MARKS = "\"\\{}[],:.-+eE0199 \t\n\0TZntf/\u00e4\u2003\ud83d\ude00".getBytes(UTF_8);

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private static String digits(Random random, int count) {
        return random.ints(count, 0, 10).mapToObj(Integer::toString).collect(Collectors.joining());
    }

    private static String number(Random random) {
        double value = random.nextGaussian() * Math.pow(10, random.nextInt(-8, 14));
        return switch (random.nextInt(8)) {
            case 0 -> Long.toString((long) value);
            case 1 -> Double.toString(value);
            case 2 -> String.format(Locale.ROOT, "%." + random.nextInt(20) + "e", value);
            case 3 ->
                Long.toString((1L << 53) + random.nextInt(-3, 4)) + pick(random, "", ".0", "e-22", "e-23", "E+22");
            case 4 ->
                pick(random, "0", "-0", "-0.0", "-0e0", "4.9e-324", "1.7976931348623157e308", "1" + digits(random, 25));
            default -> String.format(Locale.ROOT, "%." + random.nextInt(18) + "f", Math.abs(value));
        };
    }

    private static String time(Random random) {
        String decimals = random.nextBoolean() ? "" : "." + digits(random, random.nextInt(1, 10));
        if (random.nextInt(3) == 0) {
            return random.nextInt(1, 9) + digits(random, random.nextInt(8, 20)) + decimals;
        }
        OffsetDateTime time = Instant.ofEpochSecond(random.nextLong(-100_000_000L, 4_300_000_000L))
                .atOffset(ZoneOffset.ofTotalSeconds(random.nextBoolean() ? 0 : 900 * random.nextInt(-48, 57)));
        return '"'
                + time.format(DateTimeFormatter.ofPattern("uuuu-MM-dd'" + pick(random, "T", " ") + "'HH:mm:ss"))
                + decimals
                + time.getOffset()
                + '"';
    }

    /** Plain JSON, whose values may well be wrong. */
    private static byte[] event(Random random) {
        Map<String, String> fields = new LinkedHashMap<>();
        String comma = pick(random, ",", ", ", " ,\r\n\t");
        fields.put("component", pick(random, "\"pump-1\"", "\" Kran S\u00fcd\u00a0\"", "\"\ud83d\ude00\"", "4711"));
        fields.put("event", '"' + KINDS.get(random.nextInt(KINDS.size())).key() + '"');
        fields.put("time", time(random));
        NUMBERS.forEach(name -> fields.put(name, random.nextInt(20) == 0 ? "null" : number(random)));
        TEXTS.forEach(name -> fields.put(name, '"' + digits(random, random.nextInt(1, 20)) + '"'));
        fields.put(pick(random, "reset", "reassembled", "ok"), pick(random, "true", "false", "1", "\"no\""));
        fields.put(
                "values",
                Stream.generate(() -> random.nextInt(9) == 0 ? "null" : number(random))
                        .limit(random.nextInt(1, 9))
                        .collect(Collectors.joining(comma, "[", "]")));
        List<String> names = new ArrayList<>(fields.keySet());
        names.subList(2, names.size()).removeIf(name -> random.nextBoolean());
        Collections.shuffle(names, random);
        String colon = pick(random, ":", ": ", " : ");
        return names.stream()
                .map(name -> '"' + name + '"' + colon + fields.get(name))
                .collect(Collectors.joining(comma, pick(random, "{", " { "), pick(random, "}", "}\n")))
                .getBytes(UTF_8);
    }

    private static byte[] mutated(byte[] json, Random random) {
        int at = random.nextInt(json.length);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(json, 0, at);
        if (random.nextInt(4) > 0) {
            out.write(random.nextInt(4) == 0 ? random.nextInt(256) : MARKS[random.nextInt(MARKS.length)]);
        }
        int rest = random.nextInt(10) == 0 ? random.nextInt(json.length + 1) : at + random.nextInt(2);
        out.write(json, rest, json.length - rest);
        return out.toByteArray();
    }

    @Test
    void plainEventsTakeTheFastWayAndReadAlike() {
        Random random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            byte[] json = event(random);
            assertThat(BothWays.compare(json)).as(new String(json, UTF_8)).isTrue();
        }
    }

    @Test
    void damagedEventsAreDeclinedOrReadAlike() {
        Random random = new Random(2);
        int taken = 0;
        for (int i = 0; i < 500; i++) {
            byte[] json = event(random);
            for (int change = 0; change < 40; change++) {
                taken += BothWays.compare(mutated(json, random)) ? 1 : 0;
            }
        }
        assertThat(taken).isBetween(2000, 18_000);
    }

    @Test
    void aStampWithAnyOneCharacterChangedIsDeclinedOrReadAlike() {
        for (String stamp :
                List.of("2024-02-29T23:59:59.123456789+17:59", "2100-02-28 00:00:00Z", "1970-10-31T10:10:10.5-08:00")) {
            for (int at = 0; at < stamp.length(); at++) {
                for (char c = ' '; c <= 'z'; c++) {
                    String changed = stamp.substring(0, at) + c + stamp.substring(at + 1);
                    long fast = PlainTime.stamp(changed.getBytes(UTF_8), 0, changed.length());
                    if (fast != PlainTime.DECLINED || changed.equals(stamp)) {
                        assertThat(fast).as(changed).isEqualTo(Times.parse(changed));
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"Count\": 1000",
                "\" count\": 1000",
                "\"c\\u006funt\": 1000",
                "\"count\": null, \"count\": 2",
                "\"count\": NaN",
                "\"count\": 1e999",
                "\"count\": 01",
                "\"count\": +1",
                "\"count\": 1.",
                "\"count\": .5",
                "\"time\": 99999999999.9999999",
                "\"time\": 1.79e9",
                "\"time\": 45000",
                "\"values\": []",
                "\"values\": [1,]",
                "\"values\": [[1]]",
                "\"values\": [1e999]",
                "\"spare\": {}",
                "\"id\": \"a\\\"b\""
            })
    void whatIsUnusualIsLeftToJackson(String members) {
        assertThat(PlainEvent.read(("{\"event\": \"meter\", " + members + "}").getBytes(UTF_8)))
                .isNull();
    }

    @Test
    void theLimitsHoldEitherWay() {
        for (int over = -1; over <= 2; over++) {
            for (String members : List.of(
                    "\"usage\": 0." + "1".repeat(EventJson.MAX_NUMBER_LENGTH - 2 + over),
                    "\"id\": \"" + "a".repeat(EventJson.MAX_STRING_LENGTH + over) + '"',
                    '"' + "a".repeat(EventJson.MAX_STRING_LENGTH + over) + "\": 1")) {
                BothWays.compare(("{\"event\": \"meter\", " + members + "}").getBytes(UTF_8));
            }
        }
        String most = "{\"event\": \"load_samples\", \"values\": [1" + ",1".repeat(EventJson.MAX_SAMPLES - 1);
        assertThat(PlainEvent.read((most + "]}").getBytes(UTF_8))).isNotNull();
        assertThat(PlainEvent.read((most + ",1]}").getBytes(UTF_8))).isNull();
    }
}
