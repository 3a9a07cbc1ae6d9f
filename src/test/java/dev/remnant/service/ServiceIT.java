package dev.remnant.service;

import static dev.remnant.service.Samples.FLEET;
import static dev.remnant.service.Samples.event;
import static dev.remnant.service.Samples.meter;
import static dev.remnant.testing.Patience.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.remnant.cli.Served;
import dev.remnant.stream.EventProducer;
import dev.remnant.stream.Topics;
import dev.remnant.testing.Http;
import dev.remnant.testing.Kafka;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** One running service, used through Kafka and HTTP. Each test has components of its own. */
class ServiceIT {
    private static final Kafka KAFKA = Kafka.shared();
    private static final String MORE = Kafka.newPrefix() + ".plant";
    private static Served served;
    private static Http http;
    private static Topics topics;

    @BeforeAll
    static void start() {
        KAFKA.create(MORE, 7);
        served = Served.on(Kafka.newPrefix(), FLEET, "--input-topic", MORE);
        http = served.http;
        topics = served.topics();
    }

    @AfterAll
    static void stop() {
        served.close();
    }

    private static List<String> alerts(String component) {
        return KAFKA.json(topics.alerts(), component).stream()
                .map(change -> change.get("status").asText() + " "
                        + change.get("severity").asText())
                .toList();
    }

    @Test
    void aListedComponentShowsBeforeItsFirstEvent() {
        JsonNode spare = http.status("spare");
        assertThat(spare.at("/remaining/nominal").asDouble()).isCloseTo(6000, within(1e-6));
        assertThat(spare.at("/labels/machine").asText()).isEqualTo("cart-1");
        eventually()
                .untilAsserted(
                        () -> assertThat(KAFKA.json(topics.status(), "spare")).containsExactly(spare));
        http.get(Http.path("pad-never-heard-of")).expect(404);
    }

    @Test
    void anAlertFiresOnceWorsensOnceAndIsResolvedByAReplacement() {
        List<String> events =
                List.of(meter("pad-a", 100), meter("pad-a", 5100), meter("pad-a", 5200), meter("pad-a", 5900));
        KAFKA.send(topics.events(), "pad-a", events);
        Samples.awaitAssessed(http, FLEET, events);

        assertThat(http.items("/api/v1/alerts?component=pad-a"))
                .singleElement()
                .satisfies(alert -> assertThat(alert.get("severity").asText()).isEqualTo("critical"));
        assertThat(http.items("/api/v1/alerts?component=pad-a&severity=warning"))
                .isEmpty();
        assertThat(http.metric(
                        "remnant_component_remaining_life", "component=\"pad-a\"", "bound=\"nominal\"", "unit=\"km\""))
                .isCloseTo(100, within(1e-6));
        assertThat(http.metric("remnant_component_life_used_ratio", "component=\"pad-a\""))
                .isCloseTo(59 / 60.0, within(1e-9));

        assertThat(http.post(List.of(event("pad-a", "replaced", 5950, "")))
                        .expect(202)
                        .json()
                        .get("accepted")
                        .asInt())
                .isOne();
        JsonNode renewed = http.awaitUsage("pad-a", 0);
        assertThat(http.items("/api/v1/alerts?component=pad-a")).isEmpty();
        eventually().untilAsserted(() -> {
            assertThat(alerts("pad-a")).containsExactly("firing warning", "firing critical", "resolved critical");
            assertThat(KAFKA.json(topics.status(), "pad-a")).last().isEqualTo(renewed);
        });
    }

    @Test
    void samplesKeepTheirOrderUnderAnyKeyAndFromAnyTopic() {
        double forwarded = http.metric("remnant_events_forwarded_total");
        List<String> all = new ArrayList<>();
        for (int i = 0; i < 12; i++) {
            List<String> signal = Samples.signal("beam-" + i, 1, 200);
            KAFKA.send(i % 2 == 0 ? topics.events() : MORE, "host-" + i % 5, signal);
            all.addAll(signal);
        }
        Samples.awaitAssessed(http, FLEET, all);
        assertThat(http.metric("remnant_events_forwarded_total") - forwarded).isGreaterThanOrEqualTo(200);
    }

    @Test
    void eventsSpreadOverPartitionsAllCountAndOvertakingIsReported() {
        List<String> events = new ArrayList<>();
        for (int partition = 0; partition < 7; partition++) {
            String event = event("beam-spread", "load_cycles", partition + 1, "\"range\": 100, \"count\": 1000");
            // Each was written a second before the last, as if it had been held up.
            long written = System.currentTimeMillis() - 1000L * partition * 60;
            Kafka.done(KAFKA.send(new ProducerRecord<>(MORE, partition, written, null, event.getBytes(UTF_8))));
            events.add(event);
            http.awaitUsage("beam-spread", partition + 1);
        }
        Samples.awaitAssessed(http, FLEET, events);
        eventually().until(() -> http.metric("remnant_events_out_of_order_total") == 6);
    }

