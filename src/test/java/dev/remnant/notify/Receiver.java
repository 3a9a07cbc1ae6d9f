package dev.remnant.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.remnant.testing.Certificate;
import dev.remnant.testing.Http;
import dev.remnant.testing.Patience;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.time.Instant;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedQueue;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** A web server on loopback that keeps what it accepts. It turns down a signature that is not right. */
final class Receiver implements AutoCloseable {
    static final String SECRET = "whsec_MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw";

    record Got(String path, Headers headers, JsonNode body) {}

    volatile int status = 204;

    private final HttpServer server;
    private final Collection<Got> got = new ConcurrentLinkedQueue<>();

    /** @param tls null for plain HTTP */
    Receiver(SSLContext tls) throws IOException {
        InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        server = tls == null ? HttpServer.create(address, 0) : HttpsServer.create(address, 0);
        if (server instanceof HttpsServer https) {
            https.setHttpsConfigurator(new HttpsConfigurator(tls));
        }
        server.createContext("/", this::handle);
        server.start();
    }

    static SSLContext serving(Certificate certificate) throws IOException, GeneralSecurityException {
        char[] password = Certificate.PASSWORD.toCharArray();
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(KeyStore.getInstance(certificate.store().toFile(), password), password);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), null, null);
        return context;
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            Headers headers = exchange.getRequestHeaders();
            int answer = headers.containsKey("webhook-id") && !signed(headers, body) ? 401 : status;
            if (answer == 204) {
                got.add(new Got(exchange.getRequestURI().toString(), headers, Http.json(body)));
            }
            exchange.getResponseHeaders().add("Location", url("/moved"));
            exchange.sendResponseHeaders(answer, -1);
        }
    }

    private static boolean signed(Headers headers, String body) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(Base64.getDecoder().decode(SECRET.substring(6)), "HmacSHA256"));
            String seconds = headers.getFirst("webhook-timestamp");
            byte[] expected = mac.doFinal(String.join(".", headers.getFirst("webhook-id"), seconds, body)
                    .getBytes(UTF_8));
            return Math.abs(Instant.now().getEpochSecond() - Long.parseLong(seconds)) < 300
                    && ("v1," + Base64.getEncoder().encodeToString(expected))
                            .equals(headers.getFirst("webhook-signature"));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    int port() {
        return server.getAddress().getPort();
    }

    String url(String path) {
        return (server instanceof HttpsServer ? "https" : "http") + "://127.0.0.1:" + port() + path;
    }

    List<Got> got(String path) {
        return got.stream().filter(each -> each.path.equals(path)).toList();
    }

    List<Got> await(String path, int count) {
        Patience.eventually().until(() -> got(path).size() >= count);
        return got(path);
    }

    List<String> ids(String path) {
        return got(path).stream()
                .map(each -> each.headers.getFirst("webhook-id"))
                .toList();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
