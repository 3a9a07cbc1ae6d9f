package dev.remnant.mqtt;

import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The MQTT broker to subscribe to.
 *
 * @param clientId names the session, in which the broker keeps messages while Remnant is away
 * @param ca a PEM file of the certificates to trust, in place of Java's
 */
public record MqttConfig(
        String host,
        int port,
        boolean tls,
        List<String> topics,
        String clientId,
        @Nullable String user,
        @Nullable String password,
        @Nullable Path ca) {
    private static final Pattern FILTER = Pattern.compile("#|(?:\\+|[^/+#\\x00]*)(?:/(?:\\+|[^/+#\\x00]*))*(?:/#)?");

    public static MqttConfig of(
            String url,
            List<String> topics,
            String clientId,
            @Nullable String user,
            @Nullable String password,
            @Nullable Path ca) {
        BadInput refusal = new BadInput("--mqtt: is not the address of a broker; write it as in mqtt://host:1883 or"
                + " mqtts://host:8883, and give any login with --mqtt-user and --mqtt-password");
        URI uri;
        try {
            uri = new URI(url.contains("://") ? url : "mqtt://" + url);
        } catch (URISyntaxException e) {
            throw refusal;
        }
        String scheme = Objects.toString(uri.getScheme(), "").toLowerCase(Locale.ROOT);
        if (!scheme.matches("mqtts?")
                || uri.getHost() == null
                || uri.getUserInfo() != null
                || uri.getPort() > 65_535
                || !uri.getPath().matches("/?")) {
            throw refusal;
        }
        boolean tls = scheme.equals("mqtts");
        for (String topic : topics) {
            if (topic.isEmpty()
                    || topic.length() > 1000
                    || !FILTER.matcher(topic).matches()) {
                throw new BadInput("--mqtt-topic: " + Words.quote(topic)
                        + " is no topic filter; + stands for one whole level, and # for all the rest");
            }
        }
        if (ca != null && (!tls || !Files.isReadable(ca))) {
            throw new BadInput(
                    "--mqtt-ca: " + (tls ? "cannot be read; name a PEM file" : "needs an address with mqtts://"));
        } else if (password != null && user == null) {
            throw new BadInput("--mqtt-password: needs --mqtt-user");
        } else if (clientId.isBlank()) {
            throw new BadInput("--mqtt-client-id: is empty; give a name");
        }
        int port = uri.getPort() >= 0 ? uri.getPort() : tls ? 8883 : 1883;
        return new MqttConfig(
                uri.getHost().replaceAll("[\\[\\]]", ""), port, tls, List.copyOf(topics), clientId, user, password, ca);
    }

    /** Without the password. */
    @Override
    public String toString() {
        return (tls ? "mqtts://" : "mqtt://") + host + ":" + port;
    }
}
