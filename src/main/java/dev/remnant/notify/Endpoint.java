package dev.remnant.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.remnant.text.BadInput;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLDecoder;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/**
 * An HTTP receiver. All but its origin is kept secret, as paths and queries often are the key to it.
 *
 * @param ca PEM certificates to trust in place of the JVM's
 */
record Endpoint(Secret url, @Nullable String ca) {
    private static final int LAST_PORT = 65_535;

    /** Refuses what is no http or https address, without quoting it. */
    static URL parse(String text) {
        try {
            // URL, unlike URI, takes the underscores that container names have.
            URL url = new URI(new URI(text).toASCIIString()).toURL();
            if (url.getProtocol().matches("https?")
                    && !url.getHost().isEmpty()
                    && url.getPort() <= LAST_PORT
                    && url.getPort() != 0) {
                return url;
            }
        } catch (URISyntaxException | MalformedURLException | IllegalArgumentException e) {
            // Refused below.
        }
        throw new BadInput("is not an http or https address; give one such as https://example.com/alerts");
    }

    private URL parsed() {
        return parse(url.value());
    }

    boolean tls() {
        return parsed().getProtocol().equals("https");
    }

    /** An IPv6 address keeps its brackets. */
    String host() {
        return parsed().getHost();
    }

    int port() {
        URL parsed = parsed();
        return parsed.getPort() < 0 ? parsed.getDefaultPort() : parsed.getPort();
    }

    String origin() {
        URL parsed = parsed();
        return parsed.getProtocol() + "://" + parsed.getHost() + (parsed.getPort() < 0 ? "" : ":" + parsed.getPort());
    }

    /** The path and the query. */
    String resource() {
        String file = parsed().getFile();
        return file.startsWith("/") ? file : "/" + file;
    }

    /** The header for a login that is given in the address. */
    @Nullable
    String authorization() {
        String login = parsed().getUserInfo();
        if (login == null) {
            return null;
        }
        String plain = URLDecoder.decode(login.replace("+", "%2B"), UTF_8);
        return "Basic "
                + Base64.getEncoder().encodeToString((plain.contains(":") ? plain : plain + ":").getBytes(UTF_8));
    }
}