    @Test
    void aRepeatedIdCountsOnce() {
        String once = event("beam-twice", "load_cycles", 1, "\"range\": 100, \"count\": 1000, \"id\": \"a\"");
        KAFKA.send(
                topics.events(),
                "beam-twice",
                List.of(once, once, event("beam-twice", "load_cycles", 2, "\"range\": 100, \"count\": 500")));
        assertThat(http.awaitUsage("beam-twice", 2)
                        .at("/mechanisms/weld/life_used")
                        .asDouble())
                .isCloseTo(0.0015, within(1e-12));
        eventually().until(() -> http.metric("remnant_events_total", "load_cycles", "outcome=\"duplicate\"") == 1);
    }

    @Test
    void eachKindOfBadRecordIsRejectedWithItsBytesAndThePartitionFlowsOn() {
        @SuppressWarnings("ArrayRecordComponent")
        record Bad(String reason, String says, byte[] value) {
            Bad(String reason, String says, String value) {
                this(reason, says, value.getBytes(UTF_8));
            }
        }
        List<Bad> bad = List.of(
                new Bad("malformed", "cut short", "{\"component\": \"pad-b\", "),
                new Bad("malformed", "JSON", new byte[] {(byte) 0xC3, 0x28, 1, 2, 3}),
                new Bad("malformed", "no value", (byte[]) null),
                new Bad("invalid_field", "depth", event("pad-b", "wear_reading", 20, "\"depth\": NaN")),
                new Bad("invalid_field", "depth", event("pad-b", "wear_reading", 20, "\"depth\": 1e999")),
                new Bad("invalid_field", "depth", event("pad-b", "wear_reading", 20, "\"depth\": -1")),
                new Bad("wrong_unit", "unit", event("pad-b", "wear_reading", 20, "\"depth\": 1, \"unit\": \"kg\"")),
                new Bad("unknown_component", "nobody", meter("nobody", 20)),
                new Bad("no_mechanism", "crack_reading", event("pad-b", "crack_reading", 20, "\"length\": 3")),
                new Bad("no_mechanism", "crack_reading", event("pad-unborn", "crack_reading", 20, "\"length\": 3")),
                new Bad("unknown_target", "target", event("pad-b", "retract", 20, "\"target\": \"x\"")),
                new Bad("future_time", "time", meter("pad-b", 90_000_000)),
                new Bad("over_limit", "nesting", "{\"x\": " + "[".repeat(5000)),
                new Bad("over_limit", "bytes", meter("pad-b", 20) + " ".repeat(EventProducer.MAX_EVENT_BYTES)));
        byte[] key = "gateway-7".getBytes(UTF_8);
        KAFKA.send(topics.events(), "gateway-7", List.of(meter("pad-b", 5)));
        Map<String, Bad> byOrigin = new HashMap<>();
        for (Bad each : bad) {
            RecordMetadata at = Kafka.done(KAFKA.send(new ProducerRecord<>(topics.events(), key, each.value)));
            byOrigin.put(at.topic() + "-" + at.partition() + "@" + at.offset(), each);
        }
        KAFKA.send(topics.events(), "gateway-7", List.of(meter("pad-b", 10)));

        Samples.awaitAssessed(http, FLEET, List.of(meter("pad-b", 5), meter("pad-b", 10)));
        eventually()
                .until(() -> http.items("/api/v1/rejected").stream()
                                .filter(item ->
                                        byOrigin.containsKey(item.get("origin").asText()))
                                .count()
                        == bad.size());
        assertThat(KAFKA.committed(topics.rejected()))
                .filteredOn(record -> Arrays.equals(record.key(), key))
                .hasSameSizeAs(bad)
                .allSatisfy(record -> {
                    Bad sent = byOrigin.get(header(record, "origin"));
                    assertThat(Arrays.equals(record.value(), sent.value)).isTrue();
                    assertThat(header(record, "reason"))
                            .as(header(record, "message"))
                            .isEqualTo(sent.reason);
                    assertThat(header(record, "message")).contains(sent.says);
                });
        http.get(Http.path("pad-unborn")).expect(404);
        eventually().until(() -> http.metric("remnant_rejections_total", "reason=\"no_mechanism\"") == 2);
    }

    private static String header(ConsumerRecord<byte[], byte[]> record, String name) {
        return new String(record.headers().lastHeader(name).value(), UTF_8);
    }

    @Test
    void aRequestWithBadLinesNamesThemAndStoresNothing() {
        Http.Reply refusal = http.post(List.of(
                        meter("pad-c", 900),
                        meter("nobody", 1),
                        event("pad-c", "wear_reading", 2, "\"depth\": 1, \"unit\": \"kg\""),
                        "{\"component\": \"pad-c\", \"event\": \"metre\"}"))
                .expect(400);
        assertThat(refusal.headers().firstValue("Content-Type")).contains("application/problem+json");
        assertThat(refusal.json().get("errors").findValuesAsText("line")).containsExactly("2", "3", "4");

        http.call("POST", "/api/v1/events", "component,event,usage\npad-c,meter,7\n", "Content-Type", "text/csv")
                .expect(202);
        http.awaitUsage("pad-c", 7);
    }

