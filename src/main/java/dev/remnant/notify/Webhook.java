package dev.remnant.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.remnant.text.BadInput;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.codec.digest.HmacAlgorithms;
import org.apache.commons.codec.digest.HmacUtils;
import org.jspecify.annotations.Nullable;

/** A program that gets each change by itself, signed as Standard Webhooks 1.0 has it. */
record Webhook(Endpoint endpoint, @Nullable Secret secret, boolean cloudEvents) implements Target {
    static final String KIND = "webhook";

    private static final int SHORTEST_KEY = 24;
    private static final int LONGEST_KEY = 64;

    /** Refuses what is no signing secret, without quoting it. */
    static byte[] key(String secret) {
        try {
            byte[] key = Base64.getDecoder().decode(secret.replaceFirst("^whsec_", ""));
            if (key.length >= SHORTEST_KEY && key.length <= LONGEST_KEY) {
                return key;
            }
        } catch (IllegalArgumentException e) {
            // Refused below.
        }
        throw new BadInput("must be whsec_ and then 24 to 64 bytes in base64, as from"
                + " `echo whsec_$(openssl rand -base64 32)`");
    }

    static String signature(Secret secret, String id, long seconds, String body) {
        byte[] signed = (id + "." + seconds + "." + body).getBytes(UTF_8);
        return "v1,"
                + Base64.getEncoder()
                        .encodeToString(new HmacUtils(HmacAlgorithms.HMAC_SHA_256, key(secret.value())).hmac(signed));
    }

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
        return match.takes(notice, Step.changes());
    }

    @Override
    public Pace pace() {
        return new Pace.OneByOne();
    }

    @Override
    public Sender sender(Subscription subscription, Network network, Links links) {
        return new HttpSender(
                endpoint, endpoint.resource(), network, (notices, nowMs) -> post(notices.get(0), links, nowMs));
    }

    HttpSender.Post post(Notice notice, Links links, long nowMs) {
        String body = (cloudEvents ? cloudEvent(notice, links) : notice.shown(links)).toString();
        long seconds = nowMs / 1000;
        Map<String, String> headers = new LinkedHashMap<>();
        headers.put("Content-Type", cloudEvents ? "application/cloudevents+json; charset=utf-8" : "application/json");
        headers.put("webhook-id", notice.id());
        headers.put("webhook-timestamp", Long.toString(seconds));
        if (secret != null) {
            headers.put("webhook-signature", signature(secret, notice.id(), seconds, body));
        }
        return new HttpSender.Post(headers, body);
    }

    private static JsonNode cloudEvent(Notice notice, Links links) {
        return Stored.object()
                .put("specversion", "1.0")
                .put("id", notice.id())
                // Receivers tell repeats by source and id, so the source cannot be the node that happens to send.
                .put("source", "/remnant/alerts")
                .put("type", "dev.remnant.alert." + notice.step().key())
                .put("subject", notice.change().component())
                .put("time", Stored.time(notice.timeMs()))
                .put("datacontenttype", "application/json")
                .set("data", notice.shown(links));
    }

    @Override
    public void show(ObjectNode json) {
        json.put("target", endpoint.origin()).put("format", cloudEvents ? "cloudevents" : "plain");
        json.put("signed", secret != null);
    }
}
