package dev.remnant.service;

import static dev.remnant.service.Samples.FLEET;
import static dev.remnant.service.Samples.meter;
import static dev.remnant.service.Samples.signal;
import static dev.remnant.testing.Patience.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.remnant.cli.Served;
import dev.remnant.stream.Topics;
import dev.remnant.testing.Http;
import dev.remnant.testing.Kafka;
import dev.remnant.testing.LogCapture;
import dev.remnant.text.BadInput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

/** What a service makes of the state, the fleet file and the topics that it finds. */
class RestartIT {
    private final Kafka kafka = Kafka.shared();
    private final String prefix = Kafka.newPrefix();
    private final Topics topics = new Topics(prefix, List.of());

    private void serve(List<String> events) {
        try (Served served = Served.on(prefix, FLEET)) {
            served.http.post(events).expect(202);
            Samples.awaitAssessed(served.http, FLEET, events);
        }
    }

    private List<String> alerts(String component) {
        return kafka.json(topics.alerts(), component).stream()
                .map(change -> change.get("status").asText())
                .toList();
    }

    @Test
    void aRestartLosesNothingAndRepeatsNothing() {
        try (Served first = Served.on(prefix, FLEET)) {
            first.http.call("PUT", Http.path("own"), "type: pad").expect(201);
            first.http.call("DELETE", Http.path("spare"), null).expect(204);
            first.http.post(List.of(meter("own", 5500))).expect(202);
            kafka.send(topics.events(), null, List.of("not JSON"));
            first.http.post(signal("beam-1", 1, 300)).expect(202);
        }
        kafka.send(topics.events(), "beam-1", signal("beam-1", 301, 400));

        try (Served second = Served.on(prefix, FLEET)) {
            Samples.awaitAssessed(second.http, FLEET, signal("beam-1", 1, 400));
            second.http.post(List.of(meter("own", 5600))).expect(202);
            second.http.awaitUsage("own", 5600);
            second.http.get(Http.path("spare")).expect(404);
            assertThat(second.http.items("/api/v1/alerts?component=own")).hasSize(1);
            eventually()
                    .untilAsserted(() ->
                            assertThat(second.http.items("/api/v1/rejected")).hasSize(1));
        }
        assertThat(alerts("own")).containsExactly("firing");
    }

    @Test
    void nodesDivideTheShardsAnswerForAllAndSayWhenTheirFleetFilesDiffer() {
        List<String> events = new ArrayList<>();
        try (LogCapture log = new LogCapture();
                Served first = Served.on(prefix, FLEET)) {
            try (Served second = Served.on(prefix, FLEET + "  - {match: \"new-*\", type: pad}\n")) {
                eventually()
                        .until(() -> Set.of(1.0, 2.0).contains(second.http.metric("remnant_shards_owned"))
                                && first.http.metric("remnant_shards_owned")
                                                + second.http.metric("remnant_shards_owned")
                                        == 3);
                IntStream.range(0, 10).forEach(i -> events.addAll(signal("beam-" + i, 1, 20)));
                second.http.post(events).expect(202);
                Samples.awaitAssessed(first.http, FLEET, events);
                Samples.awaitAssessed(second.http, FLEET, events);
                assertThat(first.http.metric("remnant_components", "type=\"beam\"")
                                + second.http.metric("remnant_components", "type=\"beam\""))
                        .isEqualTo(10);

                first.http.call("PUT", Http.path("own"), "type: pad").expect(201);
                second.http.post(List.of(meter("own", 40))).expect(202);
                first.http.awaitUsage("own", 40);

                eventually().until(() -> first.http.metric("remnant_nodes_other_fleet") == 1);
                eventually().until(() -> second.http.get("/health/ready").body().contains("fleet files differ"));
                assertThat(log.text()).contains("Nodes have different fleet files");
            }
            eventually()
                    .until(() -> first.http.metric("remnant_components", "type=\"beam\"") == 10
                            && first.http.metric("remnant_nodes_other_fleet") == 0);
        }
    }

    @Test
    void aComponentLeftOutOfTheFleetFileKeepsItsDamageAndAnEditIsReported() {
        serve(List.of(meter("pad-1", 5500), meter("spare", 3000)));

        String edited = FLEET.replace("  - {match: \"pad-*\", type: pad}\n", "").replace("limit: 12 mm", "limit: 7 mm");
        try (LogCapture log = new LogCapture();
                Served served = Served.on(prefix, edited)) {
            assertThat(log.text()).contains("\"pad-1\": no longer described").contains("Fleet file: \"spare\": ");
            assertThat(served.http.get(Http.path("pad-1")).expect(404).detail()).contains("damage is kept");
            assertThat(served.http.metric("remnant_components_unwatched", "not_in_fleet"))
                    .isOne();
            assertThat(served.http.status("spare").at("/remaining/nominal").asDouble())
                    .isCloseTo(500, within(1e-6));
            assertThat(served.http.items("/api/v1/alerts"))
                    .extracting(alert -> alert.get("component").asText())
                    .containsExactly("spare");
        }

        assertThatThrownBy(() -> Served.on(prefix, FLEET.replace("\"pad-*\", type: pad", "\"pad-*\", type: beam")))
                .isInstanceOf(BadInput.class)
                .hasMessageContainingAll("left as it is", "pad-1");

        try (Served served = Served.on(prefix, FLEET)) {
            Samples.awaitAssessed(served.http, FLEET, List.of(meter("pad-1", 5500)));
        }
        assertThat(alerts("pad-1")).containsExactly("firing", "resolved", "firing");
        assertThat(kafka.json(topics.alerts(), "pad-1"))
                .extracting(change -> change.get("id"))
                .doesNotHaveDuplicates();
    }

