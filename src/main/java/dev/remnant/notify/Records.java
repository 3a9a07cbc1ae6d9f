package dev.remnant.notify;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the desk has stored, as last committed.
 *
 * @param one the record under a key
 * @param all those whose keys start so
 */
record Records(Function<String, @Nullable JsonNode> one, Function<String, Stream<JsonNode>> all) {
    Stream<Case> cases() {
        return list(Case.KEYS, Case.class);
    }

    @Nullable
    Case alert(String alert) {
        return find(Case.KEYS + alert, Case.class);
    }

    Stream<Subscription> subscriptions() {
        return list(Subscription.KEYS, Subscription.class);
    }

    @Nullable
    Subscription subscription(String id) {
        return find(Subscription.KEYS + id, Subscription.class);
    }

    /** A reader may come between two records of one commit, and then finds none. */
    Progress progress(String subscription) {
        return Objects.requireNonNullElse(find(Progress.KEYS + subscription, Progress.class), Progress.after(0));
    }

    Stream<GivenUp> givenUp(String subscription) {
        return list(GivenUp.keys(subscription), GivenUp.class);
    }

    private <T> @Nullable T find(String key, Class<T> kind) {
        JsonNode json = one.apply(key);
        return json == null ? null : Stored.read(json, kind);
    }

    private <T> Stream<T> list(String prefix, Class<T> kind) {
        return all.apply(prefix).map(json -> Stored.read(json, kind));
    }
}
