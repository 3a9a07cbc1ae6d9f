package dev.remnant.notify;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** A Slack incoming webhook. Users' text goes only where Slack reads no markup. */
record Slack(Endpoint endpoint) implements Target {
    static final String KIND = "slack";

    /** Slack takes 50 blocks, and an item has two. */
    private static final int MOST_ITEMS = 20;

    private static final int LONGEST_TEXT = 3000;

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public String host() {
        return endpoint.host();
    }

    @Override
    public boolean wants(Notice notice, Match match) {
        return Message.wanted(notice, match);
    }

    @Override
    public Pace pace() {
        return new Pace.InDigests();
    }

    @Override
    public Sender sender(Subscription subscription, Network network, Links links) {
        return new HttpSender(
                endpoint, endpoint.resource(), network, (notices, nowMs) -> HttpSender.Post.json(body(notices, links)));
    }

    static JsonNode body(List<Notice> notices, Links links) {
        Message message = Message.of(notices, MOST_ITEMS, links);
        ObjectNode json = Stored.object()
                // For the pop-up, and for Slack's lookalikes that show no blocks.
                .put("text", escape(message.title() + "\n" + message.plain()))
                .put("mrkdwn", false)
                .put("unfurl_links", false);
        ArrayNode blocks = json.putArray("blocks");
        if (message.digest()) {
            text(blocks, message.title());
        }
        for (Message.Item item : message.items()) {
            text(blocks, item.heading() + "\n" + item.text());
            link(
                    blocks,
                    item.link().length() < LONGEST_TEXT / 2 ? item.link() : message.fleetLink(),
                    "Open in Remnant");
        }
        if (message.digest()) {
            link(blocks, message.fleetLink(), message.closing());
        }
        return json;
    }

    private static void text(ArrayNode blocks, String text) {
        blocks.addObject()
                .put("type", "section")
                .putObject("text")
                .put("type", "plain_text")
                .put("text", escape(text))
                .put("emoji", false);
    }

    private static void link(ArrayNode blocks, String url, String label) {
        blocks.addObject()
                .put("type", "context")
                .putArray("elements")
                .addObject()
                .put("type", "mrkdwn")
                .put("text", "<" + escape(url) + "|" + label + ">")
                .put("verbatim", true);
    }

    private static String escape(String text) {
        String escaped = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
        return Message.cut(escaped, LONGEST_TEXT).replaceFirst("&[a-z]*\\.\\.\\.$", "...");
    }

    @Override
    public void show(ObjectNode json) {}
}
