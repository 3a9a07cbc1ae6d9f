package dev.remnant.web;

import static dev.remnant.testing.Patience.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.cli.Served;
import dev.remnant.service.Samples;
import dev.remnant.testing.Kafka;
import dev.remnant.testing.Patience;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What keeps a service without tokens to its own machine's users, spoken to over plain sockets. */
class GuardIT {
    private static Served served;
    private static URI address;

    @BeforeAll
    static void start() {
        served = Served.on(Kafka.newPrefix(), Samples.FLEET, "--allow-host=remnant.example");
        address = URI.create(served.service.url());
    }

    @AfterAll
    static void stop() {
        served.close();
    }

    private static Socket connect() throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), address.getPort());
        socket.setSoTimeout((int) Patience.LIMIT.toMillis());
        return socket;
    }

    private static String exchange(String line, String body, String... headers) throws IOException {
        try (Socket socket = connect()) {
            String head = line + " HTTP/1.1\r\nConnection: close\r\n" + String.join("\r\n", headers) + "\r\n\r\n";
            socket.getOutputStream().write((head + body).getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "localhost:8080, 200",
        "127.0.0.1, 200",
        "[::1]:8080, 200",
        "Remnant.Example, 200",
        "elsewhere.example, 403",
        "localhost.elsewhere.example, 403",
        "127.0.0.1.elsewhere.example:80, 403"
    })
    void aForeignHostIsRefused(String host, int status) throws IOException {
        assertThat(exchange("GET /api/v1/components", "", "Host: " + host)).startsWith("HTTP/1.1 " + status);
    }

    @ParameterizedTest
    @CsvSource({
        "Accept: */*, 202",
        "Origin: http://localhost:8080, 202",
        "Sec-Fetch-Site: same-origin, 202",
        "Origin: http://localhost:3000, 403",
        "Origin: https://elsewhere.example, 403",
        "Origin: null, 403",
        "Sec-Fetch-Site: same-site, 403",
        "Sec-Fetch-Site: cross-site, 403"
    })
    void aPageOfAnotherOriginCannotWrite(String header, int status) throws IOException {
        String event = Samples.meter("spare", 1);
        assertThat(exchange(
                        "POST /api/v1/events",
                        event,
                        "Host: localhost:8080",
                        "Content-Length: " + event.length(),
                        header))
                .startsWith("HTTP/1.1 " + status);
    }

    @Test
    void aBodyWithNoLengthIsHeldToTheLimitToo() throws IOException {
        String chunk = "x".repeat((64 << 10) + 1);
        String body = Integer.toHexString(chunk.length()) + "\r\n" + chunk + "\r\n0\r\n\r\n";
        assertThat(exchange("PUT /api/v1/components/a", body, "Host: localhost", "Transfer-Encoding: chunked"))
                .startsWith("HTTP/1.1 413");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/api/v1/components/100%", "/api/v1/components?type=%zz", "/api/v1/components/a%0Ab"})
    void aBrokenAddressIsAProblem(String path) throws IOException {
        assertThat(exchange("GET " + path, "", "Host: localhost"))
                .startsWith("HTTP/1.1 400")
                .contains("application/problem+json");
    }

    @Test
    void aConnectionOverTheLimitIsToldSo() throws IOException {
        List<Socket> held = new ArrayList<>();
        try {
            while (held.size() < Connections.MOST) {
                held.add(connect());
            }
            assertThat(exchange("GET /health/live", "", "Host: localhost"))
                    .startsWith("HTTP/1.1 503")
                    .contains("1000 open connections");
        } finally {
            for (Socket socket : held) {
                socket.close();
            }
        }
        eventually()
                .ignoreExceptions()
                .until(() -> exchange("GET /health/live", "", "Host: localhost").startsWith("HTTP/1.1 200"));
    }
}