    @Test
    void listsAreShortestFirstFilteredAndPaged() {
        http.post(IntStream.rangeClosed(1, 25)
                        .mapToObj(i -> meter("paged-" + i, 230L * i))
                        .toList())
                .expect(202);
        List<String> shortestFirst =
                IntStream.rangeClosed(1, 25).mapToObj(i -> "paged-" + (26 - i)).toList();
        eventually()
                .untilAsserted(
                        () -> assertThat(names("?label=machine=cart-2&limit=4")).isEqualTo(shortestFirst));
        assertThat(names("?label=machine:cart-2&state=warning,critical&type=pad"))
                .isEqualTo(shortestFirst.subList(0, 4));
        assertThat(names("?label=machine=cart-2&type=beam")).isEmpty();

        assertThat(http.get("/api/v1/components?stat=ok").expect(400).detail()).contains("did you mean \"state\"");
        assertThat(http.get("/api/v1/components?state=criticl").expect(400).detail())
                .contains("did you mean \"critical\"");
        assertThat(http.get("/api/v1/components?cursor=zz").expect(400).detail())
                .startsWith("cursor:");
        assertThat(http.get("/api/v1/components?limit=0").expect(400).detail()).startsWith("limit:");
        assertThat(http.get("/api/v1/nothing").expect(404).detail()).contains("/api/v1/nothing");
        assertThat(http.get("/api/v1/events").expect(405).detail()).contains("GET");
    }

    private static List<String> names(String query) {
        return http.items("/api/v1/components" + query).stream()
                .map(item -> item.get("component").asText())
                .toList();
    }

    @Test
    void aCalendarPartAlertsWithNoEvent() {
        Instant installed = Instant.now().minus(Duration.ofHours(950));
        http.call("PUT", Http.path("hose-1"), "{\"type\": \"hose\", \"installed\": \"" + installed + "\"}")
                .expect(201);
        eventually().untilAsserted(() -> assertThat(alerts("hose-1")).containsExactly("firing warning"));
        assertThat(http.status("hose-1").at("/remaining/nominal").asDouble()).isCloseTo(50, within(0.1));
    }

    @Test
    void aComponentIsRegisteredRetiredWithItsDamageKeptAndForgotten() {
        String id = "line 3/bremse ü+1";
        String path = Http.path(id);
        http.post(List.of(meter(id, 1))).expect(400);
        assertThat(http.call("PUT", path, "{\"type\": \"pda\"}").expect(400).detail())
                .contains("did you mean \"pad\"");
        http.call("PUT", path, "type: pad").expect(201);
        http.post(List.of(meter(id, 5500))).expect(202);
        http.awaitUsage(id, 5500);
        JsonNode relabelled = http.call("PUT", path, "{\"type\": \"pad\", \"labels\": {\"side\": \"left\"}}")
                .expect(200)
                .json();
        assertThat(relabelled.at("/labels/side").asText()).isEqualTo("left");
        assertThat(relabelled.get("usage").asDouble()).isEqualTo(5500);
        http.call("PUT", path, "type: beam").expect(409);

        http.call("DELETE", path, null).expect(204);
        assertThat(http.get(path).expect(404).detail()).contains("retired");
        assertThat(http.post(List.of(meter(id, 5600))).expect(400).detail()).contains("retired");
        assertThat(http.samples("remnant_component_usage", id)).isEmpty();
        eventually()
                .untilAsserted(
                        () -> assertThat(KAFKA.json(topics.status(), id)).last().matches(JsonNode::isMissingNode));

        assertThat(http.call("PUT", path, "type: pad")
                        .expect(201)
                        .json()
                        .get("usage")
                        .asDouble())
                .isEqualTo(5500);
        http.call("DELETE", path + "?forget=true", null).expect(204);
        http.call("DELETE", path, null).expect(404);
        assertThat(http.call("PUT", path, "type: beam")
                        .expect(201)
                        .json()
                        .get("usage")
                        .asDouble())
                .isZero();
        eventually()
                .untilAsserted(() -> assertThat(alerts(id))
                        .containsExactly("firing warning", "resolved warning", "firing warning", "resolved warning"));
        assertThat(KAFKA.json(topics.alerts(), id))
                .extracting(change -> change.get("id"))
                .doesNotHaveDuplicates();
    }

    @Test
    void kafkasOwnToolsSeeNoLagOnceAllIsApplied() {
        RecordMetadata last = Kafka.done(KAFKA.send(
                new ProducerRecord<>(MORE, 5, null, meter("pad-lag", 1).getBytes(UTF_8))));
        eventually().untilAsserted(() -> {
            Map<TopicPartition, OffsetAndMetadata> offsets = Kafka.done(
                    KAFKA.admin().listConsumerGroupOffsets(topics.group()).partitionsToOffsetAndMetadata());
            assertThat(offsets).hasSize(3 + 3 + 7);
            assertThat(offsets.get(new TopicPartition(MORE, 5)).offset()).isEqualTo(last.offset() + 1);
            assertThat(http.samples("remnant_lag_records")).containsExactly(0.0);
        });
        assertThat(http.metric("remnant_commit_duration_seconds_count")).isPositive();
        assertThat(http.metric("remnant_restore_duration_seconds_count")).isGreaterThanOrEqualTo(3);
    }
}
