package dev.remnant.cli;

import dev.remnant.notify.NotifyConfig;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a service that bear on alerts. */
final class AlertOptions {
    private static final Pattern TIME = Pattern.compile("(\\d{1,6}) ?(s|m|min|h|d)");

    @Option(
            names = "--public-url",
            paramLabel = "URL",
            description = "Where people reach the dashboard, for the links in alerts.")
    @Nullable
    String publicUrl;

    @Option(names = "--subscriptions", paramLabel = "FILE", description = "Who gets which alerts, as YAML.")
    @Nullable
    Path subscriptions;

    @Option(
            names = "--remind-every",
            paramLabel = "TIME",
            description = "How often to remind of an unacknowledged critical alert (default: 4h; or never).")
    String remindEvery = "4h";

    @Option(
            names = "--allow-loopback-targets",
            description = "Let subscriptions send to this machine, although --host is not loopback.")
    boolean loopbackTargets;

    /** @param onLoopback whether only this machine can reach the service */
    NotifyConfig config(boolean onLoopback) {
        return new NotifyConfig(
                publicUrl == null ? null : base(publicUrl), subscriptions, reminders(), onLoopback || loopbackTargets);
    }

    private Duration reminders() {
        String text = remindEvery.strip().toLowerCase(Locale.ROOT);
        if (text.equals("never") || text.equals("0")) {
            return Duration.ZERO;
        }
        Matcher time = TIME.matcher(text);
        if (!time.matches()) {
            throw new BadInput("--remind-every: is " + Words.quote(remindEvery)
                    + "; give a whole number and its unit, as in 30m, 4h or 1d, or never");
        }
        long count = Long.parseLong(time.group(1));
        return switch (time.group(2)) {
            case "s" -> Duration.ofSeconds(count);
            case "h" -> Duration.ofHours(count);
            case "d" -> Duration.ofDays(count);
            default -> Duration.ofMinutes(count);
        };
    }

    private static String base(String url) {
        try {
            URI uri = new URI(url.strip());
            if (String.valueOf(uri.getScheme()).matches("(?i)https?")
                    && uri.getRawAuthority() != null
                    && !uri.getRawAuthority().contains("@")
                    && uri.getRawQuery() == null
                    && uri.getRawFragment() == null) {
                return uri.toASCIIString().replaceFirst("/+$", "");
            }
        } catch (URISyntaxException e) {
            // Refused below.
        }
        throw new BadInput("--public-url: give an http or https address with no login, query or fragment, as in"
                + " https://remnant.example.com");
    }
}
