package dev.remnant.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.remnant.service.Samples;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;

/** YAML and JSON files, and their schemas. */
public final class Documents {
    private static final ObjectMapper JSON = new ObjectMapper();

    private Documents() {}

    /** With merge keys applied, which Jackson's own reader of YAML does not do. */
    public static List<JsonNode> all(String yaml) {
        LoaderOptions options = new LoaderOptions();
        options.setAllowDuplicateKeys(false);
        List<JsonNode> documents = new ArrayList<>();
        new Yaml(options).loadAll(yaml).forEach(document -> documents.add(JSON.valueToTree(document)));
        return documents;
    }

    public static JsonNode read(Path file) {
        return all(Samples.read(file)).get(0);
    }

    /** How a document breaks a schema. The schema's own address is dropped, so that nothing is fetched. */
    public static List<String> faults(JsonNode schema, JsonNode document) {
        com.fasterxml.jackson.databind.node.ObjectNode local = schema.deepCopy();
        local.remove(List.of("$schema", "$id"));
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(local)
                .validate(document)
                .stream()
                .map(Object::toString)
                .toList();
    }
}
