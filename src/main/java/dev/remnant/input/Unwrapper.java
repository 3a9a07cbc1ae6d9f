package dev.remnant.input;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.remnant.event.Header;
import dev.remnant.fleet.Fleet;
import dev.remnant.text.BadInput;
import dev.remnant.text.Hash;
import dev.remnant.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds the events in what is not an event itself: Telegraf's metrics, and CloudEvents' envelopes. For one message. */
final class Unwrapper {
    /** The fields that such objects have. They are kept only from an object that has shown no {@code event} so far. */
    static final Set<String> FIELDS = Set.of(
            "name",
            "tags",
            "fields",
            "timestamp",
            "metrics",
            "specversion",
            "type",
            "source",
            "subject",
            "data",
            "data_base64");

    /** Made only when needed, as it takes a fifth of a second. */
    private static final class Trees {
        static final ObjectMapper MAPPER = new ObjectMapper();

        private Trees() {}
    }

    private final @Nullable Fleet fleet;
    private @Nullable Metric unmapped;
    private boolean mapped;

    Unwrapper(@Nullable Fleet fleet) {
        this.fleet = fleet;
    }

    /** The value that the parser stands on. A plain event may have such a field too, so a single value comes cheap. */
    static JsonNode tree(JsonParser parser) throws IOException {
        if (parser.hasToken(JsonToken.VALUE_STRING)) {
            return TextNode.valueOf(parser.getText());
        }
        return Trees.MAPPER.readTree(parser);
    }

    List<Draft> open(Draft draft) {
        ObjectNode foreign = draft.foreign();
        if (foreign == null || draft.has(Field.EVENT)) {
            return List.of(draft);
        } else if (foreign.has("specversion")) {
            return cloudEvent(draft, foreign);
        } else if (foreign.path("metrics").isArray()) {
            List<Draft> drafts = new ArrayList<>();
            foreign.path("metrics").forEach(metric -> drafts.addAll(open(Metric.of(metric))));
            return drafts;
        }
        return foreign.has("fields") && foreign.has("name") ? open(Metric.of(foreign)) : List.of(draft);
    }

    List<Draft> open(Metric metric) {
        List<Draft> drafts = metric.drafts(fleet == null ? List.of() : fleet.telegraf());
        mapped |= !drafts.isEmpty();
        unmapped = unmapped == null && drafts.isEmpty() ? metric : unmapped;
        return drafts;
    }

    /** Telegraf sends all that it gathers, so some metrics are of no use; but if none is, a rule is likely misspelt. */
    void refuseIfNoneMapped() {
        if (unmapped != null && !mapped) {
            throw new BadInput(
                    BadInput.Reason.NO_MECHANISM,
                    "the metric " + Words.quote(unmapped.name()) + " with the fields "
                            + Words.quote(String.join(
                                    ", ", new TreeSet<>(unmapped.fields().keySet())))
                            + (fleet == null
                                    ? " needs the rules of the fleet file; name that with --fleet"
                                    : " fits no rule under telegraf in the fleet file; add one, or leave the metric out"));
        }
    }

    private List<Draft> cloudEvent(Draft envelope, ObjectNode attributes) {
        JsonNode data = data(attributes);
        List<Draft> drafts = new ArrayList<>();
        for (JsonNode item : data.isArray() ? data : List.of(data)) {
            if (!item.isObject() || item.has("specversion")) {
                throw new BadInput(BadInput.Reason.MALFORMED, "data: is not an event; give one JSON object");
            }
            try (JsonParser parser = item.traverse()) {
                drafts.addAll(open(EventJson.only(parser)));
            } catch (IOException e) {
                throw EventJson.malformed(e).at("data");
            }
        }
        String type = attributes.path("type").asText();
        String id = envelope.text(Field.ID);
        for (int i = 0; i < drafts.size(); i++) {
            Draft draft = drafts.get(i);
            draft.putIfAbsent(Field.EVENT, type.substring(type.lastIndexOf('.') + 1));
            draft.putIfAbsent(Field.COMPONENT, attributes.path("subject").textValue());
            draft.putIfAbsent(Field.TIME, envelope.get(Field.TIME));
            if (id != null) {
                // An envelope's id is unique only within its source.
                String whole = attributes.path("source").asText() + "#" + id + (drafts.size() > 1 ? "#" + (i + 1) : "");
                draft.putIfAbsent(Field.ID, whole.length() > Header.MAX_ID_LENGTH ? Hash.hex(whole) : whole);
            }
        }
        return drafts;
    }

    private static JsonNode data(ObjectNode attributes) {
        JsonNode data = attributes.path("data");
        try {
            if (attributes.hasNonNull("data_base64")) {
                return Trees.MAPPER.readTree(Base64.getDecoder()
                        .decode(attributes.path("data_base64").asText()));
            } else if (data.isTextual()) {
                return Trees.MAPPER.readTree(data.asText());
            }
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInput(BadInput.Reason.MALFORMED, "data: is not JSON; give one event as an object");
        }
        return data.isMissingNode() || data.isNull() ? attributes.objectNode() : data;
    }
}
