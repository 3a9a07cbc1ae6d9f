package dev.remnant.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.remnant.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The worked cases, through the commands as a user runs them. Numbers match to 1 part in 10,000. */
class CasesTest {
    private static final Path CASES = Path.of("src/test/resources/cases");

    private static JsonNode read(Path file) throws IOException {
        return new ObjectMapper().readTree(file.toFile());
    }

    @TestFactory
    List<DynamicTest> assess() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        try (Stream<Path> folders = Files.list(CASES)) {
            for (Path folder : folders.filter(Files::isDirectory).sorted().toList()) {
                Map<String, JsonNode> statuses = new HashMap<>();
                Run.remnant("assess", "--fleet", folder.resolve("fleet.yaml"), folder.resolve("events.jsonl"), "--json")
                        .json()
                        .forEach(status -> statuses.put(status.get("component").asText(), status));
                for (Map.Entry<String, JsonNode> part :
                        read(folder.resolve("expected.json")).properties()) {
                    String name = folder.getFileName() + "/" + part.getKey();
                    tests.add(DynamicTest.dynamicTest(
                            name, () -> check(name, statuses.get(part.getKey()), part.getValue())));
                }
            }
        }
        assertThat(tests).isNotEmpty();
        return tests;
    }

    @TestFactory
    Stream<DynamicTest> design() throws IOException {
        return read(CASES.resolve("design.json")).valueStream().map(row -> {
            List<String> args = new ArrayList<>(List.of("design"));
            row.get("args").forEach(arg -> args.add(arg.asText()));
            args.add("--json");
            String name = String.join(" ", args);
            return DynamicTest.dynamicTest(
                    name, () -> check(name, Run.remnant(args.toArray()).json(), row.get("expected")));
        });
    }

    private static void check(String name, JsonNode result, JsonNode expected) {
        assertThat(result).as(name).isNotNull();
        for (Map.Entry<String, JsonNode> wanted : expected.properties()) {
            JsonNode got = result.at("/" + wanted.getKey().replace('.', '/'));
            assertThat(matches(got, wanted.getValue()))
                    .as("%s: %s is %s, not %s", name, wanted.getKey(), got, wanted.getValue())
                    .isTrue();
        }
    }

    private static boolean matches(JsonNode got, JsonNode want) {
        if (want.isObject()) {
            List<JsonNode> items = got.valueStream().toList();
            return got.isArray()
                    && want.path("has").valueStream().allMatch(items::contains)
                    && want.path("lacks").valueStream().noneMatch(items::contains);
        } else if (want.isArray()) {
            return got.isArray()
                    && got.size() == want.size()
                    && IntStream.range(0, want.size()).allMatch(i -> matches(got.get(i), want.get(i)));
        } else if (want.isNumber()) {
            return got.isNumber()
                    && Math.abs(got.asDouble() - want.asDouble()) <= Math.max(1e-18, 1e-4 * Math.abs(want.asDouble()));
        }
        return got.equals(want);
    }
}
