package dev.remnant.notify;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;

/** What a node asks of the {@link Desk}. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "action")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Request.Handle.class, name = "handle"),
    @JsonSubTypes.Type(value = Request.Imported.class, name = "change")
})
sealed interface Request {
    /**
     * To acknowledge, shelve or return an alert.
     *
     * @param seen the alert as the asking node had it
     */
    record Handle(Step step, Change seen, Mark mark) implements Request {}

    /** A record of the alerts topic that was unread when an export was made. */
    record Imported(String json) implements Request {}
}
