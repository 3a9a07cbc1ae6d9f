package dev.remnant.notify;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.List;

/** What a node asks of the {@link Desk}. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "action")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Request.Handle.class, name = "handle"),
    @JsonSubTypes.Type(value = Request.Imported.class, name = "change"),
    @JsonSubTypes.Type(value = Request.Subscribe.class, name = "subscribe"),
    @JsonSubTypes.Type(value = Request.Unsubscribe.class, name = "unsubscribe"),
    @JsonSubTypes.Type(value = Request.Retry.class, name = "retry"),
    @JsonSubTypes.Type(value = Request.Filed.class, name = "filed")
})
sealed interface Request {
    /**
     * To acknowledge, shelve or return an alert.
     *
     * @param seen the alert as the asking node had it
     */
    record Handle(Step step, Change seen, Mark mark) implements Request {}

    record Subscribe(Subscription subscription, boolean replace) implements Request {}

    record Unsubscribe(String id) implements Request {}

    record Retry(String id) implements Request {}

    /** The content of a starting node's file. */
    record Filed(List<Subscription> subscriptions) implements Request {}

    /** A record of the alerts topic that was unread when an export was made. */
    record Imported(String json) implements Request {}
}
