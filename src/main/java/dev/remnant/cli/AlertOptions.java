package dev.remnant.cli;

import dev.remnant.notify.NotifyConfig;
import dev.remnant.text.BadInput;
import java.net.URI;
import java.net.URISyntaxException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a service that bear on alerts. */
final class AlertOptions {
    @Option(
            names = "--public-url",
            paramLabel = "URL",
            description = "Where people reach the dashboard, for the links in alerts.")
    @Nullable
    String publicUrl;

    NotifyConfig config() {
        return new NotifyConfig(publicUrl == null ? null : base(publicUrl));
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
