package dev.remnant.notify;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.node.ObjectNode;

/** Where a subscription's messages go, and in what form. There is one record for each kind. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Webhook.class, name = Webhook.KIND),
    @JsonSubTypes.Type(value = Slack.class, name = Slack.KIND),
    @JsonSubTypes.Type(value = Email.class, name = Email.KIND),
    @JsonSubTypes.Type(value = Alertmanager.class, name = Alertmanager.KIND)
})
sealed interface Target permits Webhook, Slack, Email, Alertmanager {
    String kind();

    /** The name or address that is connected to. */
    String host();

    boolean wants(Notice notice, Match match);

    Pace pace();

    Sender sender(Subscription subscription, Network network, Links links);

    /** Adds the settings that are no secret. */
    void show(ObjectNode json);
}
