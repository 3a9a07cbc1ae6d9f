package dev.remnant.notify;

import dev.remnant.text.Words;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.PemTrustOptions;
import io.vertx.ext.mail.LoginOption;
import io.vertx.ext.mail.MailClient;
import io.vertx.ext.mail.MailConfig;
import io.vertx.ext.mail.MailMessage;
import io.vertx.ext.mail.MailResult;
import io.vertx.ext.mail.SMTPException;
import io.vertx.ext.mail.StartTLSOptions;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** Hands mail to an SMTP server, over a new connection each time. */
final class MailSender implements Sender {
    private final Email.Smtp smtp;
    private final Network network;
    private final Function<List<Notice>, MailMessage> format;

    MailSender(Email.Smtp smtp, Network network, Function<List<Notice>, MailMessage> format) {
        this.smtp = smtp;
        this.network = network;
        this.format = format;
    }

    @Override
    public CompletableFuture<Attempt> send(List<Notice> notices, long nowMs) {
        return network.attempt(smtp.host(), address -> {
            MailMessage mail = format.apply(notices);
            return hand(mail, config(address))
                    // One address that no longer exists must not keep the alert from the others.
                    .recover(failure -> mail.getTo().size() > 1 && noSuchRecipient(failure)
                            ? hand(mail, config(address).setAllowRcptErrors(true))
                            : Future.failedFuture(failure))
                    .map(result -> delivered(mail, result))
                    .recover(MailSender::explain);
        });
    }

    private Future<MailResult> hand(MailMessage mail, MailConfig config) {
        MailClient client = MailClient.create(network.vertx(), config);
        return client.sendMail(mail)
                .timeout(Network.TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)
                .andThen(sent -> client.close());
    }

    /** The client checks the host's name by itself, and stops doing so if it is given an algorithm to check it with. */
    private MailConfig config(InetAddress address) {
        MailConfig config = new MailConfig()
                // The client checks a certificate against what it connects to, so TLS needs the name. Should a second
                // lookup give another address, the certificate stops the dialogue there before any of the mail.
                .setHostname(smtp.tls() == Email.Tls.NONE ? address.getHostAddress() : smtp.host())
                .setPort(smtp.port())
                .setSsl(smtp.tls() == Email.Tls.IMPLICIT)
                .setStarttls(smtp.tls() == Email.Tls.STARTTLS ? StartTLSOptions.REQUIRED : StartTLSOptions.DISABLED)
                .setConnectTimeout(Network.CONNECT_MS)
                .setIdleTimeout((int) Network.TIMEOUT.toSeconds())
                .setPipelining(false)
                .setKeepAlive(false);
        if (smtp.ca() != null) {
            config.setTrustOptions(new PemTrustOptions().addCertValue(Buffer.buffer(smtp.ca())));
        }
        if (smtp.username() != null && smtp.password() != null) {
            config.setLogin(LoginOption.REQUIRED)
                    .setUsername(smtp.username().value())
                    .setPassword(smtp.password().value());
        }
        return config;
    }

    private static boolean noSuchRecipient(Throwable failure) {
        return failure instanceof SMTPException refusal
                && refusal.isPermanent()
                && String.valueOf(refusal.getMessage()).startsWith("recipient");
    }

    private static Attempt delivered(MailMessage mail, MailResult result) {
        List<String> refused = new ArrayList<>(mail.getTo());
        refused.removeAll(result.getRecipients());
        return refused.isEmpty()
                ? Attempt.DELIVERED
                : new Attempt(
                        Attempt.Result.DELIVERED,
                        "the mail server refused " + String.join(", ", refused) + "; the others got the message",
                        0);
    }

    /** The server's own words are left out, as some repeat the login. */
    private static Future<Attempt> explain(Throwable failure) {
        String message = String.valueOf(failure.getMessage());
        String trouble;
        if (failure instanceof SMTPException refusal) {
            trouble = "the mail server answered " + refusal.getReplyCode() + " ("
                    + Words.oneLine(message.split(":", 2)[0]) + ")";
        } else if (message.startsWith("STARTTLS required")) {
            trouble = "the mail server does not offer STARTTLS; check smtp.port and smtp.tls";
        } else if (message.startsWith("login is required")) {
            trouble = "the mail server offers no login; check smtp.port and smtp.tls, or leave out smtp.username";
        } else if (message.startsWith("no recipient addresses")) {
            trouble = "the mail server refused every address in to";
        } else {
            return Future.failedFuture(failure);
        }
        return Future.succeededFuture(Attempt.failed(trouble));
    }
}
