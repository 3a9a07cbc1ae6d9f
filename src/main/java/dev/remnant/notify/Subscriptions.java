package dev.remnant.notify;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.remnant.status.AlertChange;
import dev.remnant.status.Remaining;
import dev.remnant.status.Severity;
import dev.remnant.status.StatusJson;
import dev.remnant.stream.DeskStore;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The subscriptions, as any node shows and changes them. Every change may block. */
public final class Subscriptions {
    private final DeskStore store;
    private final Records records;
    private final SubscriptionReader reader;
    private final Function<Subscription, Sender> senders;

    /** What became of a subscription that was given. */
    public record Saved(String id, Answer answer) {}

    Subscriptions(DeskStore store, Records records, SubscriptionReader reader, Function<Subscription, Sender> senders) {
        this.store = store;
        this.records = records;
        this.reader = reader;
        this.senders = senders;
    }

    public static Answer unknown(String id) {
        return new Answer(
                Answer.Result.NOT_FOUND, "there is no subscription " + Words.quote(id) + "; see /api/v1/subscriptions");
    }

    public List<JsonNode> all() {
        return records.subscriptions().map(this::shown).toList();
    }

    public @Nullable JsonNode find(String id) {
        Subscription subscription = records.subscription(id);
        return subscription == null ? null : shown(subscription);
    }

    private JsonNode shown(Subscription subscription) {
        ObjectNode json = Stored.object()
                .put("id", subscription.id())
                .put("kind", subscription.target().kind())
                .put("source", subscription.fromFile() ? "file" : "api");
        subscription.target().show(json);
        json.set("match", subscription.match().shown());
        Progress progress = records.progress(subscription.id());
        Health health = progress.health();
        return json.put("state", health.state())
                .put("backlog", progress.backlog())
                .put("given_up", progress.givenUp())
                .put("last_success", Stored.time(health.lastSuccessMs()))
                .set(
                        "last_error",
                        health.lastError() == null
                                ? null
                                : Stored.object()
                                        .put("time", Stored.time(health.lastErrorMs()))
                                        .put("message", health.lastError()));
    }

    /** In no order; each has a {@code number} that gives one. */
    public Stream<JsonNode> givenUp(String id) {
        return records.givenUp(id).map(GivenUp::shown);
    }

    public CompletableFuture<Saved> create(byte[] body) {
        String suffix = UUID.randomUUID().toString().substring(0, 8);
        return save(Fields.ofBody(body, fields -> reader.read(fields, false, kind -> kind + "-" + suffix)), false);
    }

    public CompletableFuture<Saved> replace(String id, byte[] body) {
        Subscription subscription =
                Fields.ofBody(body, fields -> reader.read(fields, false, kind -> SubscriptionReader.id(id)));
        if (!subscription.id().equals(id)) {
            throw new BadInput("id: is not the one in the address; leave it out");
        }
        return save(subscription, true);
    }

    private CompletableFuture<Saved> save(Subscription subscription, boolean replace) {
        return ask(new Request.Subscribe(subscription, replace))
                .thenApply(answer -> new Saved(subscription.id(), answer));
    }

    public CompletableFuture<Answer> delete(String id) {
        return ask(new Request.Unsubscribe(id));
    }

    public CompletableFuture<Answer> retry(String id) {
        return ask(new Request.Retry(id));
    }

    private CompletableFuture<Answer> ask(Request request) {
        return store.ask(Stored.json(request)).thenApply(reply -> Stored.read(reply, Answer.class));
    }

    /** Sends a sample from this node, once and past the backlog. */
    public CompletableFuture<Answer> test(String id) {
        Subscription stored = records.subscription(id);
        if (stored == null) {
            return CompletableFuture.completedFuture(unknown(id));
        }
        long nowMs = System.currentTimeMillis();
        Sender sender = senders.apply(new Subscription(id, false, Match.ALL, stored.target()));
        return sender.send(List.of(sample(id, nowMs)), nowMs).thenApply(attempt -> {
            sender.close();
            return attempt.trouble() == null ? Answer.DONE : new Answer(Answer.Result.UNDELIVERED, attempt.trouble());
        });
    }

    private static Notice sample(String subscription, long nowMs) {
        String alert = "test-" + UUID.randomUUID();
        AlertChange change = new AlertChange(
                alert + "-1",
                alert,
                "test-part",
                "test",
                "test",
                true,
                Severity.WARNING,
                null,
                nowMs,
                null,
                Remaining.UNKNOWN,
                "h",
                null,
                Map.of(),
                "This is a test of the subscription " + subscription + ". No part needs attention.");
        String json = new String(StatusJson.bytes(change), StandardCharsets.UTF_8);
        return new Notice(0, Step.FIRING, nowMs, AlertState.opened(Change.parse(json), nowMs), null);
    }
}
