package dev.remnant.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import java.net.InetAddress;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Who may use the service. It keeps only digests of the tokens, so that none can be shown by mistake. */
public final class Access {
    private static final Pattern TOKEN = Pattern.compile("[!-~]{16,1024}");
    private static final Pattern BEARER = Pattern.compile("(?i)Bearer +(\\S+)");
    private static final Pattern LOOPBACK_NAME =
            Pattern.compile("localhost|.+\\.localhost|127\\.\\d+\\.\\d+\\.\\d+|\\[::1]");

    private final Map<Role, byte[]> digests = new EnumMap<>(Role.class);
    private final Set<String> hosts;
    private final boolean loopback;

    /**
     * @param waived whether the operator lets a service without tokens listen beyond loopback
     * @param hosts names that the service may be reached under, besides those of loopback
     */
    public Access(InetAddress listening, Map<Role, String> tokens, boolean waived, Collection<String> hosts) {
        this.loopback = listening.isLoopbackAddress();
        this.hosts = hosts.stream().map(Access::hostOf).collect(Collectors.toUnmodifiableSet());
        tokens.forEach((role, token) -> {
            if (!TOKEN.matcher(token).matches()) {
                throw new BadInput("--" + role.key() + "-token: give 16 to 1024 ASCII characters without spaces,"
                        + " as from `openssl rand -hex 24`");
            }
            digests.put(role, digest(token));
        });
        if (waived && !tokens.isEmpty()) {
            throw new BadInput("--no-auth contradicts the tokens that are set; drop one or the other");
        }
        if (!loopback && tokens.isEmpty() && !waived) {
            throw new BadInput("--host " + listening.getHostAddress() + " can be reached from other machines; set"
                    + " --admin-token, --ingest-token and --read-token, or waive them with --no-auth");
        }
    }

    /** Whether only this machine can connect. */
    public boolean loopback() {
        return loopback;
    }

    /** Keeps other sites' pages out: a browser would otherwise lend them its place inside the network. */
    void checkOrigin(HttpServerRequest request) {
        String host = request.getHeader(HttpHeaders.HOST);
        // A page can point its own name at 127.0.0.1, and is then the same origin; only Host gives it away.
        if (host != null && (loopback || !hosts.isEmpty()) && !known(hostOf(host))) {
            throw new Problem(
                    403,
                    "this service does not go by " + Words.quote(host) + "; start it with --allow-host if it should");
        }
        if (request.method().equals(HttpMethod.GET) || request.method().equals(HttpMethod.HEAD)) {
            return;
        }
        String site = request.getHeader("Sec-Fetch-Site");
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        // The browser's own verdict holds behind a proxy that rewrites Host. Older browsers send only Origin.
        boolean foreign = site != null
                ? !site.equals("same-origin") && !site.equals("none")
                : origin != null && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(host);
        if (foreign) {
            throw new Problem(403, "a page of another origin may not write to this service");
        }
    }

    private boolean known(String host) {
        return hosts.contains(host) || LOOPBACK_NAME.matcher(host).matches();
    }

    private static String hostOf(String authority) {
        return authority.strip().replaceFirst(":\\d*$", "").toLowerCase(Locale.ROOT);
    }

    void checkToken(@Nullable String authorization, Role needed) {
        if (digests.isEmpty() || needed == Role.ANYONE) {
            return;
        }
        Matcher bearer = BEARER.matcher(authorization == null ? "" : authorization);
        String wanted = needed == Role.ADMIN ? "the admin token" : "the " + needed.key() + " or admin token";
        if (!bearer.matches()) {
            throw new Problem(401, "this needs " + wanted + "; send it as Authorization: Bearer TOKEN");
        }
        // Digests have one length, and every one is compared, so the time taken tells nothing of a token.
        byte[] given = digest(bearer.group(1));
        Set<Role> held = EnumSet.noneOf(Role.class);
        digests.forEach((role, digest) -> {
            if (MessageDigest.isEqual(given, digest)) {
                held.add(role);
            }
        });
        if (held.isEmpty()) {
            throw new Problem(401, "the token is not one of this service's; this needs " + wanted);
        }
        if (!held.contains(needed) && !held.contains(Role.ADMIN)) {
            throw new Problem(403, "the token does not allow this; it needs " + wanted);
        }
    }

    private static byte[] digest(String token) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(token.getBytes(UTF_8));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
