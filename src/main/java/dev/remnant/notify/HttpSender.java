package dev.remnant.notify;

import com.fasterxml.jackson.databind.JsonNode;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.net.PemTrustOptions;
import io.vertx.core.net.SocketAddress;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Posts messages to an {@link Endpoint}, over connections that no other subscription shares. */
final class HttpSender implements Sender {
    /** Under the five seconds after which common servers close an idle connection, losing the request that meets it. */
    private static final int KEEP_ALIVE_SECONDS = 4;

    private static final long LONGEST_RETRY_AFTER_MS = Duration.ofHours(1).toMillis();
    private static final Set<Integer> ABOUT_THE_MESSAGE = Set.of(400, 409, 413, 422, 500);

    record Post(Map<String, String> headers, String body) {
        static Post json(JsonNode body) {
            return new Post(Map.of("Content-Type", "application/json"), body.toString());
        }
    }

    interface Format {
        Post post(List<Notice> notices, long nowMs);
    }

    private final Endpoint endpoint;
    private final String resource;
    private final Network network;
    private final Format format;
    private final HttpClient client;

    HttpSender(Endpoint endpoint, String resource, Network network, Format format) {
        this.endpoint = endpoint;
        this.resource = resource;
        this.network = network;
        this.format = format;
        HttpClientOptions options = new HttpClientOptions()
                .setSsl(endpoint.tls())
                .setConnectTimeout(Network.CONNECT_MS)
                .setKeepAliveTimeout(KEEP_ALIVE_SECONDS);
        if (endpoint.ca() != null) {
            options.setTrustOptions(new PemTrustOptions().addCertValue(Buffer.buffer(endpoint.ca())));
        }
        client = network.vertx().createHttpClient(options);
    }

    @Override
    public CompletableFuture<Attempt> send(List<Notice> notices, long nowMs) {
        return network.attempt(endpoint.host(), address -> {
            Post post = format.post(notices, nowMs);
            return client.request(options(address, post)).compose(request -> exchange(request, post, nowMs));
        });
    }

    private RequestOptions options(InetAddress address, Post post) {
        RequestOptions options = new RequestOptions()
                .setMethod(HttpMethod.POST)
                // The very address that was checked, as a second lookup could give another.
                .setServer(SocketAddress.inetSocketAddress(new InetSocketAddress(address, endpoint.port())))
                .setHost(endpoint.host())
                .setPort(endpoint.port())
                .setURI(resource)
                .setFollowRedirects(false)
                .setConnectTimeout(Network.TIMEOUT.toMillis())
                .putHeader("User-Agent", "Remnant");
        post.headers().forEach(options::putHeader);
        String login = endpoint.authorization();
        return login == null ? options : options.putHeader("Authorization", login);
    }

    private Future<Attempt> exchange(HttpClientRequest request, Post post, long nowMs) {
        // A reply that never ends would otherwise hold its connection for ever.
        long timer = network.vertx().setTimer(Network.TIMEOUT.toMillis(), late -> request.reset());
        // Or Vert.x logs each broken connection as an error of its own.
        request.connection().exceptionHandler(seenThroughTheFuture -> {});
        request.exceptionHandler(seenThroughTheFuture -> {});
        return request.send(post.body())
                .map(response -> {
                    response.end().onComplete(ended -> network.vertx().cancelTimer(timer));
                    return judge(response.statusCode(), response.getHeader("Retry-After"), nowMs);
                })
                .onFailure(failure -> network.vertx().cancelTimer(timer));
    }

    /** The body is never read out: it would let a subscriber see what the service can reach. */
    static Attempt judge(int status, @Nullable String retryAfter, long nowMs) {
        if (status / 100 == 2) {
            return Attempt.DELIVERED;
        }
        String trouble = "the receiver answered " + status;
        if (status == 410) {
            return new Attempt(
                    Attempt.Result.GONE, trouble + ", so nothing more is sent until a retry is asked for", 0);
        }
        return new Attempt(
                ABOUT_THE_MESSAGE.contains(status) ? Attempt.Result.REFUSED : Attempt.Result.FAILED,
                status / 100 == 3 ? trouble + "; redirects are not followed, so give the final address" : trouble,
                retryAfter == null ? 0 : Math.min(LONGEST_RETRY_AFTER_MS, waitMs(retryAfter.strip(), nowMs)));
    }

    private static long waitMs(String retryAfter, long nowMs) {
        if (retryAfter.matches("\\d+")) {
            return (long) (Double.parseDouble(retryAfter) * 1000);
        }
        try {
            Instant at = ZonedDateTime.parse(retryAfter, DateTimeFormatter.RFC_1123_DATE_TIME)
                    .toInstant();
            return Math.max(0, at.toEpochMilli() - nowMs);
        } catch (DateTimeParseException e) {
            return 0;
        }
    }

    @Override
    public void close() {
        client.close();
    }
}
