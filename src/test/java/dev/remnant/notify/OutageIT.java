package dev.remnant.notify;

import static dev.remnant.notify.DeliveryIT.ALL;
import static dev.remnant.notify.DeliveryIT.json;
import static dev.remnant.notify.HandlingIT.listed;
import static dev.remnant.notify.HandlingIT.raise;
import static dev.remnant.service.Samples.FLEET;
import static dev.remnant.service.Samples.meter;
import static dev.remnant.testing.Patience.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.remnant.cli.Main;
import dev.remnant.cli.Served;
import dev.remnant.service.Samples;
import dev.remnant.testing.Http;
import dev.remnant.testing.Jvm;
import dev.remnant.testing.Kafka;
import dev.remnant.testing.Run;
import dev.remnant.text.BadInput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is pending outlasts a kill, and a move to another installation. */
class OutageIT {
    private final Kafka kafka = Kafka.shared();
    private final String prefix = Kafka.newPrefix();

    @TempDir
    Path folder;

    private static List<String> meters(int parts, int usage) {
        return IntStream.range(0, parts).mapToObj(i -> meter("pad-" + i, usage)).toList();
    }

    private List<String> published() {
        return kafka.committed(prefix + ".alerts").stream()
                .map(record -> Http.json(new String(record.value(), StandardCharsets.UTF_8))
                        .get("id")
                        .asText())
                .toList();
    }

    private static void awaitBacklog(Http http, int size) {
        eventually()
                .untilAsserted(() -> assertThat(
                                http.get(ALL + "/hook").json().path("backlog").asInt())
                        .isEqualTo(size));
    }

    @Test
    void withTheReceiverDownAndTheServiceKilledEveryAlertArrivesFromAnotherNode() throws IOException {
        try (Receiver receiver = new Receiver(null)) {
            receiver.status = 503;
            Path file = Files.writeString(folder.resolve("alerts.yaml"), """
                    subscriptions:
                      - {id: hook, kind: webhook, url: "%s", secret: "${KEY}"}
                    """.formatted(receiver.url("/")));
            try (Jvm killed = new Jvm(
                    folder,
                    Jvm.quickStart(),
                    Map.of("KEY", Receiver.SECRET, "REMNANT_SUBSCRIPTIONS", file.toString()),
                    Main.class,
                    "serve",
                    "--fleet=" + Samples.FLEET_FILE,
                    "--kafka=" + kafka.bootstrap(),
                    "--topic-prefix=" + prefix,
                    "--partitions=3",
                    "--port=0")) {
                Http http = killed.awaitReady();
                http.post(meters(50, 5200)).expect(202);
                awaitBacklog(http, 50);
                http.post(meters(50, 5900)).expect(202);
                killed.kill();
            }
            receiver.status = 204;
            try (Served next = Served.on(prefix, FLEET)) {
                receiver.await("/", 100);
                awaitBacklog(next.http, 0);
            }
            assertThat(receiver.ids("/")).hasSize(100).isEqualTo(published());
        }
    }

    @Test
    void anExportTakesSubscriptionsAcknowledgementsAndTheBacklogAlong() throws IOException {
        try (Receiver receiver = new Receiver(null)) {
            receiver.status = 503;
            String alert;
            try (Served served = Served.on(prefix, FLEET)) {
                // Enough earlier notices, in several commits, that the backlog has to be searched for.
                served.http.post(meters(700, 5200)).expect(202);
                alert = raise(served.http, "spare", 5200);
                eventually()
                        .until(() -> served.http
                                        .get("/api/v1/alerts")
                                        .json()
                                        .get("total")
                                        .asInt()
                                == 701);
                served.http
                        .call("POST", raise(served.http, "spare", 5900) + "/ack", json("by", "Planner"))
                        .expect(200);
                served.http
                        .call(
                                "PUT",
                                ALL + "/hook",
                                json("kind", "webhook", "url", receiver.url("/"), "secret", Receiver.SECRET))
                        .expect(201);
                served.http.post(meters(20, 5900)).expect(202);
                awaitBacklog(served.http, 20);
            }
            // As a shard's last commit leaves one, after the desk has stopped.
            List<JsonNode> changes = kafka.json(prefix + ".alerts", "pad-0");
            String unread = changes.get(1).toString().replace("-2\"", "-3\"").replace("firing", "resolved");
            kafka.send(prefix + ".alerts", "pad-0", List.of(unread));

            String moved = Kafka.newPrefix();
            Path file = folder.resolve("backup.jsonl");
            assertThat(Run.remnant("export", file, "--kafka", kafka.bootstrap(), "--topic-prefix", prefix)
                            .code())
                    .isZero();
            assertThat(Run.remnant(
                                    "import",
                                    file,
                                    "--kafka",
                                    kafka.bootstrap(),
                                    "--topic-prefix",
                                    moved,
                                    "--partitions=3")
                            .code())
                    .isZero();
            receiver.status = 204;
            try (Served served = Served.on(moved, FLEET);
                    Events events = new Events(served.http, "?component=spare", "600")) {
                assertThat(listed(served.http, "spare").at("/acknowledged/by").asText())
                        .isEqualTo("Planner");
                assertThat(served.http.items(alert + "/history")).hasSize(3);
                assertThat(Long.parseLong(events.next().id())).isGreaterThan(600);
                receiver.await("/", 21);
            }
            assertThat(receiver.ids("/").subList(0, 21)).isEqualTo(published().subList(702, 723));
        }
    }

    @Test
    void aRecordOfANewerReleaseIsRefusedByName() {
        Served.on(prefix, FLEET).close();
        kafka.send(prefix + ".desk", "subscription/next", List.of("{\"format\": 2}"));
        assertThatThrownBy(() -> Served.on(prefix, FLEET).close())
                .isInstanceOf(BadInput.class)
                .hasMessageContainingAll("subscription/next", "format 2", "newer release");
    }

    @Test
    void onlyTheAdminTokenHandlesAlertsOrSeesSubscriptions() {
        String admin = "admin-token-for-a-test";
        String read = "read-token-for-a-test";
        String ingest = "ingest-token-for-a-test";
        try (Served served =
                Served.on(prefix, FLEET, "--admin-token", admin, "--read-token", read, "--ingest-token", ingest)) {
            for (String route : List.of(
                    "POST alerts/a/ack",
                    "POST alerts/a/shelve",
                    "POST alerts/a/unshelve",
                    "GET subscriptions",
                    "POST subscriptions",
                    "GET subscriptions/a",
                    "PUT subscriptions/a",
                    "DELETE subscriptions/a",
                    "POST subscriptions/a/test",
                    "POST subscriptions/a/retry",
                    "GET subscriptions/a/given-up")) {
                String[] words = route.split(" ", 2);
                Function<String, Integer> status = token -> served.http
                        .call(words[0], "/api/v1/" + words[1], null, "Authorization", "Bearer " + token)
                        .status();
                assertThat(List.of(status.apply(read), status.apply(ingest)))
                        .as(route)
                        .containsOnly(403);
                assertThat(status.apply(admin)).as(route).isIn(200, 400, 404);
            }
            served.http.get("/api/v1/alerts/stream").expect(401);
            served.http.get("/api/v1/alerts/a/history").expect(401);
            served.http
                    .call("GET", "/api/v1/alerts/a/history", null, "Authorization", "Bearer " + read)
                    .expect(404);
        }
    }
}
