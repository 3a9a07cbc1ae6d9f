package dev.remnant.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.remnant.service.Samples;
import dev.remnant.testing.Documents;
import dev.remnant.testing.Http;
import dev.remnant.testing.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What can be known of the deployment files without Docker, Kubernetes or Grafana. */
class DeployFilesTest {
    static final JsonNode COMPOSE = Documents.read(Path.of("docker-compose.yml"));

    static JsonNode dashboard(String name) {
        return Http.json(Samples.read(Path.of("grafana/dashboards", name + ".json")));
    }

    private static JsonNode schema(String name) {
        return Http.json(Samples.read(Outside.data("schemas/" + name + ".json")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fleet", "part", "service"})
    void aDashboardPassesGrafanasSchema(String name) {
        ObjectNode dashboard = (ObjectNode) dashboard(name);
        assertThat(Documents.faults(schema("grafana-dashboard"), dashboard)).isEmpty();

        ((ObjectNode) dashboard.at("/panels/0")).put("titel", "misspelt");
        assertThat(Documents.faults(schema("grafana-dashboard"), dashboard)).isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"fleet", "part", "service"})
    void aDashboardFollowsGrafanasConventions(String name) {
        JsonNode dashboard = dashboard(name);
        assertThat(dashboard.at("/templating/list/0/type").asText()).isEqualTo("datasource");
        assertThat(dashboard.findValues("datasource"))
                .extracting(source -> source.get("uid").asText())
                .containsOnly("${datasource}");
        assertThat(dashboard.get("panels")).isNotEmpty().allSatisfy(panel -> {
            assertThat(Stream.of("/title", "/description", "/fieldConfig/defaults/unit")
                            .map(path -> panel.at(path).asText()))
                    .doesNotContain("");
            assertThat(panel.findValuesAsText("expr"))
                    .isNotEmpty()
                    .allMatch(query -> query.contains("job=~\"$job\", instance=~\"$instance\""))
                    .allMatch(query -> !query.contains("rate(") || query.contains("[$__rate_interval]"));
        });
    }

    @Test
    void composePassesItsSchema() {
        assertThat(Documents.faults(schema("compose-spec"), COMPOSE)).isEmpty();

        JsonNode broken = COMPOSE.deepCopy();
        ((ObjectNode) broken.at("/services/kafka")).put("port", 1);
        assertThat(Documents.faults(schema("compose-spec"), broken)).isNotEmpty();
    }

    @Test
    void composePinsItsImagesKeepsToLoopbackAndMountsWhatExists() {
        assertThat(COMPOSE.findValuesAsText("image"))
                .hasSize(4)
                .allMatch(image -> image.matches(".+:v?\\d+\\.\\d+\\.\\d+"));
        assertThat(COMPOSE.get("services")).hasSize(6).allSatisfy(service -> {
            assertThat(service.path("ports")).allMatch(port -> port.asText().startsWith("127.0.0.1:"));
            assertThat(service.has("healthcheck")).isEqualTo(service.has("ports"));
            assertThat(service.path("volumes"))
                    .map(volume -> volume.asText().split(":", 2)[0])
                    .allMatch(source -> source.startsWith("./")
                            ? Files.exists(Path.of(source))
                            : COMPOSE.get("volumes").has(source));
        });
    }

    /** Remnant ignores a variable that it does not know, so a misspelt or outdated one would go unseen. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "docker-compose.yml",
                "deploy/Dockerfile",
                "deploy/remnant.service",
                "deploy/kubernetes/remnant.yaml",
                "deploy/kubernetes/pod-monitor.yaml",
                "docs/deployment.md"
            })
    void everyVariableIsAnOptionOfServe(String file) {
        String help = Samples.run("serve", "--help").out();
        assertThat(Pattern.compile("REMNANT_([A-Z_]+)")
                        .matcher(Samples.read(Path.of(file)))
                        .results())
                .map(found -> "--" + found.group(1).toLowerCase(Locale.ROOT).replace('_', '-'))
                .isNotEmpty()
                .allSatisfy(option -> assertThat(help).containsPattern(option + "[= ]"));
    }

    @Test
    void kubernetesProbesRealRoutesAndSelectsItsOwnPods() {
        List<JsonNode> objects = Documents.all(Samples.read(Path.of("deploy/kubernetes/remnant.yaml")));
        JsonNode pod = objects.get(0).at("/spec/template");
        JsonNode routes =
                Documents.read(Path.of("src/main/resources/openapi.yaml")).get("paths");
        assertThat(pod.findValues("httpGet"))
                .hasSize(3)
                .map(probe -> routes.path(probe.get("path").asText())
                        .at("/get/security")
                        .toString())
                .as("the tokens that the probes' routes need")
                .containsOnly("[]");
        assertThat(objects)
                .map(object -> object.at("/spec/selector"))
                .map(selector -> selector.has("matchLabels") ? selector.get("matchLabels") : selector)
                .containsOnly(pod.at("/metadata/labels"));
    }

    @Test
    void promtoolAcceptsTheConfigurationAndTheRulesPassTheirTests() throws IOException {
        Programs.accept("", "promtool", "check", "config", "deploy/prometheus/prometheus.yml");
        Programs.accept("", "promtool", "test", "rules", "deploy/prometheus/rules.test.yml");
    }

    @Test
    void amtoolAcceptsAlertmanagersConfiguration() throws IOException {
        Programs.accept("", "amtool", "check-config", "deploy/alertmanager.yml");
    }
}
