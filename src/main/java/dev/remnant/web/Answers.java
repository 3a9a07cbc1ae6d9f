package dev.remnant.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.remnant.notify.Answer;
import java.util.List;

/** Replies made of what the alert desk says. */
final class Answers {
    private Answers() {}

    /** Throws the refusal, if it is one. */
    static Answer.Result require(Answer answer) {
        return switch (answer.result()) {
            case DONE, CREATED -> answer.result();
            case NOT_FOUND -> throw new Problem(404, answer.message());
            case UNDELIVERED -> throw new Problem(502, answer.message());
            case CONFLICT -> throw new Problem(409, answer.message());
        };
    }

    static Response json(int status, JsonNode body) {
        return Response.json(status, (body + "\n").getBytes(UTF_8));
    }

    /** A list that is never longer than a page. */
    static Response list(List<JsonNode> items) {
        return new Page<>(items, null, items.size()).response((json, item) -> json.writeRawValue(item.toString()));
    }
}