    @Test
    void stateInANewerFormatIsRefusedByName() {
        serve(List.of(meter("pad-1", 10)));
        ConsumerRecord<byte[], byte[]> stored = kafka.committed(topics.state()).stream()
                .filter(record -> new String(record.key(), UTF_8).equals("part/pad-1"))
                .findFirst()
                .orElseThrow();
        stored.value()[0] = 2;
        Kafka.done(kafka.send(new ProducerRecord<>(topics.state(), stored.partition(), stored.key(), stored.value())));

        assertThatThrownBy(() -> Served.on(prefix, FLEET))
                .isInstanceOf(BadInput.class)
                .hasMessageContainingAll("\"pad-1\" is in format 2", "up to format 1", "newer release");
    }

    @Test
    void eventsDeletedBeforeTheyWereReadStopTheServiceUntilTheOperatorAcceptsIt() {
        serve(List.of(meter("pad-1", 10)));
        byte[] key = "pad-1".getBytes(UTF_8);
        RecordMetadata lost = Kafka.done(kafka.send(
                new ProducerRecord<>(topics.events(), key, meter("pad-1", 900).getBytes(UTF_8))));
        kafka.send(topics.events(), "pad-1", List.of(meter("pad-1", 30)));
        TopicPartition partition = new TopicPartition(lost.topic(), lost.partition());
        Kafka.done(kafka.admin()
                .deleteRecords(Map.of(partition, RecordsToDelete.beforeOffset(lost.offset() + 1)))
                .all());

        assertThatThrownBy(() -> Served.on(prefix, FLEET))
                .hasMessageContainingAll("offsets 1 to 1 of " + partition, "--skip-lost-events");
        try (Served served = Served.on(prefix, FLEET, "--skip-lost-events")) {
            served.http.awaitUsage("pad-1", 30);
        }

        kafka.delete(topics.events());
        assertThatThrownBy(() -> Served.on(prefix, FLEET)).hasMessageContaining("was deleted and made again");
    }

    @Test
    void moreInputPartitionsAreReadButMoreStatePartitionsStopTheService() {
        try (LogCapture log = new LogCapture();
                Served served = Served.on(prefix, FLEET)) {
            Kafka.done(kafka.admin()
                    .createPartitions(Map.of(topics.events(), NewPartitions.increaseTo(5)))
                    .all());
            Kafka.done(kafka.send(new ProducerRecord<>(
                    topics.events(), 4, null, meter("pad-1", 44).getBytes(UTF_8))));
            served.http.awaitUsage("pad-1", 44);
            eventually().until(() -> log.text().contains("went from 3 to 5 partitions"));

            Kafka.done(kafka.admin()
                    .createPartitions(Map.of(
                            topics.state(), NewPartitions.increaseTo(4), topics.routed(), NewPartitions.increaseTo(4)))
                    .all());
            assertThatThrownBy(served.service::awaitStop)
                    .hasMessageContaining("has 4 partitions, but the state is divided into 3");
        }
        assertThatThrownBy(() -> Served.on(prefix, FLEET))
                .hasMessageContaining("has 4 partitions, but the state is divided into 3");

        // The mend that the message gives.
        String file = Path.of("target", prefix + ".jsonl").toString();
        assertThat(Samples.run("export", file, "--kafka", kafka.bootstrap(), "--topic-prefix", prefix)
                        .code())
                .isZero();
        kafka.delete(topics.state(), topics.routed());
        assertThat(Samples.run("import", file, "--kafka", kafka.bootstrap(), "--topic-prefix", prefix, "--partitions=2")
                        .code())
                .isZero();
        try (Served served = Served.on(prefix, FLEET, "--partitions=2")) {
            served.http.awaitUsage("pad-1", 44);
            served.http.post(List.of(meter("pad-1", 45))).expect(202);
            served.http.awaitUsage("pad-1", 45);
            eventually().until(() -> served.http.metric("remnant_events_total") == 1);
        }
    }

    @Test
    void aStateTopicThatKafkaWouldExpireIsRefused() {
        kafka.create(topics.state(), 3);
        eventually()
                .untilAsserted(() -> assertThatThrownBy(() -> Served.on(prefix, FLEET))
                        .hasMessageContainingAll("cleanup.policy=delete", "set it to compact"));
    }
}
