package dev.remnant.notify;

import com.fasterxml.jackson.databind.JsonNode;
import dev.remnant.stream.DeskStore;
import dev.remnant.stream.Node;
import dev.remnant.stream.OpenAlert;
import dev.remnant.text.Words;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** What people see of alerts, and do to them, through any node. */
public final class Handling {
    private final Node node;
    private final DeskStore store;
    private final Records records;

    Handling(Node node, DeskStore store, Records records) {
        this.node = node;
        this.store = store;
        this.records = records;
    }

    /** The alert's latest change, with who has acknowledged or shelved it. */
    public JsonNode shown(OpenAlert open) {
        Change change = Change.parse(open.json());
        Case filed = records.alert(open.alert());
        // The components may be a moment ahead of the desk, and a worse alert must not show as acknowledged.
        return (filed == null ? AlertState.opened(change, 0) : filed.alert().changed(change)).shown();
    }

    /** The alert as the desk has it; null if it has none. */
    public @Nullable JsonNode shown(String alert) {
        Case filed = records.alert(alert);
        return filed == null ? null : filed.alert().shown();
    }

    /** Oldest first; null for an alert that is unknown, or resolved long ago. */
    public @Nullable List<JsonNode> history(String alert) {
        Case filed = records.alert(alert);
        if (filed == null) {
            return open(alert) == null ? null : List.of();
        }
        return filed.history().stream().<JsonNode>map(Case.Entry::shown).toList();
    }

    /** Acknowledges, shelves or returns an alert, as the body of a request asks. May block. */
    public CompletableFuture<Answer> handle(String alert, Step step, byte[] body) {
        Mark mark = Fields.ofBody(body, fields -> Mark.read(fields, step, System.currentTimeMillis()));
        Change seen = open(alert);
        if (seen == null) {
            node.view().catchUp();
            seen = open(alert);
        }
        if (seen == null) {
            return CompletableFuture.completedFuture(records.alert(alert) == null ? unknown(alert) : Cases.RESOLVED);
        }
        return store.ask(Stored.json(new Request.Handle(step, seen, mark)))
                .thenApply(reply -> Stored.read(reply, Answer.class));
    }

    public static Answer unknown(String alert) {
        return new Answer(
                Answer.Result.NOT_FOUND,
                "there is no alert " + Words.quote(alert) + "; give the \"alert\" of an item of /api/v1/alerts");
    }

    private @Nullable Change open(String alert) {
        return node.view()
                .alerting()
                .flatMap(part -> part.alerts().stream())
                .filter(open -> open.alert().equals(alert))
                .findAny()
                .map(open -> Change.parse(open.json()))
                .orElse(null);
    }
}
