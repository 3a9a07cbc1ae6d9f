package dev.remnant.notify;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import javax.net.ssl.SSLContext;

/** Gives GreenMail the STARTTLS that it lacks. Nothing reaches GreenMail but through TLS. */
final class StartTlsFront implements AutoCloseable {
    private final ServerSocket listening = new ServerSocket(0, 10, InetAddress.getLoopbackAddress());

    private interface Work {
        void run() throws IOException;
    }

    StartTlsFront(SSLContext tls, int greenMailPort) throws IOException {
        inBackground(() -> {
            while (!listening.isClosed()) {
                Socket client = listening.accept();
                inBackground(() -> relay(client, tls, greenMailPort));
            }
        });
    }

    private static void relay(Socket client, SSLContext tls, int greenMailPort) throws IOException {
        try (client;
                Socket greenMail = new Socket(InetAddress.getLoopbackAddress(), greenMailPort)) {
            BufferedReader commands = lines(client);
            say(client, lines(greenMail).readLine());
            commands.readLine();
            say(client, "250-front\r\n250 STARTTLS");
            if ("STARTTLS".equals(commands.readLine())) {
                say(client, "220 go ahead");
                Socket secure = tls.getSocketFactory().createSocket(client, null, true);
                inBackground(() -> secure.getInputStream().transferTo(greenMail.getOutputStream()));
                greenMail.getInputStream().transferTo(secure.getOutputStream());
            }
        }
    }

    private static BufferedReader lines(Socket socket) throws IOException {
        return new BufferedReader(new InputStreamReader(socket.getInputStream(), US_ASCII));
    }

    private static void say(Socket socket, String line) throws IOException {
        socket.getOutputStream().write((line + "\r\n").getBytes(US_ASCII));
    }

    private static void inBackground(Work work) {
        Thread thread = new Thread(() -> {
            try {
                work.run();
            } catch (IOException closed) {
                // The test sees what did not arrive.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    int port() {
        return listening.getLocalPort();
    }

    @Override
    public void close() throws IOException {
        listening.close();
    }
}
