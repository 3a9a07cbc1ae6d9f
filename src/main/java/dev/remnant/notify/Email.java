package dev.remnant.notify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.commons.text.StringEscapeUtils.escapeHtml4;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.vertx.ext.mail.MailMessage;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** People who are told by mail. */
record Email(List<String> to, String from, Smtp smtp) implements Target {
    static final String KIND = "email";

    private static final int MOST_ITEMS = 100;

    /** Encoded, it still fits the 998 characters of a line. */
    private static final int LONGEST_SUBJECT = 160;

    /** As many characters as always fit the 75 of an encoded word. */
    private static final Pattern WORD = Pattern.compile("(?s).{1,11}");

    enum Tls {
        STARTTLS,
        IMPLICIT,
        NONE
    }

    /** @param ca PEM certificates to trust in place of the JVM's */
    record Smtp(
            String host,
            int port,
            Tls tls,
            @Nullable Secret username,
            @Nullable Secret password,
            @Nullable String ca) {}

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public String host() {
        return smtp.host;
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
        return new MailSender(smtp, network, notices -> mail(subscription.id(), notices, links));
    }

    private MailMessage mail(String subscription, List<Notice> notices, Links links) {
        Message message = Message.of(notices, MOST_ITEMS, links);
        return new MailMessage()
                .setFrom(from)
                .setTo(to)
                .setSubject(header(Message.cut("[Remnant] " + message.title(), LONGEST_SUBJECT)))
                .setText(message.title() + "\n\n" + message.plain())
                .setHtml(html(message))
                .addHeader(
                        "Message-ID", "<" + message.id() + "." + subscription + from.substring(from.indexOf('@')) + ">")
                .addHeader("Auto-Submitted", "auto-generated");
    }

    /**
     * In RFC 2047's words, unless it is plain. The mail client would break characters beyond U+FFFF, and would pass on
     * a part's name that only looks encoded, which the reader's program then decodes.
     */
    private static String header(String text) {
        if (text.matches("[ -~]*") && !text.contains("=?")) {
            return text;
        }
        return WORD.matcher(text)
                .results()
                .map(word -> "=?UTF-8?B?"
                        + Base64.getEncoder().encodeToString(word.group().getBytes(UTF_8)) + "?=")
                .collect(Collectors.joining(" "));
    }

    private static String html(Message message) {
        StringBuilder html = new StringBuilder("<!DOCTYPE html>\n<html><body>\n");
        if (message.digest()) {
            html.append("<h3>" + escapeHtml4(message.title()) + "</h3>\n");
        }
        for (Message.Item item : message.items()) {
            html.append("<p><b>" + escapeHtml4(item.heading()) + "</b><br>\n" + escapeHtml4(item.text()) + "<br>\n");
            html.append(anchor(item.link(), "Open in Remnant") + "</p>\n");
        }
        if (message.digest()) {
            html.append("<p>" + anchor(message.fleetLink(), message.closing()) + "</p>\n");
        }
        return html.append("</body></html>\n").toString();
    }

    private static String anchor(String url, String label) {
        return "<a href=\"" + escapeHtml4(url) + "\">" + label + "</a>";
    }

    @Override
    public void show(ObjectNode json) {
        json.put("target", "smtp://" + smtp.host + ":" + smtp.port).put("from", from);
        to.forEach(json.putArray("to")::add);
    }
}
